package suites

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/generate"
)

// SurveyOptions configure Survey.
type SurveyOptions struct {
	// Suites names the generated suites to solve again; none means all.
	Suites []string
	// TimeLimit applies to each draw. Zero is no limit.
	TimeLimit time.Duration
	// Threads is passed to the solver.
	Threads int
	// Progress, if not nil, is told of each draw that has been solved again.
	Progress func(Draw)
}

// Survey works out the record: it generates each draw, solves it with auto and
// approx, and decides whether its suite keeps it. The result covers every generated
// suite; those not asked for keep their lines of the built-in record. So does a draw
// that is unchanged, but that this survey had too little time to settle.
func Survey(ctx context.Context, store *catalogue.Store, options SurveyOptions) ([]Draw, error) {
	for _, name := range options.Suites {
		d, err := define(name)
		if err != nil {
			return nil, err
		}
		if d.draws == nil {
			return nil, fmt.Errorf("%s is not a generated suite", name)
		}
	}
	var draws []Draw
	for _, d := range definitions() {
		if d.draws == nil {
			continue
		}
		for _, e := range d.draws() {
			old, known := recorded(e.Name)
			if len(options.Suites) > 0 && !slices.Contains(options.Suites, d.name) {
				if known {
					draws = append(draws, old)
				}
				continue
			}
			draw, err := d.survey(ctx, store, e, old, options)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", e.Name, err)
			}
			if options.Progress != nil {
				options.Progress(draw)
			}
			draws = append(draws, draw)
		}
	}
	return draws, nil
}

func (d definition) survey(ctx context.Context, store *catalogue.Store, e Entry, old Draw, options SurveyOptions) (Draw, error) {
	draw := Draw{Suite: d.name, Name: e.Name, Verdict: Kept, Approx: Unknown, Optimum: Unknown}
	in, err := e.Load(store)
	if errors.Is(err, generate.ErrNotScattered) {
		draw.Verdict = NoTerminals
		return draw, nil
	}
	if err != nil {
		return Draw{}, err
	}
	draw.Vertices, draw.Edges, draw.Terminals, draw.Checksum = in.Graph.N(), in.Graph.M(), len(in.Terminals), checksum(in)
	if d.problem == MWC {
		approx, err := mwc.Solve(ctx, in.Graph, in.Terminals, algorithms.Options{Algorithm: algorithms.Approx})
		if err != nil {
			return Draw{}, err
		}
		draw.Approx = len(approx.Solution)
	}
	result, err := d.problem.solve(ctx, in, options)
	if err != nil {
		return Draw{}, err
	}
	if ctx.Err() != nil {
		return Draw{}, ctx.Err()
	}
	if result.Status == algorithms.Optimal {
		draw.Optimum = len(result.Solution)
	}
	if old.Checksum == draw.Checksum && old.Optimum != Unknown {
		if old.Optimum < result.LowerBound || result.Solution != nil && old.Optimum > len(result.Solution) {
			return Draw{}, fmt.Errorf("the record has the optimum %d, but the solver is %s with lower bound %d and size %d",
				old.Optimum, result.Status, result.LowerBound, len(result.Solution))
		}
		draw.Optimum = old.Optimum
	}
	switch {
	case !d.filtered:
	case draw.Optimum == Unknown:
		draw.Verdict = Undecided
	case draw.Optimum == draw.Approx:
		draw.Verdict = ApproxOptimal
	}
	return draw, nil
}

func (p Problem) solve(ctx context.Context, in *instances.Instance, options SurveyOptions) (algorithms.Result, error) {
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	if p == OCT {
		return oct.Solve(ctx, in.Graph, algorithms.Options{Threads: options.Threads})
	}
	return mwc.Solve(ctx, in.Graph, in.Terminals, algorithms.Options{Threads: options.Threads})
}
