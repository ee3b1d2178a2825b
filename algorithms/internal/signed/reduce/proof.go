package reduce

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// replace tells the proof, if there is one, which neighbours go in the place of a vertex that a rule keeps. Where its
// degree is low, those across a double edge do. Of the others, all but the dearest do if that is cheap enough, and
// otherwise the minority.
func (r *reducer) replace(v int32, arcs []signed.Arc) {
	if r.proof == nil {
		return
	}
	if r.repairCost(arcs) > r.costs.Of(v) {
		r.proof.Exchange(v, objections(arcs), func(a, b proof.Objection) bool {
			return a.Vertex == b.Vertex || r.edges.Get(a.Vertex, b.Vertex).Forbids(int8(a.Value), int8(b.Value))
		})
		return
	}
	var single []signed.Arc
	total := 0
	for _, a := range arcs {
		if total += r.costs.Of(a.To); a.Sign == signed.Double {
			r.proof.Replace(v, a.To)
		} else {
			single = append(single, a)
		}
	}
	slices.SortStableFunc(single, func(a, b signed.Arc) int { return cmp.Compare(r.costs.Of(b.To), r.costs.Of(a.To)) })
	if len(single) > 0 && total-r.costs.Of(single[0].To) > r.costs.Of(v) {
		r.proof.Outvote(v, objections(single))
		return
	}
	for i := 1; i < len(single); i++ {
		r.proof.Replace(v, single[i].To)
	}
}

func objections(arcs []signed.Arc) (all []proof.Objection) {
	for _, a := range arcs {
		for side := range int8(2) {
			against := [2]bool{a.Sign.Forbids(side, 0), a.Sign.Forbids(side, 1)}
			all = append(all, proof.Objection{Vertex: a.To, Value: int32(side), Against: against})
		}
	}
	return all
}
