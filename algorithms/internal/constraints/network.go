// Package constraints is the auto solver for 0/1/all problems that are neither signed
// graphs nor Multiway Cut. It reduces and splits an instance, and gives each piece to a
// local search, a packing of conflicts, cost tables and the bitset search.
package constraints

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// Besides one value, a value of a variable may leave another variable these.
const (
	None = -1 // no value: one of the two must be deleted
	Any  = -2 // every value
)

// deleted is the value of a variable of the solution.
const deleted = anneal.Deleted

// An Arc is a constraint as one of its variables sees it. Its tables are never changed, and may be shared.
type Arc struct {
	To int32
	// Leaves says what each value of this variable leaves the other, and Back the reverse.
	// They need only be right about values that the variables allow.
	Leaves, Back []int32
}

// A Network is variables with constraints. Two variables may share several.
type Network struct {
	Values int32
	Arcs   [][]Arc
	// Allowed lists the values that each variable may take, in ascending order. A list is never changed.
	Allowed [][]int32
	// Costs must be positive, except in the input.
	Costs graph.Costs
	// Proof is the network as a proof sees it, or nil if none is written.
	Proof *proof.Vertices
}

// New returns n variables that allow all values.
func New(n int, values int32) *Network {
	return &Network{Values: values, Arcs: make([][]Arc, n), Allowed: slices.Repeat([][]int32{sets.All(int(values))}, n)}
}

// Add adds a constraint.
func (g *Network) Add(u int32, a Arc) {
	g.Arcs[u], g.Arcs[a.To] = append(g.Arcs[u], a), append(g.Arcs[a.To], Arc{u, a.Back, a.Leaves})
}

// Restrict keeps those values of v that pass a test, and reports whether any did not.
func (g *Network) Restrict(v int32, test func(x int32) bool) bool {
	fails := func(x int32) bool { return !test(x) }
	if !slices.ContainsFunc(g.Allowed[v], fails) {
		return false
	}
	g.Allowed[v] = slices.DeleteFunc(slices.Clone(g.Allowed[v]), fails)
	return true
}

func (g *Network) n() int { return len(g.Arcs) }

func (g *Network) allows(v, x int32) bool {
	return len(g.Allowed[v]) == int(g.Values) || slices.Contains(g.Allowed[v], x)
}

// leaves returns what the value x leaves at the other end of an arc, among the values that are allowed there.
// The only allowed value counts as Any, since it constrains nothing.
func (g *Network) leaves(a Arc, x int32) int32 {
	switch y := a.Leaves[x]; {
	case y < 0:
		return y
	case !g.allows(a.To, y):
		return None
	case len(g.Allowed[a.To]) == 1:
		return Any
	default:
		return y
	}
}

// suits reports whether an arc lets its ends have two values.
func (a Arc) suits(x, y int32) bool { return a.Leaves[x] == Any || a.Leaves[x] == y }

// Both returns what two demands allow together.
func Both(x, y int32) int32 {
	switch {
	case x == Any:
		return y
	case y == Any || x == y:
		return x
	}
	return None
}

// Graph returns the graph that joins the variables which share a constraint.
func (g *Network) Graph() *graph.Graph {
	var edges []graph.Edge
	for v, arcs := range g.Arcs {
		for _, a := range arcs {
			if int32(v) < a.To {
				edges = append(edges, graph.Edge{U: int32(v), V: a.To})
			}
		}
	}
	joined, _ := graph.New(g.n(), edges) // in range, and far fewer than would fill the memory
	return joined
}
