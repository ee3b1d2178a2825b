package problem

import (
	"context"
	"errors"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/balance"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/encode"
	"github.com/graphsep/graphsep/internal/recipe"
)

func balanceProblem() *Problem {
	return &Problem{
		Name: "balance", Title: "Balanced Subgraph",
		Help: `Find a cheapest set of vertices without which a signed graph splits into two camps.
A positive edge asks for the same camp, and a negative one for different camps.
A sign is that of a number, + or -, or a word such as friend or inhibits.`,
		Example: `  graphsep balance alliances.csv
  graphsep balance votes.csv --columns voter,candidate,vote --delete edges
  printf 'a b +\nb c +\nc a -\n' | graphsep balance - --keep a,b`,
		Algorithms: balance.Algorithms(),
		Solve: func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
			return balance.Solve(ctx, in.Weighted(), priced(in, options))
		},
		Certify: certifyCamps(balance.Verify),
		Detail:  "sides", DetailUsage: "print the two camps", AlwaysDetail: true,
		Suites: recipe.Balance,
		Loops:  true, Values: instances.Signs,
		Oddity: func(in *instances.Instance) string {
			var looped []int32
			for _, e := range in.Edges {
				if e.U == e.V && e.Weight < 0 {
					looped = append(looped, e.U)
				}
			}
			if looped == nil {
				return ""
			}
			return "a negative loop forces its vertex into the solution, unless you pass --drop-loops: " + Abridge(in, looped)
		},
		Encodings: []Encoding{
			{Name: "balance-lp", Summary: "Balanced Subgraph as an integer program", Program: true,
				Write: func(w io.Writer, in *instances.Instance) error { return objective(in).BalanceProgram(w, in.Weighted()) }},
			{Name: "balance-wcsp", Summary: "the same as a cost function network", Network: true,
				Write: func(w io.Writer, in *instances.Instance) error { return objective(in).BalanceNetwork(w, in.Weighted()) }},
			model("balance", func(w io.Writer, in *instances.Instance) error {
				return balance.WriteModel(w, in.Weighted(), priced(in, algorithms.Options{}))
			}),
		},
	}
}

func certifyCamps(verify func(graph.Weighted, []int32) ([]int8, error)) func(*instances.Instance, []int32) (Certificate, error) {
	return func(in *instances.Instance, solution []int32) (Certificate, error) {
		camps, err := verify(in.Weighted(), solution)
		if odd, ok := errors.AsType[*balance.CycleError](err); ok {
			return Certificate{}, &Refutation{Reason: "a cycle with an odd number of negative edges survives", Cycle: Names(in, odd.Cycle)}
		}
		c, names := grouped(in, camps, "camp 1", "camp 2")
		c.Sides = names
		return c, err
	}
}

func balanceEdgesProblem() *Problem {
	p := balanceProblem().byEdges("Frustration", func(e graph.WeightedEdge, a, b int32) bool { return (a == b) == (e.Weight < 0) })
	p.Solve = func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
		return balance.SolveEdges(ctx, in.Weighted(), options)
	}
	p.Certify, p.Suites = certifyCamps(balance.VerifyEdges), recipe.BalanceEdges
	p.encode(func(w io.Writer, in *instances.Instance) error { return encode.FrustrationProgram(w, in.Weighted()) },
		func(w io.Writer, in *instances.Instance) error { return encode.FrustrationNetwork(w, in.Weighted()) },
		func(w io.Writer, in *instances.Instance) error { return balance.WriteEdgeModel(w, in.Weighted()) })
	return p
}
