// Package tables solves Multiway Cut by dynamic programming over an elimination
// order, which suits instances of small tree-width once they are contracted.
//
// Where the tables would be too large it splits them, and searches depth first
// under the bound that this gives (Dechter and Rish's mini-buckets), solving
// independent parts apart and remembering them (Marinescu and Dechter's AND/OR search).
package tables

import (
	"context"
	"math"

	"github.com/graphsep/graphsep/algorithms/internal/crew"
)

// A Goal is what a search works for.
type Goal interface {
	// Limit is the size that a solution must stay below.
	Limit() int
	Offer(solution []int32)
	Raise(lower int)
}

// Solve offers the goal a smallest solution below its limit, if there is one.
// It starts with tables of room entries, and lets them grow whenever the
// search has cost a fair part of what they did. Prices may be nil.
// With an idle thread, the search goes on while that builds the next tables.
// It returns the nodes that it searched, and whether it finished.
func (p *Plan) Solve(ctx context.Context, c *crew.Crew, goal Goal, prices Prices, room int) (nodes int64, complete bool) {
	s, start := newSearch(ctx, p), p.buckets(prices)
	if start == nil {
		return 0, false
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	build := func() *buckets {
		s.building.Store(true)
		defer s.building.Store(false)
		if b := start.clone(); b.eliminate(ctx, room) {
			return b
		}
		return nil
	}
	for next := build(); next != nil && !complete; {
		s.buckets, next, room = next, nil, room*growth
		goal.Raise(int((s.sum(s.tables[len(p.order)]) + unit - 1) / unit))
		s.patience = s.nodes + 1 + int64(s.effort/entriesPerNode)
		c.Both(func() {
			if complete = s.run(goal); complete {
				cancel()
			}
		}, func() {
			if ctx.Err() == nil {
				next = build()
			}
		})
	}
	if s.buckets != nil && ctx.Err() == nil { // no larger tables fit
		s.patience = math.MaxInt64
		complete = s.run(goal)
	}
	return s.nodes, complete
}

const (
	// unit is the cost of a vertex, so that fractions of one can be shifted.
	unit = 256
	// MaxVertices is the most vertices that a Model can have, for no sum to be taken for never.
	MaxVertices = never / unit / 16
	// growth is the factor between one size of tables and the next.
	growth = 4
	// entriesPerNode sets the search's share of the time to about a third.
	entriesPerNode = 40
)
