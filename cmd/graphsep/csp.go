package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/csp"
	"github.com/graphsep/graphsep/instances"
)

func cspCommand() *cobra.Command {
	return solveCommand(cspProblem(),
		`Find a smallest set of variables without which all constraints can hold.

FILE has one statement a line, starting with the domain; - is stdin.

  domain 3 | domain red green blue   the values: 0, 1, 2, or by name
  variables X Y ...                  optional; any use declares a variable
  assign X A                         X = A
  equal X Y                          X = Y
  unequal X Y                        X != Y, on two values only
  permutation X Y A B ...            Y = A if X has the first value, B if the second, ...
  either X A Y B                     X = A or Y = B
  relation X Y A:B A:B ...           the allowed pairs, if they are 0/1/all`,
		`  graphsep csp labels.csp --values
  printf 'domain 2\nequal a b\nequal b c\nunequal c a\n' | graphsep csp -`)
}

func cspProblem() problem {
	return problem{
		name:        "csp",
		title:       "a 0/1/all constraint problem",
		algorithms:  exactAlgorithms(),
		detail:      "values",
		detailUsage: "also print a value for each variable that stays",
		registerInput: func(cmd *cobra.Command) loader {
			choiceFlag(cmd, new("csp"), "format", "the input's format", "csp")
			return func(ctx context.Context, path string) (task, error) {
				c, err := readInput(ctx, cmd, path, func(r io.Reader, name string, warn func(string)) (*instances.CSP, error) {
					return instances.ReadCSP(r, name, instances.ReadOptions{Warn: warn})
				})
				return cspTask{c}, err
			}
		},
	}
}

type cspTask struct{ *instances.CSP }

func (t cspTask) solve(ctx context.Context, options algorithms.Options) (algorithms.Result, error) {
	return csp.Solve(ctx, t.Instance, options)
}

func (t cspTask) certify(solution []int32) (certificate, error) {
	values, err := csp.Verify(t.Instance, solution)
	if conflict, ok := errors.AsType[*csp.ConflictError](err); ok {
		return certificate{}, &refutation{Reason: fmt.Sprintf("no value of %s satisfies the constraints that stay", showName(t.Name(conflict.Variable)))}
	}
	c := certificate{Values: []value{}}
	for v, x := range values {
		if x >= 0 {
			c.Values = append(c.Values, value{t.Name(int32(v)), t.ValueName(x)})
		}
	}
	return c, err
}
