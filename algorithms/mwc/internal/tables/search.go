package tables

import (
	"context"
	"math"
	"slices"
	"sync/atomic"
)

// A vertex is a variable in the elimination tree. Once its context is assigned,
// its subtree is a problem of its own.
type vertex struct {
	context  []int32 // ascending, so the parent comes first
	children []int32
	// cached is set if the context fits a key, and can recur.
	cached bool

	// The rest depends on the buckets.
	exact   bool     // no bucket in the subtree was split
	open    []int32  // the children that are not exact
	leaving []*table // what the subtree sent out of it: the sum is its bound
	settled []*table // the bucket's tables that hold true costs
	hopeful []*table // the others
}

// A search is depth first over the elimination tree.
type search struct {
	*buckets
	plan  *Plan
	ctx   context.Context
	tree  []vertex // and last a root above the variables
	value []int32
	stack []int32
	cache cache

	nodes, patience int64
	halted          bool
	// building is set while larger tables are on their way. Patience does not end before they arrive.
	building atomic.Bool
}

func newSearch(ctx context.Context, p *Plan) *search {
	n := len(p.order)
	s := &search{plan: p, ctx: ctx, tree: make([]vertex, n+1), value: make([]int32, n+1)}
	for v := n - 1; v >= 0; v-- {
		node, parent, keys := &s.tree[v], &s.tree[n], 1.0
		for _, u := range p.later[p.order[v]] {
			node.context, keys = append(node.context, p.place[u]), keys*float64(p.model.groups[u].values())
		}
		if slices.Sort(node.context); len(node.context) > 0 {
			parent = &s.tree[node.context[0]]
		}
		parent.children = append(parent.children, int32(v))
		node.cached = keys < math.MaxInt64 && len(node.context) <= len(parent.context)
	}
	return s
}

// arrange sorts the tables of new buckets into the tree.
func (s *search) arrange() {
	for v := range int32(len(s.tree)) {
		node := &s.tree[v]
		node.open, node.leaving, node.settled, node.hopeful = nil, slices.Clone(s.sent[v]), nil, nil
		for _, c := range node.children {
			if !s.tree[c].exact {
				node.open = append(node.open, c)
			}
			for _, t := range s.tree[c].leaving {
				if s.home(t) != v {
					node.leaving = append(node.leaving, t)
				} else if !s.tree[c].exact {
					node.hopeful = append(node.hopeful, t)
				}
			}
		}
		node.settled = slices.DeleteFunc(slices.Clone(s.tables[v]), func(t *table) bool { return slices.Contains(node.hopeful, t) })
		node.exact = len(node.open) == 0 && len(s.sent[v]) == 1
	}
}

// run reports whether it finished the goal before its patience ended.
func (s *search) run(goal Goal) bool {
	s.arrange()
	s.cache.grow(s.patience)
	s.halted = false
	s.dive(goal)
	root, limit := int32(len(s.tree)-1), int32(min(goal.Limit()-1, MaxVertices)*unit+1)
	best := s.expand(root, 0, limit)
	if !s.halted && best < limit {
		s.patience = math.MaxInt64
		if s.recover(root, best); !s.halted {
			goal.Offer(s.solution())
		}
	}
	return !s.halted
}

// dive offers the solution that the bounds lead to, unless they lead to a dead end.
func (s *search) dive(goal Goal) {
	for v := int32(len(s.tree) - 2); v >= 0; v-- {
		costs := s.push(v, 0, s.tables[v])
		least := slices.Min(costs)
		if s.value[v], s.stack = int32(slices.Index(costs, least)), s.stack[:0]; least >= never {
			return
		}
	}
	goal.Offer(s.solution())
}

// row returns the costs of a table from its first unassigned variable on.
func (s *search) row(t *table, unassigned int) []int32 {
	index := 0
	for i := len(t.scope) - 1; i >= 0; i-- {
		if index *= s.values(t.scope[i]); i >= unassigned {
			index += int(s.value[t.scope[i]])
		}
	}
	return t.cost[index:]
}

