package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/internal/problem"
)

func preprocessCommand() *cobra.Command {
	return forEachProblem(preprocessProblemCommand, &cobra.Command{
		Use:   "preprocess PROBLEM FILE",
		Short: "Reduce an instance by the half-integral relaxation",
		Example: `  graphsep preprocess mwc roads.csv --terminals Oslo,Rome,Riga -o reduced.dimacs
  graphsep preprocess oct network.csv --json`,
	})
}

// A preprocessReport is what preprocess prints. Vertices and Edges are those of the reduced instance.
type preprocessReport struct {
	LP          float64  `json:"lp"`
	LB1         int      `json:"lb1"`
	LB2         int      `json:"lb2"`
	Deleted     []string `json:"deleted"`
	Undeletable []string `json:"undeletable"`
	Vertices    int      `json:"vertices"`
	Edges       int      `json:"edges"`
	Complete    bool     `json:"complete"`
}

func preprocessProblemCommand(p *problem.Problem) *cobra.Command {
	if p.Preprocess == nil {
		return nil
	}
	cmd := &cobra.Command{
		Use:   p.Name + " FILE",
		Short: "Preprocess " + p.Title,
		Long: "Run the half-integral algorithm for " + p.Title + ` up to its first branch.

Some optimal solution holds all deleted vertices and no undeletable one. The
optimum is the number of deleted vertices plus that of the reduced instance.`,
		Example: fmt.Sprintf("  graphsep preprocess %s input.dimacs -o reduced.dimacs --json", p.Name),
		Args:    operands("FILE"),
	}
	input := registerInput(cmd, p)
	var limit timeLimit
	limit.register(cmd)
	output := cmd.Flags().StringP("output", "o", "", "write the reduced instance to `FILE`, as DIMACS")
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "-" && *asJSON {
			return usagef("--json and -o - cannot share stdout")
		}
		ctx, cancel := limit.start(cmd)
		defer cancel()
		in, err := input.load(ctx, cmd, args[0])
		if errors.Is(err, errUnread) && *asJSON {
			return errors.Join(printJSON(cmd.OutOrStdout(), preprocessReport{Deleted: []string{}, Undeletable: []string{}}), err)
		}
		if err != nil {
			return err
		}
		r, err := p.Preprocess(ctx, in)
		if err == nil && *output != "" {
			err = writeReduced(cmd, *output, in, &r.Reduction)
		}
		if err != nil {
			return err
		}
		report := preprocessReport{
			r.LP, r.LB1, r.LB2, problem.Names(in, r.Deleted), problem.Names(in, r.Undeletable), r.Graph.N(), r.Graph.M(), r.Complete,
		}
		if *asJSON {
			err = printJSON(cmd.OutOrStdout(), report)
		} else if *output != "-" {
			err = printText(cmd.OutOrStdout(), report.print)
		}
		if err == nil && !r.Complete {
			return errInterrupted
		}
		return err
	}
	return cmd
}

func (r preprocessReport) print(w io.Writer) {
	fmt.Fprintf(w, "lp: %.1f\nlb1: %d\nlb2: %d\n", r.LP, r.LB1, r.LB2)
	printNames(w, "deleted", r.Deleted)
	printNames(w, "undeletable", r.Undeletable)
	fmt.Fprintf(w, "reduced: %d vertices, %d edges\n", r.Vertices, r.Edges)
}
