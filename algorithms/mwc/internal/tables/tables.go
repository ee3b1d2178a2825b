// Package tables solves Multiway Cut by dynamic programming over an elimination
// order, which suits instances of small tree-width once they are contracted.
//
// Where the tables would be too large it splits them, and searches depth first
// under the bound that this gives (Dechter and Rish's mini-buckets).
package tables

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
)

// A Goal is what a search works for.
type Goal interface {
	// Limit is the size that a solution must stay below.
	Limit() int
	Offer(solution []int32)
	Raise(lower int)
}

// Solve offers the goal a smallest solution below its limit, if there is one.
// It starts with tables of room entries, and lets them grow whenever the search
// has cost as much as larger ones would. It returns the nodes that it searched,
// and false if the context ended or not even the first tables fit in memory.
func (p *Plan) Solve(ctx context.Context, goal Goal, room int) (nodes int64, complete bool) {
	for largest := false; ctx.Err() == nil; {
		s := &search{buckets: p.buckets(), plan: p, ctx: ctx, goal: goal, value: make([]int32, len(p.order))}
		if !s.eliminate(ctx, room) {
			if nodes == 0 {
				break
			}
			room, largest = room/growth, true
			continue
		}
		goal.Raise(int(s.bound))
		if s.limit, s.patience = int32(min(goal.Limit(), never)), int64(room)*growth+int64(len(p.order)); largest {
			s.patience = math.MaxInt64
		}
		complete = s.bound >= s.limit || s.descend(int32(len(p.order)-1), s.bound)
		if nodes, room = nodes+s.nodes, room*growth; complete {
			break
		}
	}
	return nodes, complete
}

// growth is the factor between one size of tables and the next.
const growth = 8

func (p *Plan) buckets() *buckets {
	n, groups := len(p.order), p.model.groups
	b := &buckets{labels: make([][]int32, n), tables: make([][]*table, n), sent: make([][]*table, n)}
	variable := make([]int32, len(groups))
	for i, v := range p.order {
		g, own := &groups[v], &table{scope: []int32{int32(i)}}
		for label, cost := range g.cost {
			if g.domain>>label&1 != 0 {
				b.labels[i], own.cost = append(b.labels[i], int32(label)), append(own.cost, cost)
			}
		}
		if g.removal != never {
			b.labels[i], own.cost = append(b.labels[i], anchored.Deleted), append(own.cost, g.removal)
		}
		variable[v] = int32(i)
		b.add(own)
	}
	for i, v := range p.order {
		for _, u := range p.model.neighbors(v) {
			j := variable[u]
			if j < int32(i) {
				continue
			}
			edge := &table{[]int32{int32(i), j}, make([]int32, len(b.labels[i])*len(b.labels[j]))}
			for y, other := range b.labels[j] {
				for x, label := range b.labels[i] {
					if label != other && label != anchored.Deleted && other != anchored.Deleted {
						edge.cost[y*len(b.labels[i])+x] = never
					}
				}
			}
			b.add(edge)
		}
	}
	return b
}

// A search assigns the variables from the last to the first.
type search struct {
	*buckets
	plan            *Plan
	ctx             context.Context
	goal            Goal
	limit           int32
	nodes, patience int64
	value           []int32
	stack           []int32 // the bounds of the values of the variables being tried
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

// descend tries the values of v, the best first. The bound, below the limit,
// holds for every way to go on. Assigning v swaps what its bucket sent for the
// bucket's own tables.
func (s *search) descend(v, bound int32) bool {
	if v < 0 {
		s.goal.Offer(s.solution())
		s.limit = bound
		return true
	}
	if s.nodes++; s.nodes%1024 == 0 {
		if s.limit = min(s.limit, int32(min(s.goal.Limit(), never))); s.nodes > s.patience || s.ctx.Err() != nil {
			return false
		}
	}
	for _, t := range s.sent[v] {
		bound -= s.row(t, 0)[0]
	}
	base := len(s.stack)
	for range s.values(v) {
		s.stack = append(s.stack, bound)
	}
	for _, t := range s.tables[v] {
		for x, cost := range s.row(t, 1)[:s.values(v)] {
			s.stack[base+x] = min(s.stack[base+x]+cost, never)
		}
	}
	for {
		bounds := s.stack[base:]
		if bound = slices.Min(bounds); bound >= s.limit {
			s.stack = s.stack[:base]
			return true
		}
		s.value[v] = int32(slices.Index(bounds, bound))
		if bounds[s.value[v]] = never; !s.descend(v-1, bound) {
			return false
		}
	}
}

func (s *search) solution() (solution []int32) {
	m := s.plan.model
	for i, v := range s.plan.order {
		label := s.labels[i][s.value[i]]
		for _, u := range m.groups[v].members {
			if anchor := m.in.Anchor[u]; label == anchored.Deleted || anchor != anchored.Free && anchor != label {
				solution = append(solution, u)
			}
		}
	}
	return solution
}
