package frustration

import "github.com/graphsep/graphsep/algorithms/internal/incumbent"

// roundUp rounds a bound up to a cost that a choice of sides can have. The best solution is one, from open on.
func (b *block) roundUp(bound int) int { return bound + ((b.Upper()-bound)%b.step+b.step)%b.step }

// dearest returns the greatest cost below the cutoff that a choice of sides can have.
func (b *block) dearest() int { return b.roundUp(b.Cutoff()) - b.step }

func (b *block) prove() {
	b.lp.Prove(&b.dual)
	b.By(incumbent.Relaxation).Raise(b.roundUp(b.dual.Bound()))
	b.proof.raise(b.g, &b.dual)
}

// gap returns how far the packing is from closing the block, but never next to nothing.
func (b *block) gap() float64 { return max(float64(b.dearest())-b.dual.Value(), 0.05) }

// Tighten improves the packing by a run of rounds, half as long as all before it.
func (b *block) Tighten() (more bool) {
	s := &b.Frustration
	horizon, length := s.NodeHorizon, s.FirstRounds
	if b.Depth == 0 {
		horizon, length = s.RootHorizon, 2*s.FirstRounds
	}
	first := b.separator == nil
	if first {
		b.separator = &separator{g: b.g, settings: s, reach: s.FirstReach}
	}
	for left := max(length, min(b.rounds+1, s.LongestRun)/2); left > 0 && !b.Done(); left-- {
		work := b.cut()
		if b.Use.Rounding && !b.Done() && (b.Depth == 0 || left == 1 && !first) {
			b.polish(round(b.g, b.lp))
		}
		b.root.spend(work)
	}
	if b.Done() {
		return false
	}
	return !b.stalls(horizon, !first && b.forcesMany()) || b.isHopeless()
}

// stalls reports whether the packing has done what it can, or has decided enough. A block of the input has its try at
// large tables once it falls short of its whole gap. If that fails, it goes on while it gains a level of the tree.
func (b *block) stalls(horizon float64, decided bool) bool {
	value, gap, trial := b.dual.Value(), b.gap(), b.trend
	if b.Depth == 0 {
		if !b.tabled && (decided || trial.Stalls(value, gap, horizon)) {
			b.tabled = true
			b.eliminate(b.Elimination.Work)
		}
		gap = max(min(gap, b.Frustration.RootGap*float64(b.root.unit)), gap/b.Frustration.RootOneIn)
	}
	return b.trend.Stalls(value, gap, horizon) || decided
}

// isHopeless reports whether a tree would gain less than further rounds do.
func (b *block) isHopeless() bool {
	s := &b.Frustration
	return b.rounds < s.PatientRounds && len(b.g.Edges) > s.LargeEdges && b.gap() > s.HopelessGap*float64(b.root.unit)
}

func (b *block) forcesMany() bool {
	_, joined, _ := b.forced()
	return joined > b.g.N/b.Frustration.StopOneIn
}

// cut makes one round: it renews the cycles, and sweeps their prices. It returns its work.
func (b *block) cut() (work int) {
	defer b.Time(incumbent.Relaxation)()
	s := &b.Frustration
	b.rounds++
	b.lp.Forget()
	size := len(b.g.Edges) + b.lp.Size()
	work = b.separator.separate(b.Context(), b.Pool, b.lp, b.Best(), s.SeparationArcs*size)
	for sweep := 0; sweep < s.Sweeps && !b.Stopped(); sweep++ {
		b.lp.Sweep()
	}
	if !b.Stopped() || b.rounds == 1 { // On a huge graph, the first bound is worth a late end.
		b.prove()
	}
	return work + s.Sweeps*size
}
