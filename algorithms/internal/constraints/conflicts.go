package constraints

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
)

// A conflict is a set of variables that cannot all stay. A packer finds one around a root:
// each value of the root, followed breadth first, leads to a variable that is left no value.
type packer struct {
	*Network
	residual []int // by variable: its cost, less the prices of the conflicts that hold it
	// values is Any for a variable that the search has not reached.
	values, parent, reached []int32
	conflict                []int32
}

// pack returns a lower bound: the sum of the prices of a greedy packing of conflicts, in which the conflicts of a
// variable have at most its cost in all. A solution deletes a variable of each conflict, and so pays every price.
//
// It searches briefly at first, so that small conflicts go in first, and for about the given arcs in all.
func pack(ctx context.Context, g *Network, roots []int32, arcs int) (bound int) {
	p := &packer{
		Network:  g,
		residual: slices.Repeat([]int{1}, g.n()),
		values:   slices.Repeat([]int32{Any}, g.n()),
		parent:   make([]int32, g.n()),
	}
	copy(p.residual, g.Costs)
	var priced []pricedConflict
	for reach := 8; reach < 4*g.n(); reach *= 4 {
		for _, root := range roots {
			for p.residual[root] > 0 && arcs > 0 && ctx.Err() == nil {
				p.conflict = p.conflict[:0]
				survives := func(x int32) bool { return !p.refute(root, x, reach, &arcs) }
				if slices.ContainsFunc(g.Allowed[root], survives) {
					break
				}
				slices.Sort(p.conflict)
				p.conflict = slices.Compact(p.conflict)
				price := slices.Min(graph.Costs(p.residual).Select(p.conflict))
				for _, v := range p.conflict {
					p.residual[v] -= price
				}
				bound += price
				if g.Proof != nil {
					priced = append(priced, pricedConflict{root, slices.Clone(p.conflict), price})
				}
			}
		}
	}
	if g.Proof != nil {
		g.prove(bound, priced)
	}
	return bound
}

type pricedConflict struct {
	root    int32
	members []int32
	price   int
}

// prove offers the proof the bound of a packing. While a conflict stays, propagation refutes each value of its root.
func (g *Network) prove(bound int, conflicts []pricedConflict) {
	p := g.Proof
	p.Raise(bound, func() proof.Row {
		return p.Lemma(bound, 1, func() (sum proof.Sum) {
			for _, c := range conflicts {
				var deletions []proof.Lit
				for _, v := range c.members {
					deletions = append(deletions, p.Deleted(v))
				}
				for _, x := range g.Allowed[c.root][1:] {
					p.Clause(append(deletions, p.Value(c.root, x).Not())...)
				}
				sum = append(sum, proof.Multiple{Factor: c.price, Row: p.Clause(deletions...)})
			}
			return sum
		})
	})
}

// refute propagates a value of the root, and reports whether that fails within reach variables.
// If so, it adds the paths that show it to the conflict.
func (p *packer) refute(root, x int32, reach int, arcs *int) bool {
	for _, v := range p.reached {
		p.values[v] = Any
	}
	p.values[root], p.parent[root], p.reached = x, -1, append(p.reached[:0], root)
	for head := 0; head < len(p.reached) && head < reach; head++ {
		v := p.reached[head]
		*arcs -= len(p.Arcs[v])
		for _, a := range p.Arcs[v] {
			switch y := p.leaves(a, p.values[v]); {
			case y == Any || y == p.values[a.To] || p.residual[a.To] == 0:
			case y != None && p.values[a.To] == Any:
				p.values[a.To], p.parent[a.To], p.reached = y, v, append(p.reached, a.To)
			default:
				if y == None {
					p.conflict = append(p.conflict, a.To)
				} else {
					p.addPath(a.To)
				}
				p.addPath(v)
				return true
			}
		}
	}
	return false
}

func (p *packer) addPath(v int32) {
	for ; v >= 0; v = p.parent[v] {
		p.conflict = append(p.conflict, v)
	}
}
