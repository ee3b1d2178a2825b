package main

import (
	"cmp"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
)

// solveFlags are the flags that the solvers share.
type solveFlags struct {
	options algorithms.Options
	budget  budget
	limit   timeLimit
	json    bool
	detail  bool
	verbose bool
	proof   string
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
	input.registerDeletion(cmd)
	f := &solveFlags{options: algorithms.Options{Algorithm: algorithms.Auto}}
	choiceFlag(cmd, &f.options.Algorithm, "algorithm", "the solver", names...)
	f.limit.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.options.Components, "components", false, "solve connected components apart during the search (the study's +CC)")
	flags.BoolVar(&f.options.WheelsFirst, "wheels-first", false, "make the csp variants branch on a wheel of the packing where there is one")
	flags.VarP(&f.budget, "budget", "k", "answer yes or no: is there a solution that costs at most `N`?")
	flags.IntVar(&f.options.Threads, "threads", 0, "use at most `N` threads (default: one for each core)")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "seed the random choices with `N`")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	flags.BoolVar(&f.verbose, "verbose", false,
		"print on stderr what the rules left, each new bound with its engine, and the time of each engine")
	flags.StringVar(&f.proof, "proof", "", "write the model to `STEM`.opb, and to STEM.pbp a proof that the checker VeriPB confirms")
	registerDetail(cmd, p, &f.detail)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.run(cmd, input, args[0]) }
	return cmd
}

func registerDetail(cmd *cobra.Command, p *problem.Problem, detail *bool) {
	if p.Detail != "" {
		cmd.Flags().BoolVar(detail, p.Detail, p.AlwaysDetail, p.DetailUsage)
	}
}

func (f *solveFlags) run(cmd *cobra.Command, input *inputFlags, path string) error {
	if f.options.Threads < 0 || f.budget.Sign() < 0 {
		return usagef("--threads and -k cannot be negative")
	}
	if err := cmp.Or(checkStem(cmd, f.proof, path, input.costs), input.chooseProblem()); err != nil {
		return err
	}
	p := input.problem
	if f.options.Algorithm != algorithms.Auto && (p.DeletesEdges() || input.costs+input.keep != "") {
		return usagef("%s is not defined for --costs, --keep or --delete edges: use %s", f.options.Algorithm, algorithms.Auto)
	}
	start := time.Now()
	ctx, cancel := f.limit.start(cmd)
	defer cancel()
	in, err := input.load(ctx, cmd, path)
	if errors.Is(err, errUnread) {
		if f.proof != "" {
			warnf(cmd, "no proof was written, since the input was not read to its end")
		}
		return errors.Join(f.print(cmd, answer{Status: algorithms.Unknown, LowerBound: "0"}, start), err)
	}
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("budget") {
		f.options.Budget = new(f.budget.scaled(in))
	}
	finish := func(algorithms.Status) {}
	if f.verbose {
		f.options.Trace, finish = verboseTrace(cmd.ErrOrStderr(), in.Decimal)
	}
	var result algorithms.Result
	err = withProof(f.proof, func(files *algorithms.Proof) (err error) {
		f.options.Proof = files
		result, err = solveWatched(ctx, cmd.ErrOrStderr(), p, in, f.options)
		return err
	})
	if err != nil {
		return err
	}
	finish(result.Status)
	a := newAnswer(input, in, result)
	if a.Size != nil && f.detail {
		if a.Certificate, err = p.Certify(in, result.Solution); err != nil {
			return err
		}
	}
	if result.Proof != nil {
		a.Proof = newProofAnswer(f.proof, in, result.Proof)
		defer explainProof(cmd, a, result.Proof.Corrected)
	}
	if err := f.print(cmd, a, start); err != nil || !result.Interrupted {
		return err
	}
	return errInterrupted
}

func (f *solveFlags) print(cmd *cobra.Command, a answer, start time.Time) error {
	a.Seconds = float64(time.Since(start).Microseconds()) / 1e6
	switch {
	case !cmd.Flags().Changed("budget"):
	case a.Size != nil:
		a.Answer = "yes"
	case a.Status == algorithms.Infeasible:
		a.Answer = "no"
	default:
		a.Answer = "unknown"
	}
	switch {
	case !f.json:
		return printText(cmd.OutOrStdout(), a.print)
	case a.edges == nil:
		return printJSON(cmd.OutOrStdout(), a)
	}
	return printJSON(cmd.OutOrStdout(), edgeAnswer{a, a.edges})
}
