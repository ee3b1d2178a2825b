package worker

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/matroid"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/runs"
)

// A task is what a variant does.
type task func(context.Context, *instances.Instance, *Request) (Answer, error)

// tasks returns a problem's variants. A new algorithm needs a line here.
func tasks(problem string) map[string]task {
	all := map[string]task{
		string(algorithms.Auto):    solver(algorithms.Auto, false),
		runs.VariantPreprocess:     preprocess,
		runs.VariantKernelSketch:   kernel(matroid.Sketch),
		runs.VariantKernelExplicit: kernel(matroid.Explicit),
	}
	solvers := []algorithms.Algorithm{algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed}
	if problem == "oct" {
		all[runs.VariantSimplify] = simplify
	} else {
		solvers = append(solvers, algorithms.ImpSeps)
		all[string(algorithms.Approx)] = solver(algorithms.Approx, false)
	}
	for _, algorithm := range solvers {
		all[string(algorithm)] = solver(algorithm, false)
		all[string(algorithm)+runs.ComponentsSuffix] = solver(algorithm, true)
	}
	return all
}

func findTask(problem, variant string) (task, error) {
	all := tasks(problem)
	if all[variant] == nil {
		return nil, fmt.Errorf("%s has no variant %q; it has %s", problem, variant, strings.Join(slices.Sorted(maps.Keys(all)), ", "))
	}
	return all[variant], nil
}

// CheckVariant returns an error unless the problem has the variant.
func CheckVariant(problem, variant string) error {
	_, err := findTask(problem, variant)
	return err
}

func solver(algorithm algorithms.Algorithm, components bool) task {
	return func(ctx context.Context, in *instances.Instance, request *Request) (Answer, error) {
		options := algorithms.Options{Algorithm: algorithm, Components: components, Threads: 1, Seed: request.Seed}
		var result algorithms.Result
		var err error
		started := time.Now()
		if request.Instance.Problem == "oct" {
			result, err = oct.Solve(ctx, in.Graph, options)
		} else {
			result, err = mwc.Solve(ctx, in.Graph, in.Terminals, options)
		}
		if err != nil {
			return Answer{}, err
		}
		s := &runs.SolveStatistics{Status: result.Status, Size: -1, LowerBound: result.LowerBound, Nodes: result.Nodes, Seconds: since(started)}
		if result.Status == algorithms.Optimal || result.Status == algorithms.Feasible {
			s.Size = len(result.Solution)
		}
		for _, v := range result.Solution {
			s.Solution = append(s.Solution, in.Name(v))
		}
		return Answer{Statistics: runs.Statistics{Solve: s}, Interrupted: result.Interrupted}, nil
	}
}

// since returns seconds, to the microsecond.
func since(started time.Time) float64 { return float64(time.Since(started).Microseconds()) / 1e6 }
