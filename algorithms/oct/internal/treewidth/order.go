package treewidth

import (
	"container/heap"
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
)

// maxWidth bounds a table by 3^maxWidth bytes.
const maxWidth = 16

// A strategy says which vertex to eliminate next.
type strategy int

const (
	// leastFill takes the one that adds the fewest edges, which suits tree-like graphs.
	leastFill strategy = iota
	// sweep does the same among the neighbours of those already gone. On a long strip
	// that keeps to one front, where leastFill opens many and pays as they meet.
	sweep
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

// eliminate orders the vertices greedily, and returns the number of entries that
// their tables have. It gives up once that is above the limit.
func eliminate(ctx context.Context, g *signed.Graph, how strategy, limit int) (bags []bag, entries int, ok bool) {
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
	}
	starts := g.Peripheral()
	for i := 0; how == leastFill && i < n && ctx.Err() == nil; i++ {
		e.rate(int32(i))
	}
	for len(e.queue)+len(starts) > 0 && ctx.Err() == nil {
		if len(e.queue) == 0 {
			if len(bags) > 0 && len(bags[len(bags)-1].scope) > 0 {
				break // the front has grown too wide
			}
			if !e.gone[starts[0]] {
				e.rate(starts[0])
			}
			starts = starts[1:]
			continue
		}
		top := e.queue[0]
		heap.Pop(&e.queue)
		v := top.vertex
		if e.gone[v] || e.score[v] != top.score {
			continue
		}
		scope := e.around(v)
		// Bags seldom get smaller, so a large one with many vertices to go is a bad sign.
		if entries += power(len(scope)); entries > limit || power(len(scope)) > limit/(1+(n-len(bags))/32) {
			return nil, 0, false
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
	return bags, entries, len(bags) == n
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
	scope := e.around(v)
	for i, a := range scope {
		for _, b := range scope[:i] {
			if e.edges.Sign(a, b) == 0 {
				score += 2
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
