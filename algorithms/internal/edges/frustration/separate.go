package frustration

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
)

// A separator adds violated cycles to the program of a graph.
type separator struct {
	g       *edges.Graph
	finders []*finder
	next    int // the place in the solution to go on from
}

// separate adds violated cycles through the edges of a solution, reading about reach
// arcs for each at most, and budget in all. It returns the arcs that it has read.
//
// One thread adds each cycle before it looks for the next, which that steers elsewhere. Several look for a batch at a time.
func (s *separator) separate(ctx context.Context, pool *parallel.Pool, lp *covering.LP, solution []int32, reach, budget int) (added, work int) {
	for left := len(solution); left > 0 && work <= budget && ctx.Err() == nil; {
		threads := pool.Shards(left, leastBatch, maxFinders)
		for len(s.finders) < threads {
			s.finders = append(s.finders, newFinder(s.g))
		}
		count := 1
		if threads == 1 {
			f := s.finders[0]
			if f.close(lp, solution[(s.next+1)%len(solution)], reach) && lp.Add(f.cycle, 1) {
				added++
			}
			work += f.fronts[0].work + f.fronts[1].work
		} else {
			count = min(left, threads*max(leastBatch, len(solution)/mostBatches))
			cycles, read := s.batch(pool, lp, solution, count, threads, reach)
			for _, cycle := range cycles {
				if cycle != nil && lp.Add(cycle, 1) {
					added++
				}
			}
			work += read
		}
		left, s.next = left-count, (s.next+count)%len(solution)
	}
	return added, work
}

// batch returns a cycle, or nil, for each of the next edges of a solution.
func (s *separator) batch(pool *parallel.Pool, lp *covering.LP, solution []int32, count, threads, reach int) (cycles [][]int32, work int) {
	var taken, read atomic.Int64
	cycles = make([][]int32, count)
	pool.Each(threads, func(thread int) {
		f, own := s.finders[thread], 0
		for i := int(taken.Add(1)) - 1; i < count; i = int(taken.Add(1)) - 1 {
			if f.close(lp, solution[(s.next+1+i)%len(solution)], reach) {
				cycles[i] = slices.Clone(f.cycle)
			}
			own += f.fronts[0].work + f.fronts[1].work
		}
		read.Add(int64(own))
	})
	return cycles, int(read.Load())
}
