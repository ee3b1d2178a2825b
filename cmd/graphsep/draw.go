package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/cmd/graphsep/internal/drawing"
)

func init() { subcommands = append(subcommands, drawCommand) }

func drawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw oct|mwc FILE [SOLUTION]",
		Short: "Draw a graph with its solution, as SVG or PNG",
		Example: `  graphsep draw oct network.csv -o network.svg
  graphsep draw mwc roads.csv cut.txt --terminals Oslo,Rome,Riga -o roads.png`,
	}
	cmd.AddCommand(drawProblemCommand(octProblem()), drawProblemCommand(mwcProblem()))
	return cmd
}

// A drawable is a task on a graph.
type drawable interface {
	task
	graph() *graph.Graph
	// picture takes a solution that has been certified.
	picture(solution []int32) (drawing.Picture, error)
}

func drawProblemCommand(p problem) *cobra.Command {
	cmd := &cobra.Command{
		Use:   p.name + " FILE [SOLUTION]",
		Short: "Draw a solution of " + p.title,
		Long: "Draw a graph with a solution of " + p.title + ", and the " + p.detail + ` that it leaves.

Without SOLUTION, draw solves the problem first.`,
		Example: fmt.Sprintf("  graphsep draw %[1]s input.txt -o input.svg\n  graphsep draw %[1]s input.txt solution.txt -o input.png", p.name),
		Args:    cobra.RangeArgs(1, 2),
	}
	load := p.registerInput(cmd)
	var limit timeLimit
	limit.register(cmd)
	output := cmd.Flags().StringP("output", "o", "", "write to `FILE`.svg or FILE.png (default: SVG to stdout)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format := drawing.Format(cmp.Or(strings.ToLower(strings.TrimPrefix(filepath.Ext(*output), ".")), "svg"))
		if format != drawing.SVG && format != drawing.PNG {
			return usagef("the output %q must end in .svg or .png", *output)
		}
		if err := checkOneStdin(args); err != nil {
			return err
		}
		ctx, cancel := limit.start(cmd)
		defer cancel()
		loaded, err := load(ctx, args[0])
		if err != nil {
			return err
		}
		t := loaded.(drawable)
		if err := drawing.CheckSize(t.graph()); err != nil {
			return err
		}
		solution, unproven := solutionToDraw(ctx, cmd, t, args[1:])
		if solution == nil {
			return unproven
		}
		picture, err := t.picture(solution)
		if err != nil {
			return err
		}
		if ctx = cmd.Context(); unproven != nil {
			ctx = context.WithoutCancel(ctx) // the signal that ended the search asks for this picture
		}
		return cmp.Or(writeOutput(cmd, *output, func(w io.Writer) error { return picture.Write(ctx, w, format) }), unproven)
	}
	return cmd
}

// solutionToDraw reads the solution from the path, if there is one, or finds it.
// With errInterrupted it still returns the best.
func solutionToDraw(ctx context.Context, cmd *cobra.Command, t task, paths []string) ([]int32, error) {
	if len(paths) > 0 {
		solution, err := readVertices(ctx, cmd, t, paths[0])
		if err == nil {
			_, err = t.certify(solution)
		}
		if err != nil {
			return nil, err
		}
		return solution, nil
	}
	result, err := solveWatched(ctx, cmd.ErrOrStderr(), t, algorithms.Options{})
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

func (t octTask) graph() *graph.Graph { return t.Graph }
func (t mwcTask) graph() *graph.Graph { return t.Graph }

func (t octTask) picture(solution []int32) (drawing.Picture, error) {
	sides, err := oct.Verify(t.Graph, solution)
	p := drawing.Picture{Graph: t.Graph, Name: t.Name, Groups: []string{"side 1", "side 2"}, Deleted: solution}
	for _, side := range sides {
		p.Group = append(p.Group, int32(side))
	}
	return p, err
}

func (t mwcTask) picture(solution []int32) (drawing.Picture, error) {
	parts, err := mwc.Verify(t.Graph, t.Terminals, solution)
	p := drawing.Picture{Graph: t.Graph, Name: t.Name, Group: parts, Deleted: solution, Terminals: t.Terminals}
	for _, terminal := range t.Terminals {
		p.Groups = append(p.Groups, "part of "+t.Name(terminal))
	}
	return p, err
}
