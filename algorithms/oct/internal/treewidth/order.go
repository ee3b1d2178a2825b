package treewidth

import (
	"container/heap"
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
)

const (
	// maxWidth bounds a table by 3^maxWidth bytes.
	maxWidth = 16
	// Above maxFillVertices, counting fill edges costs more than the better order saves.
	maxFillVertices = 5000
)

// A bag is an eliminated vertex with its neighbours at that time.
type bag struct {
	vertex int32
	scope  []int32
}

type candidate struct{ score, vertex int32 }

type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].score < c[j].score }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)        { *c = append(*c, x.(candidate)) }
func (c *candidates) Pop() any {
	*c = (*c)[:len(*c)-1]
	return nil
}

type eliminator struct {
	edges     *signed.Table
	neighbors [][]int32 // may still list eliminated vertices
	degree    []int32
	score     []int32 // of the valid entry in the queue, or -1
	gone      []bool
	queue     candidates
}

// eliminate orders the vertices greedily by least fill, or by least degree in a
// large graph. It gives up once the tables would have more than limit entries.
func eliminate(ctx context.Context, g *signed.Graph, limit int) (bags []bag, ok bool) {
	n := g.N()
	e := eliminator{
		edges: g.Table(), neighbors: make([][]int32, n),
		degree: make([]int32, n), score: make([]int32, n), gone: make([]bool, n),
	}
	store := make([]int32, 2*g.M())
	for v := range int32(n) {
		d := g.Degree(v)
		e.neighbors[v], store, e.degree[v], e.score[v] = store[:d:d], store[d:], int32(d), -1
		for i, a := range g.Arcs(v) {
			e.neighbors[v][i] = a.To
		}
		e.rate(v)
	}
	for len(e.queue) > 0 && ctx.Err() == nil {
		top := e.queue[0]
		heap.Pop(&e.queue)
		v := top.vertex
		if e.gone[v] || e.score[v] != top.score {
			continue
		}
		scope := e.around(v)
		if limit -= power(len(scope)); limit < 0 {
			return nil, false
		}
		e.gone[v] = true
		bags = append(bags, bag{v, scope})
		for i, a := range scope {
			e.degree[a]--
			for _, b := range scope[:i] {
				if e.edges.Add(a, b, signed.Odd) == 0 {
					e.neighbors[a], e.neighbors[b] = append(e.neighbors[a], b), append(e.neighbors[b], a)
					e.degree[a]++
					e.degree[b]++
				}
			}
		}
		for _, u := range scope {
			e.rate(u)
		}
	}
	return bags, len(bags) == n
}

func (e *eliminator) around(v int32) []int32 {
	e.neighbors[v] = slices.DeleteFunc(e.neighbors[v], func(u int32) bool { return e.gone[u] })
	return e.neighbors[v]
}

func (e *eliminator) rate(v int32) {
	score := e.degree[v]
	if score > maxWidth {
		e.score[v] = -1
		return
	}
	if len(e.gone) <= maxFillVertices {
		scope := e.around(v)
		for i, a := range scope {
			for _, b := range scope[:i] {
				if e.edges.Sign(a, b) == 0 {
					score += 2
				}
			}
		}
	}
	if score != e.score[v] {
		e.score[v] = score
		heap.Push(&e.queue, candidate{score, v})
	}
}

// power returns 3 to the given exponent.
func power(exponent int) int {
	p := 1
	for range exponent {
		p *= 3
	}
	return p
}
