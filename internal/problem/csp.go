package problem

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/csp"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/recipe"
)

func cspProblem() *Problem {
	return &Problem{
		Name: "csp", Title: "a 0/1/all constraint problem",
		Help: `Find a cheapest set of variables without which all constraints can hold.

FILE has one statement a line, starting with the domain; - is stdin.

  domain 3 | domain red green blue   the values: 0, 1, 2, or by name
  variables X Y ...                  optional; any use declares a variable
  assign X A                         X = A
  equal X Y                          X = Y
  unequal X Y                        X != Y, on two values only
  permutation X Y A B ...            Y = A if X has the first value, B if the second, ...
  either X A Y B                     X = A or Y = B
  relation X Y A:B A:B ...           the allowed pairs, if they are 0/1/all`,
		Example: `  graphsep csp labels.csp --values
  printf 'domain 2\nequal a b\nequal b c\nunequal c a\n' | graphsep csp -`,
		Algorithms: csp.Algorithms(),
		Solve: func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
			return csp.Solve(ctx, in.Constraints.Instance, priced(in, options))
		},
		Certify: func(in *instances.Instance, solution []int32) (Certificate, error) {
			values, err := csp.Verify(in.Constraints.Instance, solution)
			if conflict, ok := errors.AsType[*csp.ConflictError](err); ok {
				return Certificate{}, &Refutation{Reason: fmt.Sprintf("no value of %s satisfies the constraints that stay", Show(in.Name(conflict.Variable)))}
			}
			c := Certificate{Values: []Value{}}
			for v, x := range values {
				if x >= 0 {
					c.Values = append(c.Values, Value{in.Name(int32(v)), in.Constraints.ValueName(x)})
				}
			}
			return c, err
		},
		Detail: "values", DetailUsage: "also print a value for each variable that stays",
		Suites:      recipe.CSP,
		Constraints: true,
		Encodings: []Encoding{
			{Name: "csp-lp", Summary: "a 0/1/all problem as an integer program", Program: true,
				Write: func(w io.Writer, in *instances.Instance) error {
					return objective(in).CSPProgram(w, in.Constraints.Instance)
				}},
			{Name: "csp-wcsp", Summary: "the same as a cost function network", Network: true,
				Write: func(w io.Writer, in *instances.Instance) error {
					return objective(in).CSPNetwork(w, in.Constraints.Instance)
				}},
			model("csp", func(w io.Writer, in *instances.Instance) error {
				return csp.WriteModel(w, in.Constraints.Instance, priced(in, algorithms.Options{}))
			}),
		},
	}
}
