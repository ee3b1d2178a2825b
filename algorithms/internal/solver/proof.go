package solver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

// grace is the most time that a proof gets after a signal has ended the first pass.
const grace = time.Second

func checkProof(p *algorithms.Proof) error {
	if p != nil && (p.Model == nil || p.Steps == nil) {
		return errors.New("a proof needs a writer for its model, and one for its steps")
	}
	return nil
}

// WriteModel writes the model of a task, as a solve with those options would.
func WriteModel(w io.Writer, options algorithms.Options, task Task) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	if err := checkCosts(options, task.Size); err != nil {
		return err
	}
	return task.Model().Write(w)
}

// prove solves an instance in two passes. The first is an ordinary solve, and gets half of the time.
// The second starts from its solution, on one thread, and uses only what can write its steps.
func (table Table[I]) prove(
	ctx context.Context, in I, options algorithms.Options, task Task,
) (algorithms.Result, error) {
	start, firstCtx := time.Now(), ctx
	if deadline, found := ctx.Deadline(); found {
		var cancel context.CancelFunc
		firstCtx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	first, err := table.solve(firstCtx, in, options, task)
	if err != nil {
		return first, err
	}
	solved := time.Now()
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), min(solved.Sub(start), grace))
		defer cancel()
	}
	model := task.Model()
	if err := model.Write(options.Proof.Model); err != nil {
		return algorithms.Result{}, err
	}
	result, err := table.secondPass(ctx, in, options, task, model, first)
	if err != nil {
		return algorithms.Result{}, err
	}
	result.Proof.Time = time.Since(solved)
	return result, nil
}

// secondPass writes the proof, and returns all that the two passes have found.
func (table Table[I]) secondPass(
	ctx context.Context, in I, options algorithms.Options, task Task, model *proof.Model, first algorithms.Result,
) (algorithms.Result, error) {
	files := options.Proof
	options = algorithms.Options{
		Algorithm: algorithms.Auto, Threads: 1, Seed: options.Seed, Progress: files.Progress,
		Budget: options.Budget, Costs: options.Costs, Keep: options.Keep,
	}
	switch {
	case task.isInfeasible(): // Then it costs something to delete only kept vertices, which the model forbids.
		options.Costs, options.Keep, options.Budget = make(graph.Costs, task.Size), nil, new(0)
		for _, v := range task.obstacle {
			options.Costs[v] = 1
		}
	case first.Status == algorithms.Optimal:
		options.Budget = nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	input := model.Start(files.Steps, options.Costs, cancel)
	provable := settings.With(proof.With(ctx, input), settings.From(ctx).Provable())
	if task.isInfeasible() { // A proof that stopped short of that would say nothing.
		provable = context.WithoutCancel(provable)
	}
	t := incumbent.New(provable, options)
	defer t.Stop()
	if first.Solution != nil {
		t.Offer(first.Solution)
	}
	if auto, _ := table.Find(options); !task.Unsolvable && !t.Done() {
		auto.Run(t, in, options)
	}
	if task.isInfeasible() {
		first.Proof = &algorithms.Proved{Complete: true, Infeasible: true}
		return first, input.Contradict()
	}
	return task.conclude(ctx, t, input, options, first)
}

// conclude ends the proof of an instance that has a solution.
func (task Task) conclude(
	ctx context.Context, t *incumbent.Tracker, input *proof.Instance, options algorithms.Options, first algorithms.Result,
) (algorithms.Result, error) {
	if t.Best() == nil {
		t.Offer(task.FirstFit())
	}
	reached, stopped := min(t.Lower(), t.Cutoff()), ctx.Err() != nil
	proved := &algorithms.Proved{Corrected: t.Upper() < first.LowerBound}
	proved.Complete = reached == t.Cutoff() || options.Budget != nil && t.Upper() <= *options.Budget
	if !proved.Corrected {
		t.Raise(first.LowerBound)
	}
	result, err := task.finish(ctx, t, options.Costs)
	if err != nil {
		return result, err
	}
	values, _ := task.Verify(t.Best()) // It has just passed.
	if proved.LowerBound, err = input.Conclude(t.Best(), values); err != nil {
		return result, err
	}
	if proved.LowerBound < reached {
		if !stopped {
			return result, fmt.Errorf("%w: the proof has the bound %d, and the search %d",
				algorithms.ErrInternal, proved.LowerBound, reached)
		}
		proved.Complete = false
	}
	if result.Status == algorithms.Infeasible { // The search claims no more than the budget needs.
		result.LowerBound = max(result.LowerBound, proved.LowerBound)
	}
	result.Nodes, result.Proof = result.Nodes+first.Nodes, proved
	result.Interrupted = !proved.Complete
	return result, nil
}
