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
		string(algorithms.Auto):      solver(algorithms.Options{Algorithm: algorithms.Auto}),
		runs.VariantPreprocess:       preprocess,
		runs.VariantKernelSketch:     kernel(matroid.Sketch, false),
		runs.VariantKernelExplicit:   kernel(matroid.Explicit, false),
		runs.VariantKernelStudyRanks: kernel(matroid.Sketch, true),
	}
	addSolver := func(name string, options algorithms.Options) {
		all[name] = solver(options)
		options.Components = true
		all[name+runs.ComponentsSuffix] = solver(options)
	}
	for _, algorithm := range []algorithms.Algorithm{algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed} {
		addSolver(string(algorithm), algorithms.Options{Algorithm: algorithm})
		addSolver(string(algorithm)+runs.WheelsSuffix, algorithms.Options{Algorithm: algorithm, WheelsFirst: true})
	}
	if problem == "oct" {
		all[runs.VariantSimplify] = simplify
		return all
	}
	all[string(algorithms.Approx)] = solver(algorithms.Options{Algorithm: algorithms.Approx})
	for _, algorithm := range []algorithms.Algorithm{algorithms.ImpSeps, algorithms.ImpSepsPlain} {
		addSolver(string(algorithm), algorithms.Options{Algorithm: algorithm})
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

func solver(options algorithms.Options) task {
	return func(ctx context.Context, in *instances.Instance, request *Request) (Answer, error) {
		options.Threads, options.Seed = 1, request.Seed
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

// since returns seconds, to a tenth of a microsecond.
func since(started time.Time) float64 { return float64(time.Since(started).Nanoseconds()/100) / 1e7 }
