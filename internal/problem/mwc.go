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

func mwcProblem() *Problem {
	return &Problem{
		Name: "mwc", Title: "Multiway Cut",
		Help: `Find a cheapest set of vertices, none of them a terminal, without which no two
terminals are connected. The terminals come from --terminals, or from the lines
"t V" of a DIMACS file.`,
		Example: `  graphsep mwc roads.csv --terminals Oslo,Rome,Riga --parts
  graphsep mwc network.graphml --terminals @servers.txt -k 10
  graphsep mwc roads.csv --terminals Oslo,Rome,Riga --delete edges --weighted
  graphsep mwc instance.dimacs --algorithm impseps --components --json`,
		Algorithms: mwc.Algorithms(),
		Solve: func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
			return mwc.Solve(ctx, in.Graph, in.Terminals, priced(in, options))
		},
		Certify: certifyCut,
		Detail:  "parts", DetailUsage: "also print the vertices that stay with each terminal",
		Suites:    recipe.MWC,
		Terminals: true,
		Oddity:    oddTerminals,
		Encodings: []Encoding{
			{Name: "mwc-lp", Summary: "Multiway Cut as an integer program", Program: true,
				Write: func(w io.Writer, in *instances.Instance) error {
					return objective(in).MWCProgram(w, in.Graph, in.Terminals)
				}},
			{Name: "mwc-cuts-lp", Summary: "a smaller program, with a weaker relaxation", Program: true, Suffix: "-cuts",
				Write: func(w io.Writer, in *instances.Instance) error {
					return objective(in).MWCCutProgram(w, in.Graph, in.Terminals)
				}},
			{Name: "mwc-wcsp", Summary: "the same as a cost function network", Network: true,
				Write: func(w io.Writer, in *instances.Instance) error {
					return objective(in).MWCNetwork(w, in.Graph, in.Terminals)
				}},
			model("mwc", func(w io.Writer, in *instances.Instance) error {
				return mwc.WriteModel(w, in.Graph, in.Terminals, priced(in, algorithms.Options{}))
			}),
		},
		Preprocess: func(ctx context.Context, in *instances.Instance) (*algorithms.Preprocessed, error) {
			return mwc.Preprocess(ctx, in.Graph, in.Terminals)
		},
		Kernel: func(ctx context.Context, in *instances.Instance, options mwc.KernelOptions) (*oct.Kernelized, error) {
			k, err := mwc.Kernel(ctx, in.Graph, in.Terminals, options)
			if err != nil {
				return nil, err
			}
			return &oct.Kernelized{Reduction: k.Reduction, Stats: k.Stats}, nil
		},
		KernelBudget: true,
	}
}

func certifyCut(in *instances.Instance, solution []int32) (Certificate, error) {
	if t, found := firstOf(in.Terminals)(solution); found {
		return Certificate{}, &Refutation{Reason: "it deletes the terminal " + Show(in.Name(t))}
	}
	partOf, err := mwc.Verify(in.Graph, in.Terminals, solution)
	return certifyParts(in, partOf, err)
}

func certifyParts(in *instances.Instance, partOf []int32, err error) (Certificate, error) {
	if joined, ok := errors.AsType[*mwc.PathError](err); ok {
		return Certificate{}, &Refutation{Reason: "a path between two terminals survives", Path: Names(in, joined.Path)}
	}
	c, names := grouped(in, partOf, Names(in, in.Terminals)...)
	c.Parts = []Part{}
	for i, terminal := range c.Groups {
		c.Parts, c.Groups[i] = append(c.Parts, Part{terminal, names[i]}), "part of "+terminal
	}
	return c, err
}

func fewTerminals(in *instances.Instance) string {
	if len(in.Terminals) < 2 {
		return "with fewer than two terminals there is nothing to cut: name them with --terminals a,b,c"
	}
	return ""
}

func oddTerminals(in *instances.Instance) string {
	among := firstOf(in.Terminals)
	for _, t := range in.Terminals {
		if u, found := among(in.Graph.Neighbors(t)); found {
			return "two terminals are adjacent, so no cut separates them: " + Abridge(in, []int32{t, u})
		}
	}
	return fewTerminals(in)
}

func mwcEdgesProblem() *Problem {
	p := mwcProblem().byEdges("edge Multiway Cut", func(_ graph.WeightedEdge, a, b int32) bool { return a != b })
	p.Solve = func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
		return mwc.SolveEdges(ctx, in.Weighted(), in.Terminals, options)
	}
	p.Certify = func(in *instances.Instance, solution []int32) (Certificate, error) {
		partOf, err := mwc.VerifyEdges(in.Weighted(), in.Terminals, solution)
		return certifyParts(in, partOf, err)
	}
	p.Suites, p.Oddity = recipe.MWCEdges, fewTerminals
	p.encode(func(w io.Writer, in *instances.Instance) error {
		return encode.EdgeCutProgram(w, in.Weighted(), in.Terminals)
	},
		func(w io.Writer, in *instances.Instance) error {
			return encode.EdgeCutNetwork(w, in.Weighted(), in.Terminals)
		},
		func(w io.Writer, in *instances.Instance) error {
			return mwc.WriteEdgeModel(w, in.Weighted(), in.Terminals)
		})
	return p
}
