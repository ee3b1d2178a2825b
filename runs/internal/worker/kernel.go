package worker

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/matroid"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/runs"
)

func kernel(method matroid.Method, studyRanks bool) task {
	return func(ctx context.Context, in *instances.Instance, request *Request) (Answer, error) {
		// The rest of the run's memory is for the runtime, the graph and garbage.
		options := matroid.Options{Method: method, Seed: request.Seed, Threads: 1, MemoryLimit: request.MemoryLimit / 5 * 4, StudyRanks: studyRanks}
		started := time.Now()
		reduction, stats, greedy, err := kernelize(ctx, in, request.Instance, options)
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
			Seconds: since(started), K: stats.Rank, Settled: reduction.Complete && stats.Gammoids == 0,
			Candidates: stats.Candidates, Gammoids: stats.Gammoids, Marked: stats.Marked,
			Deleted: len(reduction.Deleted), Undeletable: len(reduction.Undeletable),
			LeftVertices: reduction.Graph.N(), LeftEdges: reduction.Graph.M(),
			Complete: reduction.Complete, ErrorBound: stats.ErrorBound, Log2NeedBytes: log2(stats.ExplicitBytes),
		}
		if request.Instance.Problem == "oct" {
			s.K, s.Untouched = len(greedy), new(untouched(in.Graph, greedy))
		}
		return Answer{Statistics: runs.Statistics{Kernel: s}, Interrupted: !reduction.Complete}, nil
	}
}

// kernelize gives the Multiway Cut kernel the optimum, which the study did too.
// For Odd Cycle Transversal it also returns the greedy solution.
func kernelize(ctx context.Context, in *instances.Instance, about runs.Instance, options matroid.Options) (*algorithms.Reduction, *matroid.Stats, []int32, error) {
	if about.Problem == "oct" {
		k, err := oct.Kernel(ctx, in.Graph, options)
		if err != nil {
			return nil, nil, nil, err
		}
		return &k.Reduction, &k.Stats, k.Greedy, nil
	}
	k, err := mwc.Kernel(ctx, in.Graph, in.Terminals, mwc.KernelOptions{Options: options, Budget: about.Optimum})
	if err != nil {
		return nil, nil, nil, err
	}
	return &k.Reduction, &k.Stats, nil, nil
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

func simplify(ctx context.Context, in *instances.Instance, _ *Request) (Answer, error) {
	started := time.Now()
	simplified, err := oct.Simplify(ctx, in.Graph)
	if err != nil {
		return Answer{}, err
	}
	s := &runs.SimplifyStatistics{
		Seconds: since(started), Removed: len(simplified.Removed), Forced: len(simplified.Deleted), Undeletable: len(simplified.Marked),
		LeftVertices: simplified.Graph.N(), LeftEdges: simplified.Graph.M(),
	}
	return Answer{Statistics: runs.Statistics{Simplify: s}, Interrupted: !simplified.Complete}, nil
}
