package problem

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/encode"
	"github.com/graphsep/graphsep/internal/recipe"
)

func mwcProblem() *Problem {
	return &Problem{
		Name: "mwc", Title: "Multiway Cut",
		Help: `Find a smallest set of vertices, none of them a terminal, without which no two
terminals are connected. The terminals come from --terminals, or from the lines
"t V" of a DIMACS file.`,
		Example: `  graphsep mwc roads.csv --terminals Oslo,Rome,Riga --parts
  graphsep mwc network.graphml --terminals @servers.txt -k 10
  graphsep mwc instance.dimacs --algorithm impseps --components --json`,
		Algorithms: mwc.Algorithms(),
		Solve: func(ctx context.Context, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
			return mwc.Solve(ctx, in.Graph, in.Terminals, options)
		},
		Certify: certifyCut,
		Detail:  "parts", DetailUsage: "also print the vertices that stay with each terminal",
		Suites:    recipe.MWC,
		Terminals: true,
		Oddity:    oddTerminals,
		Encodings: []Encoding{
			{Name: "mwc-lp", Summary: "Multiway Cut as an integer program", Program: true,
				Write: func(w io.Writer, in *instances.Instance) error { return encode.MWCProgram(w, in.Graph, in.Terminals) }},
			{Name: "mwc-cuts-lp", Summary: "a smaller program, with a weaker relaxation", Program: true, Suffix: "-cuts",
				Write: func(w io.Writer, in *instances.Instance) error {
					return encode.MWCCutProgram(w, in.Graph, in.Terminals)
				}},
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
	if t, found := firstTerminal(in)(solution); found {
		return Certificate{}, &Refutation{Reason: "it deletes the terminal " + Show(in.Name(t))}
	}
	partOf, err := mwc.Verify(in.Graph, in.Terminals, solution)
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

func oddTerminals(in *instances.Instance) string {
	if len(in.Terminals) < 2 {
		return "with fewer than two terminals there is nothing to cut: name them with --terminals a,b,c"
	}
	among := firstTerminal(in)
	for _, t := range in.Terminals {
		if u, found := among(in.Graph.Neighbors(t)); found {
			return "two terminals are adjacent, so no cut separates them: " + Abridge(in, []int32{t, u})
		}
	}
	return ""
}

// firstTerminal returns a function that looks for a terminal among some vertices.
func firstTerminal(in *instances.Instance) func(vertices []int32) (terminal int32, found bool) {
	sorted := slices.Sorted(slices.Values(in.Terminals))
	return func(vertices []int32) (int32, bool) {
		for _, v := range vertices {
			if _, found := slices.BinarySearch(sorted, v); found {
				return v, true
			}
		}
		return 0, false
	}
}
