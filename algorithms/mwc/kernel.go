package mwc

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/matroid"
)

// KernelOptions configure Kernel.
type KernelOptions struct {
	matroid.Options
	// Budget, if not nil, is at least the optimum of the input; the closer, the
	// more the kernel marks. Without it, the size of Approx's solution serves.
	// If it is below the optimum, the reduced instance is still one without a
	// solution within the budget, but nothing more is promised.
	Budget *int
}

// Kernelized is the outcome of Kernel. The Reduction includes what preprocessing
// did, and the Stats describe the step after it.
type Kernelized struct {
	algorithms.Reduction
	matroid.Stats
}

// Kernel applies Preprocess, and then Kratsch and Wahlström's kernel. With t
// terminals and a budget k left, it marks vertices as undeletable until at most
// k(2k)^t remain beside the terminals and their 2k neighbours. The result is
// wrong with probability at most its ErrorBound.
//
// The method Explicit returns a *matroid.MemoryError right after preprocessing
// if it would pass the memory limit. Adjacent terminals give ErrInfeasible.
// An ended context is no error, but an incomplete result.
func Kernel(ctx context.Context, g *graph.Graph, terminals []int32, options KernelOptions) (*Kernelized, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	pre, err := Preprocess(ctx, g, terminals)
	if err != nil {
		return nil, err
	}
	approx, err := Solve(ctx, pre.Graph, pre.Terminals, algorithms.Options{Algorithm: algorithms.Approx})
	if err != nil {
		return nil, err
	}
	rank := len(approx.Solution)
	if budget := options.Budget; budget != nil {
		if bound := max(pre.LB2, len(pre.Deleted)); *budget < bound {
			return nil, fmt.Errorf("the budget %d is too small: every multiway cut has at least %d vertices", *budget, bound)
		}
		rank = min(rank, *budget-len(pre.Deleted))
	}
	problem, vertices := separationProblem(pre.Graph, pre.Terminals, rank)
	if options.StudyRanks {
		clear(problem.Gammoids) // Each keeps the neighbours of its own terminal too.
	}
	pruned, err := matroid.Prune(ctx, problem, options.Options)
	if err != nil {
		return nil, err
	}
	marked := make([]int32, len(pruned.Undeletable))
	for i, v := range pruned.Undeletable {
		marked[i] = vertices[v]
	}
	reduction, err := bypassUndeletable(pre.Reduction, marked)
	if err != nil {
		return nil, err
	}
	reduction.Complete = pre.Complete && pruned.Complete
	return &Kernelized{reduction, pruned.Stats}, nil
}

// separationProblem poses the problem on g less its terminals, whose vertices
// it also returns. Each terminal has the gammoid of the others' neighbours.
//
// Let X be an optimal solution, and v a vertex that is in every one. In each
// gammoid the sink-only copy of v is independent of X: otherwise a cut of at
// most |X| vertices would screen both from those sources, and be a solution
// without v. A vertex outside X is connected to at most one terminal, in whose
// gammoid X spans its copy. The uniform matroid tells v from the rest of X.
func separationProblem(g *graph.Graph, terminals []int32, rank int) (matroid.Problem, []int32) {
	vertices, index := verticesWithout(g, terminals)
	problem := matroid.Problem{Graph: g.Induced(vertices), Rank: rank}
	for _, t := range terminals {
		first := len(problem.Sources)
		for _, v := range g.Neighbors(t) {
			problem.Sources = append(problem.Sources, index[v])
		}
		problem.Gammoids = append(problem.Gammoids, matroid.Span{Lo: first, Hi: len(problem.Sources)})
	}
	return problem, vertices
}

// verticesWithout lists the other vertices of g, and gives each one's index in that list, or -1.
func verticesWithout(g *graph.Graph, omitted []int32) (vertices, index []int32) {
	index = make([]int32, g.N())
	for _, v := range omitted {
		index[v] = -1
	}
	for v := range int32(g.N()) {
		if index[v] == 0 {
			index[v], vertices = int32(len(vertices)), append(vertices, v)
		}
	}
	return vertices, index
}

// bypassUndeletable reduces r further: each connected region of marked vertices
// of r.Graph gives way to a clique on its neighbours.
func bypassUndeletable(r algorithms.Reduction, marked []int32) (algorithms.Reduction, error) {
	kept, index := verticesWithout(r.Graph, marked)
	edges := slices.Collect(r.Graph.Induced(kept).Edges())
	for _, region := range r.Graph.Induced(marked).Components() {
		var boundary []int32
		for _, i := range region.Vertices {
			for _, u := range r.Graph.Neighbors(marked[i]) {
				if index[u] >= 0 {
					boundary = append(boundary, index[u])
				}
			}
		}
		slices.Sort(boundary)
		boundary = slices.Compact(boundary)
		for i, u := range boundary {
			for _, v := range boundary[:i] {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	next := algorithms.Reduction{Deleted: r.Deleted, Undeletable: slices.Clone(r.Undeletable)}
	for _, v := range marked {
		next.Undeletable = append(next.Undeletable, r.Origin[v])
	}
	slices.Sort(next.Undeletable)
	for _, v := range kept {
		next.Origin = append(next.Origin, r.Origin[v])
	}
	for _, t := range r.Terminals {
		next.Terminals = append(next.Terminals, index[t])
	}
	var err error
	next.Graph, err = graph.New(len(kept), edges)
	return next, err
}
