// Package narrow finds a cheapest transversal of a signed graph by package
// elimination, in time and memory O(3^w n) at width w.
package narrow

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// A vertex has three values: its side plus one, so that 0 is deleted.
const values = 3

// Plan looks for an order of at most limit work. It returns nil if it finds none, or when ctx ends.
func Plan(ctx context.Context, g *signed.Graph, limit int) *elimination.Plan {
	// A graph of width w has fewer than wn edges.
	if math.Pow(values, float64(1+g.M()/max(g.N(), 1)))*float64(g.N()/4) > float64(limit) {
		return nil
	}
	return elimination.NewPlan(ctx, elimination.Graph{
		Values: slices.Repeat([]int{values}, g.N()),
		Neighbors: func(list []int32, v int32) []int32 {
			for _, a := range g.Arcs(v) {
				list = append(list, a.To)
			}
			return list
		},
	}, float64(limit))
}

// Solve returns a cheapest transversal, unless the plan is nil, its tables do not fit, or ctx ends.
func Solve(ctx context.Context, g *signed.Graph, plan *elimination.Plan) (transversal []int32, ok bool) {
	if plan == nil {
		return nil, false
	}
	model := plan.NewModel(1, func(chosen []int32) []int32 {
		return sets.Where(g.N(), func(v int32) bool { return chosen[v] == 0 })
	})
	fits := true
	for v := range int32(g.N()) {
		fits = fits && model.Add([]int32{v}, func(x [3]int) int { return g.Costs.Of(v) * max(1-x[0], 0) })
		for _, a := range g.Arcs(v) {
			fits = fits && (a.To < v || model.Add([]int32{v, a.To}, func(x [3]int) int {
				if x[0] > 0 && x[1] > 0 && a.Sign.Forbids(int8(x[0]-1), int8(x[1]-1)) {
					return elimination.Never
				}
				return 0
			}))
		}
	}
	if !fits {
		return nil, false
	}
	return model.Minimise(ctx)
}
