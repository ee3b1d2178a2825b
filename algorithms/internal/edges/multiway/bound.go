package multiway

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// bound runs the relaxation, for ever longer while that closes the gap fast enough, and takes solutions from it.
func (p *piece) bound() {
	if p.held += p.relaxationSize(); !p.Uses(solver.Labelling) || p.relaxationSize() > maxRelaxation || p.held > maxHeld {
		p.relaxation = nil
		p.polish(p.start(), true)
		return
	}
	if p.relaxation == nil {
		p.relaxation = newRelaxation(p.instance)
		for v, label := range p.start() {
			p.relaxation.row(p.relaxation.x, int32(v))[label] = 1
		}
	}
	r, random, horizon := p.relaxation, rand.New(rand.NewPCG(p.Seed, uint64(len(p.Edges)))), nodeHorizon
	if p.depth == 0 {
		horizon = rootHorizon
	}
	for steps, done, before := firstSteps, 0, math.Inf(-1); !p.Done(); steps = max(firstSteps, done/3) {
		r.run(p.Context(), p.Pool, steps)
		done += steps
		p.Raise(r.prove())
		if p.Done() {
			return
		}
		gain := r.bound() - before
		stalled := gain*horizon < p.gap() && (p.depth > 0 || done > 4*firstSteps)
		p.polish(r.round(random), p.depth == 0 && stalled && p.gap() > wideGap*float64(p.Costs.Median()))
		if _, count := p.forced(); stalled && gain*horizon < p.gap() || count > (p.N-int(p.labels))/manyJoined {
			return
		}
		before = r.bound()
	}
}

// gap returns how far the relaxation is from closing the piece, but never next to nothing.
func (p *piece) gap() float64 { return max(float64(p.Cutoff()-1)-p.relaxation.bound(), 0.05) }

// forced joins to their terminals the vertices that the prices leave one label.
func (p *piece) forced() (forest sets.Forest, joined int) {
	forest = sets.NewForest(p.N)
	var labels []int32
	for v, cutoff := p.labels, p.Cutoff(); p.relaxation != nil && p.Uses(solver.Fixing) && int(v) < p.N; v++ {
		if labels = p.relaxation.options(labels[:0], v, cutoff); len(labels) == 1 {
			forest.Join(v, labels[0], 0)
			joined++
		}
	}
	return forest, joined
}