func (s *search) sum(tables []*table) (sum int32) {
	for _, t := range tables {
		sum = min(sum+s.row(t, 0)[0], never)
	}
	return sum
}

// push puts on the stack, for each value of v, a base cost plus that of some of its tables.
func (s *search) push(v, base int32, tables []*table) []int32 {
	for range s.values(v) {
		s.stack = append(s.stack, base)
	}
	costs := s.stack[len(s.stack)-s.values(v):]
	for _, t := range tables {
		for x, cost := range s.row(t, 1)[:len(costs)] {
			costs[x] = min(costs[x]+cost, never)
		}
	}
	return costs
}

// solve returns the least cost of v's subtree if that is below the limit, and
// otherwise a lower bound that is not. The bound is the sum of v's leaving tables.
func (s *search) solve(v, bound, limit int32) int32 {
	node := &s.tree[v]
	if bound >= limit || node.exact {
		return bound
	}
	if !node.cached {
		return s.expand(v, bound, limit)
	}
	key := uint64(0)
	for _, u := range node.context {
		key = key*uint64(s.values(u)) + uint64(s.value[u])
	}
	if cost, exact := s.cache.get(v, key); exact || cost >= limit {
		return cost
	}
	cost := s.expand(v, bound, limit)
	if !s.halted {
		s.cache.put(v, key, cost, cost < limit)
	}
	return cost
}

// expand is solve without the cache. It tries the values of v, the most hopeful
// first, and leaves v at the best.
func (s *search) expand(v, bound, limit int32) int32 {
	if s.nodes++; s.nodes > s.patience && !s.building.Load() || s.nodes%1024 == 0 && s.ctx.Err() != nil {
		s.halted = true
	}
	node, base, values := &s.tree[v], len(s.stack), s.values(v)
	s.push(v, 0, node.settled)
	s.push(v, bound-s.sum(s.sent[v]), node.hopeful)
	best, choice, solved := int32(never), int32(0), false
	for !s.halted {
		settled, hopeful := s.stack[base:][:values], s.stack[base+values:][:values]
		x := 0
		for y := range settled {
			if settled[y]+hopeful[y] < settled[x]+hopeful[x] {
				x = y
			}
		}
		cost, rest := settled[x], hopeful[x]
		s.value[v], settled[x] = int32(x), never
		last := cost+rest >= limit
		for i := 0; i < len(node.open) && cost+rest < limit; i++ {
			c, own := node.open[i], rest
			if i < len(node.open)-1 {
				own = s.sum(s.tree[c].leaving)
			}
			rest -= own
			cost += s.solve(c, own, limit-cost-rest)
		}
		if cost += rest; cost < limit {
			// In one context, the costs of a subtree differ by whole vertices.
			best, choice, solved, limit = cost, int32(x), true, cost-unit+1
		} else if !solved {
			best = min(best, cost)
		}
		if last {
			break
		}
	}
	s.value[v], s.stack = choice, s.stack[:base]
	return best
}

// recover assigns the subtree of v, whose least cost is known.
func (s *search) recover(v, cost int32) {
	s.expand(v, s.sum(s.tree[v].leaving), cost+1)
	node := &s.tree[v]
	// What is left of the cost for the open children, less the bounds of those to come.
	spare := cost - s.sum(node.settled)
	for _, c := range node.open {
		spare -= s.sum(s.tree[c].leaving)
	}
	for _, c := range node.children {
		if bound := s.sum(s.tree[c].leaving); !s.halted {
			least := s.solve(c, bound, bound+spare+1)
			spare -= least - bound
			s.recover(c, least)
		}
	}
}

func (s *search) solution() (solution []int32) {
	m := s.plan.model
	for i, v := range s.plan.order {
		label := s.labels[i][s.value[i]]
		for _, u := range m.groups[v].members {
			if !keeps(m.in, u, label) {
				solution = append(solution, u)
			}
		}
	}
	return solution
}
