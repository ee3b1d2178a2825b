package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/cmd/graphsep/internal/drawing"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
)

func drawCommand() *cobra.Command {
	return forEachProblem(drawProblemCommand, &cobra.Command{
		Use:   "draw PROBLEM FILE [SOLUTION]",
		Short: "Draw a graph with its solution, as SVG or PNG",
		Example: `  graphsep draw oct network.csv -o network.svg
  graphsep draw mwc roads.csv cut.txt --terminals Oslo,Rome,Riga -o roads.png`,
	})
}

func drawProblemCommand(p *problem.Problem) *cobra.Command {
	if p.Constraints {
		return nil
	}
	cmd := &cobra.Command{
		Use:   p.Name + " FILE [SOLUTION]",
		Short: "Draw a solution of " + p.Title,
		Long: "Draw a graph with a solution of " + p.Title + ", and the " + p.Detail + ` that it leaves.

Without SOLUTION, draw solves the problem first.`,
		Example: fmt.Sprintf("  graphsep draw %[1]s input.txt -o input.svg\n  graphsep draw %[1]s input.txt solution.txt -o input.png", p.Name),
		Args:    cobra.RangeArgs(1, 2),
	}
	input := registerInput(cmd, p)
	input.registerDeletion(cmd)
	var limit timeLimit
	limit.register(cmd)
	output := cmd.Flags().StringP("output", "o", "", "write to `FILE`.svg or FILE.png (default: SVG to stdout)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format := drawing.Format(cmp.Or(strings.ToLower(strings.TrimPrefix(filepath.Ext(*output), ".")), "svg"))
		if format != drawing.SVG && format != drawing.PNG {
			return usagef("the output %q must end in .svg or .png", *output)
		}
		if err := cmp.Or(checkOneStdin(args...), input.chooseProblem()); err != nil {
			return err
		}
		p := input.problem
		ctx, cancel := limit.start(cmd)
		defer cancel()
		in, err := input.load(ctx, cmd, args[0])
		if err != nil {
			return err
		}
		if err := drawing.CheckSize(in.Graph); err != nil {
			return err
		}
		solution, unproven := solutionToDraw(ctx, cmd, input, in, args[1:])
		if solution == nil {
			return unproven
		}
		c, err := p.Check(in, solution)
		if err != nil {
			return err
		}
		picture := drawing.Picture{Graph: in.Graph, Name: in.Name, Group: c.Group, Groups: c.Groups, Deleted: solution, Edges: in.Edges}
		if p.DeletesEdges() {
			picture.Deleted, picture.DeletedEdges = nil, solution
		}
		if c.Group == nil {
			picture.Group = slices.Repeat([]int32{-1}, in.Graph.N())
		}
		if p.Terminals {
			picture.Terminals = in.Terminals
		}
		err = writeOutput(cmd, *output, func(w io.Writer) error {
			finished, err := picture.Write(ctx, w, format)
			if !finished {
				unproven = errInterrupted
			}
			return err
		})
		return cmp.Or(err, unproven)
	}
	return cmd
}

// solutionToDraw reads the solution from the path, if there is one, or finds it.
// With errInterrupted it still returns the best.
func solutionToDraw(ctx context.Context, cmd *cobra.Command, input *inputFlags, in *instances.Instance, paths []string) ([]int32, error) {
	if len(paths) > 0 {
		return input.readSolution(ctx, cmd, in, paths[0])
	}
	result, err := solveWatched(ctx, cmd.ErrOrStderr(), input.problem, in, algorithms.Options{})
	switch {
	case err != nil:
		return nil, err
	case result.Status == algorithms.Infeasible:
		return nil, errors.New("there is no solution to draw")
	case result.Interrupted:
		return result.Solution, errInterrupted
	}
	return result.Solution, nil
}
