package worker

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/matroid"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

func kernel(method matroid.Method, studyRanks bool) task {
	return func(ctx context.Context, p *problem.Problem, in *instances.Instance, request *Request) (Answer, error) {
		// The rest of the run's memory is for the runtime, the graph and garbage.
		options := matroid.Options{Method: method, Seed: request.Seed, Threads: 1, MemoryLimit: request.MemoryLimit / 5 * 4, StudyRanks: studyRanks}
		started := time.Now()
		// A kernel that takes a budget is given the optimum, as in the study.
		k, err := p.Kernel(ctx, in, mwc.KernelOptions{Options: options, Budget: request.Instance.Optimum})
		if refusal, ok := errors.AsType[*matroid.MemoryError](err); ok {
			s := &runs.KernelStatistics{Declined: true, Seconds: since(started)}
			if method == matroid.Explicit {
				s.Log2NeedBytes = log2(refusal.Need)
			}
			return Answer{Statistics: runs.Statistics{Kernel: s}}, nil
		}
		if err != nil {
			return Answer{}, err
		}
		s := &runs.KernelStatistics{
			Seconds: since(started), K: k.Rank, Settled: k.Complete && k.Gammoids == 0,
			Candidates: k.Candidates, Gammoids: k.Gammoids, Marked: k.Marked,
			Deleted: len(k.Deleted), Undeletable: len(k.Undeletable),
			LeftVertices: k.Graph.N(), LeftEdges: k.Graph.M(),
			Complete: k.Complete, ErrorBound: k.ErrorBound, Log2NeedBytes: log2(k.ExplicitBytes),
		}
		if !p.KernelBudget {
			s.K, s.Untouched = len(k.Greedy), new(untouched(in.Graph, k.Greedy))
		}
		return Answer{Statistics: runs.Statistics{Kernel: s}, Interrupted: !k.Complete}, nil
	}
}

// untouched counts the components of g that hold no vertex of a sorted solution.
func untouched(g *graph.Graph, solution []int32) (count int) {
	inSolution := func(v int32) bool { _, found := slices.BinarySearch(solution, v); return found }
	for _, component := range g.Components() {
		if !slices.ContainsFunc(component.Vertices, inSolution) {
			count++
		}
	}
	return count
}

// log2 is 0 for nil and 0. It is rounded, since platforms differ in the last bits.
func log2(n *big.Int) float64 {
	if n == nil || n.Sign() == 0 {
		return 0
	}
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(n).MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return math.Round((float64(exponent)+math.Log2(fraction))*1e6) / 1e6
}

func simplify(ctx context.Context, p *problem.Problem, in *instances.Instance, _ *Request) (Answer, error) {
	started := time.Now()
	simplified, err := p.Simplify(ctx, in.Graph)
	if err != nil {
		return Answer{}, err
	}
	s := &runs.SimplifyStatistics{
		Seconds: since(started), Removed: len(simplified.Removed), Forced: len(simplified.Deleted), Undeletable: len(simplified.Marked),
		LeftVertices: simplified.Graph.N(), LeftEdges: simplified.Graph.M(),
	}
	return Answer{Statistics: runs.Statistics{Simplify: s}, Interrupted: !simplified.Complete}, nil
}
