package multiway

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/maxflow"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// bound runs the relaxation, for ever longer while that closes the gap fast enough, and takes solutions from it.
func (p *piece) bound() {
	if p.held += p.relaxationSize(); !p.Uses(solver.Labelling) || p.relaxationSize() > maxRelaxation || p.held > maxHeld {
		p.relaxation = nil
		p.polish(p.grow(), true)
		p.Raise(p.halfIsolation())
		return
	}
	if p.relaxation == nil {
		p.relaxation = newRelaxation(p.instance)
	}
	r, random, horizon := p.relaxation, rand.New(rand.NewPCG(p.Seed, uint64(len(p.Edges)))), nodeHorizon
	if p.depth == 0 {
		horizon = rootHorizon
	}
	for steps, done, before := firstSteps, 0, math.Inf(-1); !p.Done(); steps = max(firstSteps, done/3) {
		r.run(p.Context(), steps)
		done += steps
		p.Raise(r.prove())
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

// halfIsolation returns half the sum of the terminals' minimum isolating cuts. A solution holds one of each, and an edge serves two at most.
func (p *piece) halfIsolation() int {
	network := maxflow.New(p.N, func(add maxflow.Adder) {
		for _, e := range p.Edges {
			add(e.U, e.V, e.Weight, e.Weight)
		}
	})
	copy(network.Sink, slices.Repeat([]bool{true}, int(p.labels)))
	sum := 0
	for label := range p.labels {
		network.Sink[label] = false
		value, _, _ := network.Cut(p.Context(), []int32{label})
		network.Sink[label], sum = true, sum+value
	}
	return (sum + 1) / 2
}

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
