package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/matroid"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

func kernelCommand() *cobra.Command {
	return forEachProblem(kernelProblemCommand, &cobra.Command{
		Use:   "kernel PROBLEM FILE",
		Short: "Shrink an instance by Kratsch and Wahlström's matroid kernels",
		Example: `  graphsep kernel oct graph.dimacs --method explicit --memory-limit 8GiB
  graphsep kernel mwc network.edges --terminals a,b,c -k 12 --time-limit 1m`,
	})
}

// kernelFlags are the flags of the kernels.
type kernelFlags struct {
	input          *inputFlags
	options        matroid.Options
	limit          timeLimit
	budget         int
	memory, output string
	json, simple   bool
}

func kernelProblemCommand(p *problem.Problem) *cobra.Command {
	if p.Kernel == nil {
		return nil
	}
	cmd := &cobra.Command{
		Use:   p.Name + " FILE",
		Short: "Apply the " + p.Title + " kernel",
		Long: "Apply the " + p.Title + ` kernel.

Some optimal solution holds all the deleted vertices and none of the undeletable
ones. The reduced instance's optimum, plus the deleted vertices, is the input's.`,
		Example: fmt.Sprintf("  graphsep kernel %s input.dimacs -o reduced.dimacs --json", p.Name),
		Args:    operands("FILE"),
	}
	f := &kernelFlags{input: registerInput(cmd, p), options: matroid.Options{Method: matroid.Sketch}}
	f.limit.register(cmd)
	choiceFlag(cmd, &f.options.Method, "method", "how to find dependent tensors", matroid.Sketch, matroid.Explicit)
	flags := cmd.Flags()
	flags.StringVar(&f.memory, "memory-limit", "1GiB", "hold at most this `size` in matrices")
	flags.IntVar(&f.options.Threads, "threads", 0, "use at most `N` threads (default: one for each core)")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "seed the random choices with `N`")
	flags.StringVarP(&f.output, "output", "o", "", "write the reduced instance to `FILE`, as DIMACS")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	if p.KernelBudget {
		flags.IntVarP(&f.budget, "budget", "k", 0, "trust that the optimum is at most `N` (default: the size of approx's solution)")
	}
	if p.Simplify != nil {
		flags.BoolVar(&f.simple, "simple", false, "apply Wernicke's rules and the vertex cover rules in place of the kernel")
		cmd.MarkFlagsMutuallyExclusive("simple", "method")
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) }
	return cmd
}

// reduce returns no statistics for the simple rules.
func (f *kernelFlags) reduce(ctx context.Context, cmd *cobra.Command, in *instances.Instance) (*algorithms.Reduction, *matroid.Stats, error) {
	if f.simple {
		s, err := f.input.problem.Simplify(ctx, in.Graph)
		if err != nil {
			return nil, nil, err
		}
		return &s.Reduction, nil, nil
	}
	options := mwc.KernelOptions{Options: f.options}
	if cmd.Flags().Changed("budget") {
		options.Budget = &f.budget
	}
	k, err := f.input.problem.Kernel(ctx, in, options)
	if err != nil {
		return nil, nil, err
	}
	return &k.Reduction, &k.Stats, nil
}

// A kernelAnswer is what kernel prints.
type kernelAnswer struct {
	Deleted     []string `json:"deleted"`
	Undeletable []string `json:"undeletable"`
	Complete    bool     `json:"complete"`
	// Vertices and Edges are the reduced instance's, and null if the input was not read.
	Vertices *int    `json:"vertices"`
	Edges    *int    `json:"edges"`
	Seconds  float64 `json:"seconds"`
	*kernelStats
}

type kernelStats struct {
	Rank       int     `json:"rank"`
	Candidates int     `json:"candidates"`
	Marked     int     `json:"marked"`
	ErrorBound float64 `json:"error_bound"`
	// ExplicitBytes is a decimal string, since it can pass the range of a JSON reader's numbers.
	ExplicitBytes string `json:"explicit_bytes"`
	need          *big.Int
}

func (f *kernelFlags) check() error {
	var memory runs.Bytes
	if err := memory.UnmarshalText([]byte(f.memory)); err != nil {
		return usagef("--memory-limit: %w", err)
	}
	f.options.MemoryLimit = int64(memory)
	switch {
	case memory <= 0:
		return usagef("--memory-limit must be positive")
	case f.options.Threads < 0 || f.budget < 0:
		return usagef("--threads and -k cannot be negative")
	case f.output == "-" && f.json:
		return usagef("--json and -o - cannot share stdout")
	}
	return nil
}

func (f *kernelFlags) run(cmd *cobra.Command, path string) error {
	if err := f.check(); err != nil {
		return err
	}
	start := time.Now()
	ctx, cancel := f.limit.start(cmd)
	defer cancel()
	in, err := f.input.load(ctx, cmd, path)
	if errors.Is(err, errUnread) {
		return errors.Join(f.print(cmd, kernelAnswer{Deleted: []string{}, Undeletable: []string{}}, start), err)
	}
	if err != nil {
		return err
	}
	r, stats, err := f.reduce(ctx, cmd, in)
	if _, declined := errors.AsType[*matroid.MemoryError](err); declined {
		return fmt.Errorf("explicit declines: %w; use --method sketch, or raise --memory-limit", err)
	}
	if err != nil {
		return err
	}
	if !r.Complete && ctx.Err() == nil {
		warnf(cmd, "the memory limit of %s kept the kernel from its fixed point: raise --memory-limit", f.memory)
	}
	if f.output != "" {
		if err := writeReduced(cmd, f.output, in, r); err != nil {
			return err
		}
	}
	a := kernelAnswer{
		Deleted: problem.Names(in, r.Deleted), Undeletable: problem.Names(in, r.Undeletable), Complete: r.Complete,
		Vertices: new(r.Graph.N()), Edges: new(r.Graph.M()),
	}
	if stats != nil {
		a.kernelStats = &kernelStats{stats.Rank, stats.Candidates, stats.Marked, stats.ErrorBound, stats.ExplicitBytes.String(), stats.ExplicitBytes}
	}
	if err := f.print(cmd, a, start); err != nil || r.Complete {
		return err
	}
	return errInterrupted
}

func (f *kernelFlags) print(cmd *cobra.Command, a kernelAnswer, start time.Time) error {
	out := cmd.OutOrStdout()
	if f.output == "-" {
		out = cmd.ErrOrStderr()
	}
	if f.json {
		a.Seconds = float64(time.Since(start).Microseconds()) / 1e6
		return printJSON(out, a)
	}
	return printText(out, func(w io.Writer) {
		fmt.Fprintln(w, "complete:", a.Complete)
		if a.Vertices != nil {
			fmt.Fprintf(w, "reduced: %d vertices, %d edges\n", *a.Vertices, *a.Edges)
		}
		if s := a.kernelStats; s != nil {
			fmt.Fprintf(w, "marked: %d of %d candidates, at rank %d\n", s.Marked, s.Candidates, s.Rank)
			fmt.Fprintln(w, "explicit needs:", matroid.FormatBytes(s.need))
			fmt.Fprintf(w, "error bound: %.2g\n", s.ErrorBound)
		}
		printNames(w, "deleted", a.Deleted)
		printNames(w, "undeletable", a.Undeletable)
	})
}
