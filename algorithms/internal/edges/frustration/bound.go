package frustration

import (
	"math"

	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// roundUp rounds a bound up to a cost that a solution can have.
func (b *block) roundUp(bound int) int { return bound + ((b.Upper()-bound)%b.step+b.step)%b.step }

func (b *block) prove() {
	b.lp.Prove(&b.proof)
	b.Raise(b.roundUp(b.proof.Bound()))
}

// gap returns how far the packing is from closing the block, but never next to nothing.
func (b *block) gap() float64 {
	return max(float64(b.roundUp(b.Cutoff())-b.step)-b.proof.Value(), 0.05)
}

// bound improves the packing, in runs of doubling length, for as long as that closes the gap fast enough.
func (b *block) bound() {
	horizon, rounds := nodeHorizon, firstRounds
	if b.depth == 0 {
		horizon, rounds = rootHorizon, 2*firstRounds
	}
	b.tighten(rounds, horizon)
}

func (b *block) tighten(rounds int, horizon float64) {
	if b.Done() || !b.Uses(solver.Packing) {
		return
	}
	s := &separator{g: b.g}
	before, reach := math.Inf(-1), firstReach
	for done := 1; !b.Done(); done++ {
		b.lp.Forget()
		size := len(b.g.Edges) + b.lp.Size()
		added, work := s.separate(b.ctx, b.Pool, b.lp, b.Best(), reach, separationShare*size)
		if added < len(b.Best())/fewCycles {
			reach = min(2*reach, 4*len(b.g.Edges))
		}
		for sweep := 0; sweep < roundSweeps && b.ctx.Err() == nil; sweep++ {
			b.lp.Sweep()
		}
		if b.ctx.Err() != nil && done > 1 {
			return
		}
		b.prove()
		if b.Done() {
			return
		}
		if b.depth == 0 || done == rounds {
			b.polish(round(b.g, b.lp))
		}
		if b.spend(work + roundSweeps*size); done == rounds/2 {
			before = b.proof.Value()
		}
		if done == rounds {
			if _, joined := b.forced(); (b.proof.Value()-before)*horizon <= b.gap() || joined > b.g.N/manyFixed {
				return
			}
			before, rounds = b.proof.Value(), rounds+(rounds+1)/2
		}
	}
}

// forced joins the edges that the packing leaves too much slack for a better solution to frustrate.
// It returns -1 for their number if they hold an odd cycle.
func (b *block) forced() (forest sets.Forest, joined int) {
	forest = sets.NewForest(b.g.N)
	if !b.Uses(solver.Fixing) || !b.Uses(solver.Packing) {
		return forest, 0
	}
	cutoff := b.roundUp(b.Cutoff()) - b.step
	for i, e := range b.g.Edges {
		if b.proof.BoundWith(int32(i)) > cutoff {
			if joined++; !forest.Join(e.U, e.V, edges.Flip(e)) {
				return forest, -1
			}
		}
	}
	return forest, joined
}
