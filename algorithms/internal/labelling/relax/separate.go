package relax

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

// The relaxation starts with edges and some triangles. Larger cliques, and other triangles, come in as
// cuts where x violates them: each label is given to one member, and those shares add up to at most 1.

// A share within whole of 0 or 1 is in no violated clique, and a cut needs minViolation.
const whole, minViolation = 0.05, 0.1

// Separate drops the cuts that have no price, and adds violated ones. It returns how many.
func (r *Relaxation) Separate(ctx context.Context) (added int) {
	if r.in.Labels() > maxCutLabels {
		return 0
	}
	r.cuts = slices.DeleteFunc(r.cuts, func(c *cut) bool { return c.level == 0 })
	defer r.reshare()
	shares, absent, rivals := r.rivals()
	separator, used := cuts.NewSeparator(rivals), make([]bool, len(shares))
	for root := int32(0); int(root) < len(shares) && ctx.Err() == nil; root++ {
		if used[root] {
			continue
		}
		clique, found := separator.Clique(absent, root)
		if !found || clique.Slack(absent) > -minViolation {
			continue
		}
		var members []int32
		for _, t := range clique.Terms {
			used[t.Vertex], members = true, append(members, shares[t.Vertex].vertex)
		}
		slices.Sort(members)
		r.addCut(r.allot(slices.Compact(members)))
		added++
	}
	return added
}

// rivals returns the fractional shares, what each lacks of 1, and a graph with a double edge between
// each two that no solution has together: they have different labels, and their vertices are the same or adjacent.
func (r *Relaxation) rivals() (shares []term, absent []float64, g *signed.Graph) {
	first := make([]int32, r.in.N()+1)
	for v := range int32(r.in.N()) {
		for i, x := range r.row(r.x, v) {
			if x > whole && x < 1-whole {
				shares, absent = append(shares, term{v, 1 << i}), append(absent, float64(1-x))
			}
		}
		first[v+1] = int32(len(shares))
	}
	return shares, absent, signed.Build(len(shares), 0, func(a int32, arcs []signed.Arc) []signed.Arc {
		visit := func(u int32) {
			for b := first[u]; b < first[u+1]; b++ {
				if shares[a].labels != shares[b].labels {
					arcs = append(arcs, signed.Arc{To: b, Sign: signed.Double})
				}
			}
		}
		visit(shares[a].vertex)
		for _, u := range r.in.Graph.Neighbors(shares[a].vertex) {
			visit(u)
		}
		return arcs
	})
}

// allot gives each label to the member of a clique that has most of it, among those that can have it.
func (r *Relaxation) allot(members []int32) []term {
	terms := make([]term, len(members))
	for j, v := range members {
		terms[j].vertex = v
	}
	for i := range r.in.Labels() {
		holder, largest := 0, float32(-1)
		for j, v := range members {
			if from, to := r.entries(v); from <= i && i < to && r.row(r.x, v)[i] > largest {
				holder, largest = j, r.row(r.x, v)[i]
			}
		}
		terms[holder].labels |= 1 << i
	}
	return terms
}
