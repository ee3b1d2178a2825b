package problem

import (
	"context"
	"errors"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/encode"
	"github.com/graphsep/graphsep/internal/recipe"
)

func octProblem() *Problem {
	return &Problem{
		Name: "oct", Title: "Odd Cycle Transversal",
		Help: "Find a cheapest set of vertices without which the graph is bipartite.",
		Example: `  graphsep oct network.csv --sides
  graphsep oct network.csv --costs costs.csv --keep hub
  graphsep oct couplings.txt --delete edges --weighted
  graphsep oct big.mtx.gz --time-limit 5m --json
  printf 'a b\nb c\nc a\n' | graphsep oct - -k 1`,
		Algorithms: oct.Algorithms(),
		Solve: func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
			return oct.Solve(ctx, in.Graph, priced(in, options))
		},
		Certify: func(in *instances.Instance, solution []int32) (c Certificate, err error) {
			sides, err := oct.Verify(in.Graph, solution)
			return certifySides(in, sides, err)
		},
		Detail: "sides", DetailUsage: "also print the two sides",
		Suites: recipe.OCT,
		Loops:  true,
		Oddity: func(in *instances.Instance) string {
			if len(in.Graph.Loops()) == 0 {
				return ""
			}
			return "a loop forces its vertex into the solution, unless you pass --drop-loops: " + Abridge(in, in.Graph.Loops())
		},
		Encodings: []Encoding{
			{Name: "oct-lp", Summary: "Odd Cycle Transversal as an integer program", Program: true,
				Write: func(w io.Writer, in *instances.Instance) error { return objective(in).OCTProgram(w, in.Graph) }},
			{Name: "vertex-cover", Summary: "a PACE graph; its smallest vertex cover, less n, is the OCT optimum",
				Write: func(w io.Writer, in *instances.Instance) error {
					product, err := encode.VertexCover(in.Graph)
					if err != nil {
						return err
					}
					return instances.WriteAs(w, &instances.Instance{Graph: product}, instances.PACE)
				}},
			{Name: "clique", Summary: "a DIMACS graph; n less its largest clique is the OCT optimum",
				Write: func(w io.Writer, in *instances.Instance) error { return encode.WriteClique(w, in.Graph) }},
			{Name: "oct-wcsp", Summary: "Odd Cycle Transversal as a cost function network", Network: true,
				Write: func(w io.Writer, in *instances.Instance) error {
					return objective(in).BalanceNetwork(w, in.Graph.Weighted(-1))
				}},
			model("oct", func(w io.Writer, in *instances.Instance) error {
				return oct.WriteModel(w, in.Graph, priced(in, algorithms.Options{}))
			}),
		},
		Preprocess: func(ctx context.Context, in *instances.Instance) (*algorithms.Preprocessed, error) {
			return oct.Preprocess(ctx, in.Graph)
		},
		Kernel: func(ctx context.Context, in *instances.Instance, options mwc.KernelOptions) (*oct.Kernelized, error) {
			return oct.Kernel(ctx, in.Graph, options.Options)
		},
		Simplify: oct.Simplify,
	}
}

func certifySides(in *instances.Instance, sides []int8, err error) (Certificate, error) {
	if odd, ok := errors.AsType[*oct.OddCycleError](err); ok {
		return Certificate{}, &Refutation{Reason: "an odd cycle survives", Cycle: Names(in, odd.Cycle)}
	}
	c, names := grouped(in, sides, "side 1", "side 2")
	c.Sides = names
	return c, err
}

func octEdgesProblem() *Problem {
	p := octProblem().byEdges("Max-Cut", func(e graph.WeightedEdge, a, b int32) bool { return (a == b) == (e.Weight > 0) })
	p.Solve = func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
		return oct.SolveEdges(ctx, in.Weighted(), options)
	}
	p.Certify = func(in *instances.Instance, solution []int32) (Certificate, error) {
		sides, err := oct.VerifyEdges(in.Weighted(), solution)
		return certifySides(in, sides, err)
	}
	p.Suites, p.Cut = recipe.OCTEdges, true
	p.encode(func(w io.Writer, in *instances.Instance) error {
		return encode.FrustrationProgram(w, in.Weighted().Negated())
	},
		func(w io.Writer, in *instances.Instance) error {
			return encode.FrustrationNetwork(w, in.Weighted().Negated())
		},
		func(w io.Writer, in *instances.Instance) error { return oct.WriteEdgeModel(w, in.Weighted()) })
	return p
}
