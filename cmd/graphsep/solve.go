package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
)

// solveFlags are the flags that the solvers share.
type solveFlags struct {
	options algorithms.Options
	budget  int
	limit   timeLimit
	json    bool
	detail  bool
}

// solveCommand returns the command that solves a problem.
func solveCommand(p *problem.Problem) *cobra.Command {
	cmd := &cobra.Command{Use: p.Name + " FILE", Short: "Solve " + p.Title, Long: p.Help, Example: p.Example, Args: operands("FILE")}
	if !p.Constraints {
		cmd.Long += "\n\nFILE is a graph in any common format, maybe compressed; - is stdin."
	}
	var names []algorithms.Algorithm
	for _, a := range p.Algorithms {
		names = append(names, a.Name)
	}
	input := registerInput(cmd, p)
	f := &solveFlags{options: algorithms.Options{Algorithm: algorithms.Auto}}
	choiceFlag(cmd, &f.options.Algorithm, "algorithm", "the solver", names...)
	f.limit.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.options.Components, "components", false, "solve connected components apart during the search (the study's +CC)")
	flags.BoolVar(&f.options.WheelsFirst, "wheels-first", false, "make the csp variants branch on a wheel of the packing where there is one")
	flags.IntVarP(&f.budget, "budget", "k", 0, "answer yes or no: is there a solution of at most `N` deletions?")
	flags.IntVar(&f.options.Threads, "threads", 0, "use at most `N` threads (default: one for each core)")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "seed the random choices with `N`")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	registerDetail(cmd, p, &f.detail)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.run(cmd, input, args[0]) }
	return cmd
}

func registerDetail(cmd *cobra.Command, p *problem.Problem, detail *bool) {
	if p.Detail != "" {
		cmd.Flags().BoolVar(detail, p.Detail, false, p.DetailUsage)
	}
}

// An answer is what a solver prints.
type answer struct {
	// Answer is yes, no or unknown, under -k.
	Answer     string            `json:"answer,omitzero"`
	Status     algorithms.Status `json:"status"`
	Size       *int              `json:"size"`
	LowerBound int               `json:"lower_bound"`
	Solution   []string          `json:"solution"`
	Nodes      int64             `json:"nodes"`
	Seconds    float64           `json:"seconds"`
	problem.Certificate
}

func (f *solveFlags) run(cmd *cobra.Command, input *inputFlags, path string) error {
	if f.options.Threads < 0 || f.budget < 0 {
		return usagef("--threads and -k cannot be negative")
	}
	if cmd.Flags().Changed("budget") {
		f.options.Budget = &f.budget
	}
	start := time.Now()
	ctx, cancel := f.limit.start(cmd)
	defer cancel()
	in, err := input.load(ctx, cmd, path)
	if errors.Is(err, errUnread) {
		return errors.Join(f.print(cmd, answer{Status: algorithms.Unknown}, start), err)
	}
	if err != nil {
		return err
	}
	result, err := solveWatched(ctx, cmd.ErrOrStderr(), input.problem, in, f.options)
	if err != nil {
		return err
	}
	a := answer{Status: result.Status, LowerBound: result.LowerBound, Nodes: result.Nodes}
	if result.Status == algorithms.Optimal || result.Status == algorithms.Feasible {
		a.Size, a.Solution = new(len(result.Solution)), problem.Names(in, result.Solution)
		if f.detail {
			if a.Certificate, err = input.problem.Certify(in, result.Solution); err != nil {
				return err
			}
		}
	}
	if err := f.print(cmd, a, start); err != nil || !result.Interrupted {
		return err
	}
	return errInterrupted
}

func (f *solveFlags) print(cmd *cobra.Command, a answer, start time.Time) error {
	a.Seconds = float64(time.Since(start).Microseconds()) / 1e6
	switch {
	case f.options.Budget == nil:
	case a.Size != nil:
		a.Answer = "yes"
	case a.Status == algorithms.Infeasible:
		a.Answer = "no"
	default:
		a.Answer = "unknown"
	}
	if f.json {
		return printJSON(cmd.OutOrStdout(), a)
	}
	return printText(cmd.OutOrStdout(), func(w io.Writer) {
		if a.Answer != "" {
			fmt.Fprintln(w, "answer:", a.Answer)
		}
		fmt.Fprintln(w, "status:", a.Status)
		if a.Status != algorithms.Optimal && a.LowerBound > 0 {
			fmt.Fprintln(w, "lower bound:", a.LowerBound)
		}
		if a.Size != nil {
			fmt.Fprintln(w, "size:", *a.Size)
			printNames(w, "solution", a.Solution)
		}
		printCertificate(w, a.Certificate)
	})
}
