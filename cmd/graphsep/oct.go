package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
)

func octCommand() *cobra.Command {
	return solveCommand(octProblem(),
		`Find a smallest set of vertices without which the graph is bipartite.

FILE is a graph in any common format, maybe compressed by gzip; - is stdin.`,
		`  graphsep oct network.csv --sides
  graphsep oct big.mtx.gz --time-limit 5m --json
  printf 'a b\nb c\nc a\n' | graphsep oct - -k 1`)
}

func octProblem() problem {
	return problem{
		name:        "oct",
		title:       "Odd Cycle Transversal",
		algorithms:  exactAlgorithms(),
		detail:      "sides",
		detailUsage: "also print the two sides",
		registerInput: func(cmd *cobra.Command) loader {
			var input inputFlags
			input.register(cmd, "oct")
			return func(ctx context.Context, path string) (task, error) {
				in, err := input.load(ctx, cmd, "oct", path)
				return octTask{in}, err
			}
		},
	}
}

type octTask struct{ *instances.Instance }

func (t octTask) solve(ctx context.Context, options algorithms.Options) (algorithms.Result, error) {
	return oct.Solve(ctx, t.Graph, options)
}

func (t octTask) certify(solution []int32) (certificate, error) {
	sides, err := oct.Verify(t.Graph, solution)
	if odd, ok := errors.AsType[*oct.OddCycleError](err); ok {
		return certificate{}, &refutation{Reason: "an odd cycle survives", Cycle: vertexNames(t, odd.Cycle)}
	}
	return certificate{Sides: groupNames(t, sides, 2)}, err
}

// groupNames lists the names in each of some groups. A vertex in group -1 is in none.
func groupNames[G int8 | int32](in vocabulary, groupOf []G, groups int) [][]string {
	names := make([][]string, groups)
	for i := range names {
		names[i] = []string{}
	}
	for v, group := range groupOf {
		if group >= 0 {
			names[group] = append(names[group], in.Name(int32(v)))
		}
	}
	return names
}
