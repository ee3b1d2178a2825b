package main

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/internal/problem"
)

// An inspection is what inspect prints.
type inspection struct {
	Packing    []string    `json:"packing,omitzero"`
	Format     string      `json:"format"`
	Columns    []string    `json:"columns,omitzero"`
	Vertices   int         `json:"vertices"`
	Edges      int         `json:"edges"`
	Loops      int         `json:"loops"`
	Components int         `json:"components"`
	Terminals  []string    `json:"terminals,omitzero"`
	Notes      []string    `json:"notes,omitzero"`
	FirstEdges [][2]string `json:"first_edges"`
}

func inspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "inspect FILE",
		Short:   "Show how a file is read, without solving it",
		Long:    "Show the format, the columns, the counts and the first edges of a graph file, and what was merged or ignored.",
		Example: "  graphsep inspect network.csv\n  graphsep inspect games.xlsx --part 2024 --columns home,away --json",
		Args:    operands("FILE"),
	}
	input := registerInput(cmd, &problem.Problem{Loops: true, Terminals: true})
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	shown := cmd.Flags().Int("edges", 5, "show the first `N` edges")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := input.load(cmd.Context(), cmd, args[0])
		if err != nil {
			return err
		}
		r, g := input.report, in.Graph
		i := inspection{r.Packing, r.Format, r.Columns, g.N(), g.M(), len(g.Loops()), len(g.Components()), nil, r.Notes, [][2]string{}}
		if len(in.Terminals) > 0 {
			i.Terminals = problem.Names(in, in.Terminals)
		}
		for e := range g.Edges() {
			if len(i.FirstEdges) >= *shown {
				break
			}
			i.FirstEdges = append(i.FirstEdges, [2]string{in.Name(e.U), in.Name(e.V)})
		}
		if *asJSON {
			return printJSON(cmd.OutOrStdout(), i)
		}
		return printText(cmd.OutOrStdout(), i.print)
	}
	return cmd
}

func (i inspection) print(w io.Writer) {
	// What a file calls its columns and parts must not command the terminal.
	line := func(label string, values ...string) {
		for _, value := range values {
			fmt.Fprintf(w, "%s: %s\n", label, strings.Map(func(r rune) rune {
				if !unicode.IsGraphic(r) {
					return '?'
				}
				return r
			}, value))
		}
	}
	line("packing", i.Packing...)
	line("format", i.Format)
	if i.Columns != nil {
		line("columns", strings.Join(i.Columns, ", "))
	}
	fmt.Fprintf(w, "vertices: %d\nedges: %d\nloops: %d\ncomponents: %d\n", i.Vertices, i.Edges, i.Loops, i.Components)
	if i.Terminals != nil {
		printNames(w, "terminals", i.Terminals)
	}
	line("note", i.Notes...)
	for _, e := range i.FirstEdges {
		printNames(w, "edge", e[:])
	}
}
