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
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// A task is what a variant does.
type task func(context.Context, *problem.Problem, *instances.Instance, *Request) (Answer, error)

// tasks returns a problem's variants: each algorithm with each choice of the options that it heeds, and the reductions.
func tasks(p *problem.Problem) map[string]task {
	all := map[string]task{}
	for _, a := range p.Algorithms {
		for _, wheels := range []bool{false, a.WheelsFirst} {
			name, options := string(a.Name), algorithms.Options{Algorithm: a.Name, WheelsFirst: wheels}
			if wheels {
				name += runs.WheelsSuffix
			}
			all[name] = solver(options)
			if options.Components = true; a.Components {
				all[name+runs.ComponentsSuffix] = solver(options)
			}
		}
	}
	if p.Preprocess != nil {
		all[runs.VariantPreprocess] = preprocess
	}
	if p.Kernel != nil {
		all[runs.VariantKernelSketch] = kernel(matroid.Sketch, false)
		all[runs.VariantKernelExplicit] = kernel(matroid.Explicit, false)
		all[runs.VariantKernelStudyRanks] = kernel(matroid.Sketch, true)
	}
	if p.Simplify != nil {
		all[runs.VariantSimplify] = simplify
	}
	return all
}

func findTask(p *problem.Problem, variant string) (task, error) {
	all := tasks(p)
	if all[variant] == nil {
		return nil, fmt.Errorf("%s has no variant %q; it has %s", p.Name, variant, strings.Join(slices.Sorted(maps.Keys(all)), ", "))
	}
	return all[variant], nil
}

// CheckVariant returns an error unless the problem has the variant.
func CheckVariant(p *problem.Problem, variant string) error {
	_, err := findTask(p, variant)
	return err
}

func solver(options algorithms.Options) task {
	return func(ctx context.Context, p *problem.Problem, in *instances.Instance, request *Request) (Answer, error) {
		options.Threads, options.Seed = 1, request.Seed
		started := time.Now()
		result, err := p.Solve(ctx, in, options)
		s := &runs.SolveStatistics{Status: result.Status, Size: -1, LowerBound: result.LowerBound, Nodes: result.Nodes, Seconds: since(started)}
		if result.Status == algorithms.Optimal || result.Status == algorithms.Feasible {
			s.Size, s.Solution = result.Cost, p.Words(in, result.Solution)
		}
		return Answer{Statistics: runs.Statistics{Solve: s}, Interrupted: result.Interrupted}, err
	}
}

// since returns seconds, to a tenth of a microsecond.
func since(started time.Time) float64 { return float64(time.Since(started).Nanoseconds()/100) / 1e7 }
