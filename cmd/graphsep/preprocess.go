package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
)

func init() { subcommands = append(subcommands, preprocessCommand) }

func preprocessCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "preprocess oct|mwc FILE",
		Short: "Reduce an instance by the half-integral relaxation",
		Example: `  graphsep preprocess mwc roads.csv --terminals Oslo,Rome,Riga -o reduced.dimacs
  graphsep preprocess oct network.csv --json`,
	}
	cmd.AddCommand(
		preprocessProblemCommand(octProblem(), func(ctx context.Context, in *instances.Instance) (*algorithms.Preprocessed, error) {
			return oct.Preprocess(ctx, in.Graph)
		}),
		preprocessProblemCommand(mwcProblem(), func(ctx context.Context, in *instances.Instance) (*algorithms.Preprocessed, error) {
			return mwc.Preprocess(ctx, in.Graph, in.Terminals)
		}),
	)
	return cmd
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

func preprocessProblemCommand(p problem, preprocess func(context.Context, *instances.Instance) (*algorithms.Preprocessed, error)) *cobra.Command {
	cmd := &cobra.Command{
		Use:   p.name + " FILE",
		Short: "Preprocess " + p.title,
		Long: "Run the half-integral algorithm for " + p.title + ` up to its first branch.

Some optimal solution holds all deleted vertices and no undeletable one. The
optimum is the number of deleted vertices plus that of the reduced instance.`,
		Example: fmt.Sprintf("  graphsep preprocess %s input.dimacs -o reduced.dimacs --json", p.name),
		Args:    operands("FILE"),
	}
	var (
		input inputFlags
		limit timeLimit
	)
	input.register(cmd, p.name)
	limit.register(cmd)
	output := cmd.Flags().StringP("output", "o", "", "write the reduced instance to `FILE`, as DIMACS")
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "-" && *asJSON {
			return usagef("--json and -o - cannot share stdout")
		}
		ctx, cancel := limit.start(cmd)
		defer cancel()
		in, err := input.load(ctx, cmd, p.name, args[0])
		if errors.Is(err, errUnread) && *asJSON {
			return errors.Join(printJSON(cmd.OutOrStdout(), preprocessReport{Deleted: []string{}, Undeletable: []string{}}), err)
		}
		if err != nil {
			return err
		}
		r, err := preprocess(ctx, in)
		if err == nil && *output != "" {
			err = writeReduced(cmd, *output, in, &r.Reduction)
		}
		if err != nil {
			return err
		}
		report := preprocessReport{
			r.LP, r.LB1, r.LB2, vertexNames(in, r.Deleted), vertexNames(in, r.Undeletable), r.Graph.N(), r.Graph.M(), r.Complete,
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
