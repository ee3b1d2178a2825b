package multiway

import (
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/search"
)

// Tighten tries isolating cuts, and unless they decide enough makes a run of
// the relaxation, a third as long as all before it. It takes a solution from each.
func (p *piece) Tighten() (more bool) {
	s := &p.Multiway
	if p.isolated == nil {
		p.isolated = p.tryIsolating()
	}
	switch {
	case p.Done() || p.exceeds(p.isolated, s.FixOneIn):
		return false
	case p.relaxationSize() > s.RelaxationEntries:
		p.polish(p.start(), true)
		return false
	}
	p.relax(max(s.FirstSteps, min(p.steps/3, s.LongestRun)))
	if p.Done() {
		return false
	}
	horizon := s.NodeHorizon
	if p.Depth == 0 {
		horizon = s.RootHorizon
	}
	if p.Use.Rounding {
		// Expansion moves are dear, and wait until the bound alone would leave a wide gap.
		trial := p.trend
		expand := p.Depth == 0 && p.stalls(&trial, horizon) && p.gap() > s.ExpansionGap*float64(p.Costs.Median())
		p.polish(p.relaxation.round(p.rng), expand)
	}
	return !p.stalls(&p.trend, horizon) && !p.exceeds(p.forced(), s.StopOneIn)
}

// stalls passes the bound to a trend. The first four runs of a root say too little of that.
func (p *piece) stalls(trend *search.Trend, horizon float64) bool {
	return trend.Stalls(p.relaxation.bound(), p.gap(), horizon) && (p.Depth > 0 || p.steps > 4*p.Multiway.FirstSteps)
}

// gap returns how far the relaxation is from closing the piece, but never next to nothing.
func (p *piece) gap() float64 { return max(float64(p.Cutoff()-1)-p.relaxation.bound(), 0.05) }

// tryIsolating returns what isolating cuts decide. A piece that inherits a relaxation
// gains little by them, unless it has two labels: then they solve it.
func (p *piece) tryIsolating() *joins {
	defer p.Time(incumbent.Rules)()
	isolated := p.newJoins()
	if p.Use.Persistence && (p.relaxation == nil || p.labels == 2) {
		p.By(incumbent.Rules).Raise(p.isolate(p.Context(), isolated))
	}
	return isolated
}

// relax takes some steps of the relaxation, and raises the bound.
func (p *piece) relax(steps int) {
	defer p.Time(incumbent.Relaxation)()
	if p.relaxation == nil {
		p.relaxation = newRelaxation(p.instance)
		for v, label := range p.start() {
			p.relaxation.row(p.relaxation.x, int32(v))[label] = 1
		}
	}
	p.relaxation.run(p.Context(), p.Pool, steps, p.Pool.Shards(p.relaxationSize(), p.Multiway.ShardEntries, maxShards))
	p.steps += steps
	bound := p.relaxation.prove()
	p.By(incumbent.Relaxation).Raise(bound)
	p.proof.raise(bound, p.relaxation)
}

// polish offers a labelling after moves of single vertices, and if asked after expansion moves.
func (p *piece) polish(labels []int32, expand bool) {
	defer p.Time(incumbent.LocalSearch)()
	ties := make([]int, p.labels)
	for v := p.labels; int(v) < p.N; v++ {
		labels[v] = p.favourite(v, labels, ties)
	}
	cost, moves := p.cost(labels), 0
	if expand && p.Use.Expansion {
		moves = 1 + p.Multiway.ExpansionEdges/len(p.Edges)
	}
	for move, idle := 0, int32(0); move < moves && idle < p.labels && cost > p.Lower() && !p.Stopped(); move++ {
		p.expand(p.Context(), labels, int32(move)%p.labels)
		idle++
		if after := p.cost(labels); after < cost {
			cost, idle = after, 1
		}
	}
	if cost < p.Upper() {
		p.By(incumbent.LocalSearch).Offer(p.cut(labels))
	}
}
