// Package problem is the table of the problems that graphsep solves. The command, the
// suites, the runner and the peers know a problem only by its entry here.
package problem

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/recipe"
)

// All returns the problems. Each has a file of its own.
func All() []*Problem {
	return []*Problem{octProblem(), mwcProblem(), balanceProblem(), cspProblem(), octEdgesProblem(), mwcEdgesProblem(), balanceEdgesProblem()}
}

// Commands returns the problems that delete vertices. Each has a command, which leads to its ByEdges too.
func Commands() []*Problem { return slices.DeleteFunc(All(), (*Problem).DeletesEdges) }

// A Problem says how to read, solve, verify and encode its instances. The fields up to Suites are required.
type Problem struct {
	// Name is that of its command, and Help and Example that command's help.
	Name, Title, Help, Example string
	Algorithms                 []algorithms.Description
	Solve                      func(context.Context, *instances.Instance, algorithms.Options) (algorithms.Result, error)
	// Certify shows why a solution is one. If it is none, the error is a *Refutation.
	Certify func(in *instances.Instance, solution []int32) (Certificate, error)
	Suites  func() []recipe.Suite

	// Detail is the flag that prints the certificate, and DetailUsage its help.
	Detail, DetailUsage string
	// Terminals and Loops say that these matter to the answer. With Constraints, the input is no graph file.
	Terminals, Loops, Constraints bool
	// Values is what must be read of each edge, and AlwaysDetail says that the certificate is printed unasked.
	Values       instances.Values
	AlwaysDetail bool
	// Breaks is nil for a problem that deletes vertices. It reports whether an edge must go, given the groups of its ends.
	Breaks func(e graph.WeightedEdge, a, b int32) bool
	// Cut says that an answer also gives the weight of the cut between the sides.
	Cut bool
	// Oddity describes what makes the answer other than a user may expect, or returns "".
	Oddity    func(*instances.Instance) string
	Encodings []Encoding

	// These are the study's reductions. With KernelBudget, Kernel heeds a budget; without, it finds a Greedy solution.
	Preprocess   func(context.Context, *instances.Instance) (*algorithms.Preprocessed, error)
	Kernel       func(context.Context, *instances.Instance, mwc.KernelOptions) (*oct.Kernelized, error)
	KernelBudget bool
	Simplify     func(context.Context, *graph.Graph) (*oct.Simplified, error)
}

// An Encoding poses an instance to another kind of solver.
type Encoding struct {
	// Name is the target of convert, and Summary its help.
	Name, Summary string
	// Program says that it is an integer program in LP format, in which xN deletes the Nth vertex.
	// A peer is given each of those, as a variant with the Suffix.
	// Network says that it is a cost function network in WCSP format, and Model that it is that of a proof.
	Program, Network, Model bool
	Suffix                  string
	Write                   func(io.Writer, *instances.Instance) error
}

// model returns the encoding that the proofs of the named problem start from.
func model(problem string, write func(io.Writer, *instances.Instance) error) Encoding {
	return Encoding{Name: problem + "-opb", Summary: "the same as the model of a proof", Model: true, Write: write}
}

// Find returns the problem of a name.
func Find(name string) (*Problem, error) {
	for _, p := range All() {
		if p.Name == name {
			return p, nil
		}
	}
	return nil, fmt.Errorf("no problem is called %q", name)
}

// Has reports whether the problem has an algorithm.
func (p *Problem) Has(name algorithms.Algorithm) bool {
	return slices.ContainsFunc(p.Algorithms, func(a algorithms.Description) bool { return a.Name == name })
}

// Read reads an instance.
func (p *Problem) Read(r io.Reader, name string, options instances.ReadOptions) (*instances.Instance, error) {
	if !p.Constraints {
		options.Values = max(options.Values, p.Values)
		return instances.Read(r, name, options)
	}
	c, err := instances.ReadCSP(r, name, options)
	if err != nil {
		return nil, err
	}
	return c.AsInstance()
}

// Extension ends the name of a file to which instances.Write writes an instance.
func (p *Problem) Extension() string {
	if p.Constraints {
		return ".csp"
	}
	return ".dimacs"
}

// Nameless writes an instance with its vertices numbered from 1.
func Nameless(w io.Writer, in *instances.Instance) error {
	numbered := *in
	numbered.Names = nil
	return instances.Write(w, &numbered)
}
