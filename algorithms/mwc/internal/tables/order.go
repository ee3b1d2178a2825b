package tables

import (
	"container/heap"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/graphsep/graphsep/algorithms/internal/crew"
)

// A Plan is an order in which to eliminate the groups of a model.
type Plan struct {
	model *Model
	order []int32
	place []int32 // by group: its index in order
	// later lists the neighbours that a group has when its turn comes.
	later [][]int32
	// Work counts the table entries that exact elimination would compute.
	Work float64
}

type candidate struct {
	score float64
	v     int32
}

type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].score < c[j].score }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)        { *c = append(*c, x.(candidate)) }

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}

// values returns how many values a group can take.
func (g *group) values() int {
	if g.removal == never {
		return bits.OnesCount64(g.domain)
	}
	return bits.OnesCount64(g.domain) + 1
}

// Plan returns the best of some orders: the more work it takes, the more of them.
// It returns nil if the first one's exceeds the limit, or the context ends.
func (m *Model) Plan(ctx context.Context, c *crew.Crew, limit float64, rng *rand.Rand) *Plan {
	const maxTries, workPerGroup = 64, 2e4
	best, groups := m.plan(ctx, limit, 2, func() float64 { return 1 }), float64(m.Groups())
	if best == nil || best.Work <= workPerGroup*groups {
		return best
	}
	seed := rng.Uint64()
	var mu sync.Mutex
	// keep takes p, which may be nil, if it is better, and returns the best work.
	keep := func(p *Plan) float64 {
		mu.Lock()
		defer mu.Unlock()
		if p != nil && p.Work < best.Work {
			best = p
		}
		return best.Work
	}
	c.Each(maxTries-1, func(try int) {
		if work := keep(nil); work > float64(try+1)*workPerGroup*groups && ctx.Err() == nil {
			rng := rand.New(rand.NewPCG(seed, uint64(try)))
			noise := 0.5 * rng.Float64()
			keep(m.plan(ctx, work, math.Exp2(5*rng.Float64()-2), func() float64 { return 1 + noise*rng.Float64() }))
		}
	})
	return best
}

// plan orders the groups greedily, by the size of their tables and the fill
// that they cause, both in bits. It gives up once the work exceeds the limit.
func (m *Model) plan(ctx context.Context, limit, fill float64, jitter func() float64) *Plan {
	n := len(m.groups)
	adj, width, score := make([][]int32, n), make([]float64, n), make([]float64, n)
	for v := range int32(n) {
		if m.live(v) {
			adj[v], width[v] = slices.Clone(m.neighbors(v)), math.Log2(float64(m.groups[v].values()))
		}
	}
	size := func(v int32) float64 {
		sum := width[v]
		for _, u := range adj[v] {
			sum += width[u]
		}
		return sum
	}
	var queue candidates
	widest := math.Log2(limit)
	rate := func(v int32) {
		if score[v] = size(v); score[v] > widest {
			score[v] = math.Inf(1)
			return
		}
		for i, u := range adj[v] {
			for _, w := range adj[v][:i] {
				if _, found := slices.BinarySearch(adj[u], w); !found {
					score[v] += fill * width[u] * width[w]
				}
			}
		}
		score[v] *= jitter()
		heap.Push(&queue, candidate{score[v], v})
	}
	for v := range int32(n) {
		if m.live(v) && ctx.Err() == nil {
			rate(v)
		}
	}
	p := &Plan{model: m, place: make([]int32, n), later: adj}
	for len(queue) > 0 && p.Work <= limit && ctx.Err() == nil {
		next := heap.Pop(&queue).(candidate)
		v := next.v
		if next.score != score[v] {
			continue
		}
		p.place[v] = int32(len(p.order))
		p.order, p.Work, score[v] = append(p.order, v), p.Work+math.Exp2(size(v)), -1
		for _, u := range adj[v] {
			adj[u] = slices.DeleteFunc(adj[u], func(w int32) bool { return w == v })
			for _, w := range adj[v] {
				if i, found := slices.BinarySearch(adj[u], w); !found && w != u {
					adj[u] = slices.Insert(adj[u], i, w)
				}
			}
		}
		for _, u := range adj[v] {
			rate(u)
		}
	}
	if len(p.order) < m.Groups() || p.Work > limit {
		return nil
	}
	return p
}
