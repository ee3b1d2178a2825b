package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/internal/argument"
)

// maxPriced bounds the sum of the costs that Price returns.
const maxPriced = incumbent.Unbounded / 2

// check returns the fault of a context or of options, on a task of that size.
func (table Table[I]) check(ctx context.Context, options algorithms.Options, size int) error {
	_, err := table.Find(options)
	return cmp.Or(argument.Context(ctx), err, checkCosts(options, size), checkProof(options.Proof))
}

func checkCosts(options algorithms.Options, size int) error {
	if err := options.Costs.Check(size); err != nil {
		return err
	}
	total := options.Costs.Sum(sets.All(size))
	for _, v := range options.Keep {
		if v < 0 || int(v) >= size {
			return fmt.Errorf("the kept vertex %d is not among the %d vertices", v, size)
		}
	}
	if total+1 > maxPriced/(len(options.Keep)+1) {
		return fmt.Errorf("costs that add up to %d are too large to be exact beside %d kept vertices: round them",
			total, len(options.Keep))
	}
	return nil
}

// keeping returns the task in which some vertices must stay. Its first fit deletes
// all others, so that is a solution if there is any.
func (task Task) keeping(keep []int32) Task {
	stays, verify := sets.Members(task.Size, slices.Concat(keep, task.Fixed)), task.Verify
	task.FirstFit = func() []int32 { return sets.Where(task.Size, func(v int32) bool { return !stays[v] }) }
	task.Verify = func(solution []int32) ([]int32, error) {
		if i := slices.IndexFunc(solution, func(v int32) bool { return stays[v] }); i >= 0 {
			return nil, fmt.Errorf("it deletes the kept vertex %d", solution[i])
		}
		return verify(solution)
	}
	if task.check(task.FirstFit()) != nil {
		task.obstacle = keep
	}
	return task
}

// dropUnneeded returns a solution without the vertices of cost 0 that it does not need, as far as
// a bounded number of checks can tell. The engines delete all such vertices.
func (task Task) dropUnneeded(ctx context.Context, solution []int32, costs graph.Costs) []int32 {
	const work = 1 << 22 // in vertices verified
	checks := 2 + work/(task.Size+1)
	var try func(free []int32)
	try = func(free []int32) {
		if checks--; len(free) == 0 || checks < 0 {
			return
		}
		spared := sets.Members(task.Size, free)
		rest := slices.DeleteFunc(slices.Clone(solution), func(v int32) bool { return spared[v] })
		if task.check(rest) == nil {
			solution = rest
		} else if len(free) > 1 && ctx.Err() == nil {
			try(free[:len(free)/2])
			try(free[len(free)/2:])
		}
	}
	if costs != nil {
		try(slices.DeleteFunc(slices.Clone(solution), func(v int32) bool { return costs[v] > 0 }))
	}
	return solution
}

// Price turns kept vertices into expensive ones, so that the engines need know only costs. It
// returns those, and a tracker for them. The instance must have a solution; g joins its
// vertices, and has no edge at one that the problem's own rules keep.
//
// A connected set of kept vertices gets, for each, one more than the cost of the vertices around
// it. A solution that deletes one of the set can delete those instead, and is the cheaper for it.
func Price(t *incumbent.Tracker, g *graph.Graph, options algorithms.Options) (*incumbent.Tracker, graph.Costs) {
	n, kept := g.N(), sets.Members(g.N(), options.Keep)
	costs := slices.Repeat(graph.Costs{1}, n)
	copy(costs, options.Costs)
	borderOf, seen, listed := make([]int32, n), make([]bool, n), make([]int32, n)
	borders := [][]int32{nil}
	for _, root := range options.Keep {
		if seen[root] {
			continue
		}
		set, id, border := []int32{root}, int32(len(borders)), []int32(nil)
		seen[root] = true
		for head := 0; head < len(set); head++ {
			for _, u := range g.Neighbors(set[head]) {
				if kept[u] && !seen[u] {
					seen[u], set = true, append(set, u)
				} else if !kept[u] && listed[u] != id {
					listed[u], border = id, append(border, u)
				}
			}
		}
		cost := costs.Sum(border) + 1
		for _, v := range set {
			borderOf[v], costs[v] = id, cost
		}
		borders = append(borders, border)
	}
	return t.Reduced(costs, 0, func(solution []int32) []int32 {
		deleted, replaced := sets.Members(n, solution), make([]bool, len(borders))
		for _, v := range solution {
			if id := borderOf[v]; !replaced[id] {
				replaced[id] = true
				for _, u := range borders[id] {
					deleted[u] = true
				}
			}
		}
		return sets.Where(n, func(v int32) bool { return deleted[v] && !kept[v] })
	}), costs
}
