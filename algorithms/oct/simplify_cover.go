package oct

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// decideByCover applies vertex cover rules to the product of g and an edge. An
// independent set there is a bipartite subgraph here: copy 2v+c puts v on side c.
// Some optimal solution holds the forced vertices, whose copies both enter the
// cover, and avoids the kept ones, which have a copy in the independent set.
//
// The rules are those of Akiba and Iwata that decide vertices outright:
// unconfined vertices, which include domination and degree 1, and the
// relaxation's crowns.
func decideByCover(ctx context.Context, g *graph.Graph) (forced []int32, kept []bool) {
	p := newCoverProduct(g)
	for before := -1; before != p.decided; {
		before = p.decided
		for v := int32(0); int(v) < len(p.open) && ctx.Err() == nil; v++ {
			if p.open[v] && p.unconfined(v) {
				p.close(v)
			}
		}
		mate := p.match(ctx)
		for v := int32(0); int(v) < len(p.open) && ctx.Err() == nil; v++ {
			if p.open[v] {
				p.takeCrown(v, mate)
			}
		}
	}
	for v := range int32(g.N()) {
		if !p.open[2*v] && !p.open[2*v+1] && !p.kept[v] {
			forced = append(forced, v)
		}
	}
	return forced, p.kept
}

// A coverProduct is the product graph. Its undecided vertices are open.
type coverProduct struct {
	neighbors  [][]int32
	open, kept []bool
	decided    int

	// For the set that a rule grows, inside[v] == epoch if v is in it, and
	// beside[v] == epoch if v is adjacent to it, in count[v] places.
	inside, beside, count []int
	epoch                 int
}

func newCoverProduct(g *graph.Graph) *coverProduct {
	n := 2 * g.N()
	p := &coverProduct{
		neighbors: make([][]int32, n), open: slices.Repeat([]bool{true}, n), kept: make([]bool, g.N()),
		inside: make([]int, n), beside: make([]int, n), count: make([]int, n),
	}
	for v := range int32(n) {
		p.neighbors[v] = append(make([]int32, 0, 1+g.Degree(v/2)), v^1)
		for _, u := range g.Neighbors(v / 2) {
			p.neighbors[v] = append(p.neighbors[v], 2*u+v&1)
		}
	}
	return p
}

func (p *coverProduct) close(v int32) {
	p.open[v] = false
	p.decided++
}

// grow adds v to the set, and its new open neighbours to the set's border.
func (p *coverProduct) grow(v int32, border []int32) []int32 {
	p.inside[v] = p.epoch
	for _, u := range p.neighbors[v] {
		if p.open[u] && p.beside[u] != p.epoch {
			p.beside[u], p.count[u], border = p.epoch, 0, append(border, u)
		}
		p.count[u]++
	}
	return border
}

// unconfined reports whether some maximum independent set avoids v (Xiao and
// Nagamochi). It grows a set that they would all hold if they all held v. A
// vertex with one neighbour in the set could replace that neighbour, unless a
// neighbour of its own beyond the border is in the way.
func (p *coverProduct) unconfined(v int32) bool {
	p.epoch++
	var border []int32
	for next := v; next != noVertex; {
		border, next = p.grow(next, border), noVertex
		for _, u := range border {
			if p.count[u] != 1 {
				continue
			}
			switch w, beyond := p.beyond(u); beyond {
			case 0:
				return true
			case 1:
				next = w
			}
		}
	}
	return false
}

// beyond counts, up to 2, the open neighbours of u outside the set and its border, and returns one.
func (p *coverProduct) beyond(u int32) (last int32, count int) {
	for _, w := range p.neighbors[u] {
		if p.open[w] && p.inside[w] != p.epoch && p.beside[w] != p.epoch {
			if last, count = w, count+1; count == 2 {
				break
			}
		}
	}
	return last, count
}

// match gives as many open vertices as it can an open neighbour of their own:
// a maximum matching of the double cover, and so a solution of the relaxation.
func (p *coverProduct) match(ctx context.Context) []int32 {
	mate := slices.Repeat([]int32{noVertex}, len(p.open))
	var augment func(v int32) bool
	augment = func(v int32) bool {
		for _, u := range p.neighbors[v] {
			if p.open[u] && p.beside[u] != p.epoch {
				if p.beside[u] = p.epoch; mate[u] == noVertex || augment(mate[u]) {
					mate[u] = v
					return true
				}
			}
		}
		return false
	}
	for v := int32(0); int(v) < len(p.open) && ctx.Err() == nil; v++ {
		if p.epoch++; p.open[v] {
			augment(v)
		}
	}
	return mate
}

// takeCrown grows a set from v by the mates of its border. If that ends with an
// independent set, the border is matched into it, and so can be the cover.
func (p *coverProduct) takeCrown(v int32, mate []int32) {
	p.epoch++
	crown, border := []int32{v}, p.grow(v, nil)
	for i := 0; i < len(border); i++ {
		w := mate[border[i]]
		if w == noVertex || !p.open[w] || p.beside[w] == p.epoch {
			return
		}
		if p.inside[w] != p.epoch {
			crown, border = append(crown, w), p.grow(w, border)
		}
	}
	for _, w := range crown {
		p.kept[w/2] = true
	}
	for _, w := range slices.Concat(crown, border) {
		p.close(w)
	}
}
