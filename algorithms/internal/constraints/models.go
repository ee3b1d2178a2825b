package constraints

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/independent"
	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

// choiceCount returns the number of pairs of a variable and a value that it allows.
func (g *Network) choiceCount() (count int) {
	for _, allowed := range g.Allowed {
		count += len(allowed)
	}
	return count
}

// choices poses the network as an independent set problem. There is a vertex for each variable and value that it
// allows, and an edge between two that exclude each other. The variables with few constraints come first.
func (g *Network) choices() independent.Choices {
	size := g.choiceCount()
	c := independent.Choices{Graph: bitset.NewMatrix(size, bitset.Words(size)), Variables: g.n(), Costs: g.Costs}
	c.Proof = g.Proof
	first, order := make([]int, g.n()), sets.All(g.n())
	slices.SortStableFunc(order, func(u, v int32) int { return len(g.Arcs[u]) - len(g.Arcs[v]) })
	for _, v := range order {
		first[v], c.Owner = len(c.Owner), append(c.Owner, slices.Repeat([]int32{v}, len(g.Allowed[v]))...)
		c.Value = append(c.Value, g.Allowed[v]...)
	}
	for v, allowed := range g.Allowed {
		for i, x := range allowed {
			row := c.Graph.Row(first[v] + i)
			row.AddRange(first[v], first[v]+len(allowed))
			row.Remove(first[v] + i)
			for _, a := range g.Arcs[v] {
				for j, y := range g.Allowed[a.To] {
					if !a.suits(x, y) {
						row.Add(first[a.To] + j)
					}
				}
			}
		}
	}
	return c
}

// plan looks for an order of elimination whose tables fit the memory. The first value of a variable deletes it.
func (g *Network) plan(ctx context.Context, table *settings.Table) *elimination.Plan {
	values := make([]int, g.n())
	for v, allowed := range g.Allowed {
		values[v] = 1 + len(allowed)
		if values[v] > math.MaxUint8 {
			return nil
		}
	}
	return elimination.NewPlan(ctx, elimination.Graph{Values: values, Neighbors: func(list []int32, v int32) []int32 {
		for _, a := range g.Arcs[v] {
			list = append(list, a.To)
		}
		return list
	}}, float64(table.Elimination.Work), table)
}

// conflict is that of package elimination, which numbers the values that each variable allows.
func (g *Network) conflict(v int32, i, x, y int) bool {
	a := &g.Arcs[v][i]
	return !a.suits(g.Allowed[v][x], g.Allowed[a.To][y])
}
