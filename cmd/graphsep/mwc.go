package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/instances"
)

func mwcCommand() *cobra.Command {
	return solveCommand(mwcProblem(),
		`Find a smallest set of vertices, none of them a terminal, without which no two
terminals are connected.

FILE is a graph in any common format, maybe compressed by gzip; - is stdin.
The terminals come from --terminals, or from the lines "t V" of a DIMACS file.`,
		`  graphsep mwc roads.csv --terminals Oslo,Rome,Riga --parts
  graphsep mwc network.graphml --terminals @servers.txt -k 10
  graphsep mwc instance.dimacs --algorithm impseps --components --json`)
}

func mwcProblem() problem {
	return problem{
		name:        "mwc",
		title:       "Multiway Cut",
		algorithms:  append(exactAlgorithms(), algorithms.ImpSeps, algorithms.ImpSepsPlain, algorithms.Approx),
		detail:      "parts",
		detailUsage: "also print the vertices that stay with each terminal",
		registerInput: func(cmd *cobra.Command) loader {
			var input inputFlags
			input.register(cmd, "mwc")
			return func(ctx context.Context, path string) (task, error) {
				in, err := input.load(ctx, cmd, "mwc", path)
				return mwcTask{in}, err
			}
		},
	}
}

type mwcTask struct{ *instances.Instance }

func (t mwcTask) solve(ctx context.Context, options algorithms.Options) (algorithms.Result, error) {
	return mwc.Solve(ctx, t.Graph, t.Terminals, options)
}

func (t mwcTask) certify(solution []int32) (certificate, error) {
	isTerminal := terminalSet(t.Instance)
	for _, v := range solution {
		if isTerminal[v] {
			return certificate{}, &refutation{Reason: fmt.Sprintf("it deletes the terminal %s", showName(t.Name(v)))}
		}
	}
	partOf, err := mwc.Verify(t.Graph, t.Terminals, solution)
	if joined, ok := errors.AsType[*mwc.PathError](err); ok {
		return certificate{}, &refutation{Reason: "a path between two terminals survives", Path: vertexNames(t, joined.Path)}
	}
	parts := make([]part, len(t.Terminals))
	for i, names := range groupNames(t, partOf, len(parts)) {
		parts[i] = part{t.Name(t.Terminals[i]), names}
	}
	return certificate{Parts: parts}, err
}

func terminalSet(in *instances.Instance) map[int32]bool {
	set := make(map[int32]bool, len(in.Terminals))
	for _, t := range in.Terminals {
		set[t] = true
	}
	return set
}

// adjacentTerminals returns two terminals that no cut can separate, or nil.
func adjacentTerminals(in *instances.Instance) []int32 {
	isTerminal := terminalSet(in)
	for _, t := range in.Terminals {
		for _, u := range in.Graph.Neighbors(t) {
			if isTerminal[u] {
				return []int32{t, u}
			}
		}
	}
	return nil
}
