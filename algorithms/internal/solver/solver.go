// Package solver holds what the solvers of all problems share: the table of a
// problem's algorithms, and the environment of an auto solver.
package solver

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/internal/failure"
)

// An Env is what the engines of an auto solver share: their threads, their seed, their settings and their proof.
type Env struct {
	Pool *parallel.Pool
	Seed uint64
	*settings.Table
	// Input is the instance as the proof sees it, or nil if none is written.
	Input *proof.Instance
}

// NewEnv returns the Env of a solve. The caller must close its pool.
func NewEnv(t *incumbent.Tracker, options algorithms.Options) Env {
	pool := parallel.New(parallel.Threads(options.Threads), t.Stop)
	return Env{pool, options.Seed, settings.From(t.Context()), proof.From(t.Context())}
}

// An Algorithm solves instances of the type I.
type Algorithm[I any] struct {
	algorithms.Description
	// Run reports solutions and bounds to the tracker, and returns when that stops.
	Run func(t *incumbent.Tracker, in I, options algorithms.Options)
}

// Entry returns the algorithm of a name, which heeds none of the study's options.
func Entry[I any](name algorithms.Algorithm, run func(*incumbent.Tracker, I, algorithms.Options)) []Algorithm[I] {
	return []Algorithm[I]{{algorithms.Description{Name: name}, run}}
}

// Study returns the study's four variants of the half-integral algorithm, which run tells apart.
func Study[I any](run func(*incumbent.Tracker, I, algorithms.Options)) (variants []Algorithm[I]) {
	for _, name := range []algorithms.Algorithm{
		algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed,
	} {
		variants = append(variants, Algorithm[I]{
			Description: algorithms.Description{Name: name, Components: true, WheelsFirst: true},
			Run:         run,
		})
	}
	return variants
}

// A Table lists the algorithms of one problem.
type Table[I any] []Algorithm[I]

// Describe lists the algorithms for users.
func (table Table[I]) Describe() (all []algorithms.Description) {
	for _, a := range table {
		all = append(all, a.Description)
	}
	return all
}

// A Task is what a table needs to know of an instance, beside the instance itself.
type Task struct {
	// Size is the number of things that may be deleted.
	Size int
	// Fixed lists those that no solution holds, by the problem's own rules.
	Fixed []int32
	// FirstFit is the answer of a solve that ended before it had one. It need not heed Options.Keep.
	FirstFit func() []int32
	// Verify returns the value of each vertex that a solution keeps, as the model numbers them.
	Verify func(solution []int32) (values []int32, err error)
	// Model returns that of a proof.
	Model func() *proof.Model
	// Unsolvable says that the problem's own rules allow no solution.
	Unsolvable bool
	// obstacle lists the kept vertices if they allow none.
	obstacle []int32
}

// Sides turns what a verifier of two sides returns into what Task.Verify does.
func Sides(sides []int8, err error) ([]int32, error) {
	values := make([]int32, len(sides))
	for v, side := range sides {
		values[v] = int32(side)
	}
	return values, err
}

// Solve runs the algorithm that the options name. No solution is returned that has not been verified.
// A panic on any thread becomes an error.
func (table Table[I]) Solve(
	ctx context.Context, in I, options algorithms.Options, task Task,
) (result algorithms.Result, err error) {
	if err := table.check(ctx, options, task.Size); err != nil {
		return result, err
	}
	defer func() {
		if recovered := recover(); recovered != nil {
			result, err = algorithms.Result{}, failure.Of(recovered)
		}
	}()
	if len(options.Keep) > 0 {
		task = task.keeping(options.Keep)
	}
	if options.Proof != nil {
		return table.prove(ctx, in, options, task)
	}
	return table.solve(ctx, in, options, task)
}

func (table Table[I]) solve(
	ctx context.Context, in I, options algorithms.Options, task Task,
) (algorithms.Result, error) {
	if task.isInfeasible() {
		return algorithms.Result{Status: algorithms.Infeasible}, nil
	}
	a, _ := table.Find(options) // Solve has checked that.
	options.Algorithm = a.Name
	t := incumbent.New(ctx, options)
	defer t.Stop()
	a.Run(t, in, options)
	return task.finish(ctx, t, options.Costs)
}

// finish returns the result of a tracker, with a solution that has been verified.
func (task Task) finish(ctx context.Context, t *incumbent.Tracker, costs graph.Costs) (algorithms.Result, error) {
	if t.Best() == nil {
		t.By(incumbent.LocalSearch).Offer(task.FirstFit())
	}
	result, err := t.Finish(task.check)
	result.Solution = task.dropUnneeded(ctx, result.Solution, costs)
	return result, err
}

func (task Task) isInfeasible() bool { return task.Unsolvable || task.obstacle != nil }

func (task Task) check(solution []int32) error {
	_, err := task.Verify(solution)
	return err
}

// Find returns the algorithm that the options name, unless they are wrong.
func (table Table[I]) Find(options algorithms.Options) (Algorithm[I], error) {
	if options.Threads < 0 {
		return Algorithm[I]{}, fmt.Errorf("cannot run on %d threads", options.Threads)
	}
	if cmp.Or(options.Algorithm, algorithms.Auto) != algorithms.Auto &&
		(options.Costs != nil || len(options.Keep) > 0) {
		return Algorithm[I]{}, fmt.Errorf("%s is not defined for costs or kept vertices: use %s",
			options.Algorithm, algorithms.Auto)
	}
	var names []string
	for _, a := range table {
		if a.Name == cmp.Or(options.Algorithm, algorithms.Auto) {
			return a, nil
		}
		names = append(names, string(a.Name))
	}
	return Algorithm[I]{}, fmt.Errorf("%q is no algorithm for this problem: use %s",
		options.Algorithm, strings.Join(names, ", "))
}
