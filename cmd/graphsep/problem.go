package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
)

// A problem is one of the three that the commands solve and verify.
type problem struct {
	name       string // as on the command line
	title      string
	algorithms []algorithms.Algorithm
	// detail is the flag that prints a certificate, and detailUsage its help.
	detail, detailUsage string
	// registerInput declares the flags of the input, and returns its reader.
	registerInput func(cmd *cobra.Command) loader
}

type loader func(ctx context.Context, path string) (task, error)

// A task is an instance of a problem.
type task interface {
	vocabulary
	solve(ctx context.Context, options algorithms.Options) (algorithms.Result, error)
	// certify shows why a solution is one. If it is none, the error is a *refutation.
	certify(solution []int32) (certificate, error)
}

// exactAlgorithms are those that every problem has.
func exactAlgorithms() []algorithms.Algorithm {
	return []algorithms.Algorithm{algorithms.Auto, algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed}
}

// A certificate says what becomes of the vertices that a solution leaves. Each problem fills one field.
type certificate struct {
	Sides  [][]string `json:"sides,omitzero"`
	Parts  []part     `json:"parts,omitzero"`
	Values []value    `json:"values,omitzero"`
}

type part struct {
	Terminal string   `json:"terminal"`
	Vertices []string `json:"vertices"`
}

type value struct {
	Variable string `json:"variable"`
	Value    string `json:"value"`
}

func (c certificate) print(w io.Writer) {
	for i, side := range c.Sides {
		printNames(w, []string{"side 1", "side 2"}[i], side)
	}
	for _, p := range c.Parts {
		printNames(w, "part of "+showName(p.Terminal), p.Vertices)
	}
	for _, v := range c.Values {
		printNames(w, "value of "+showName(v.Variable), []string{v.Value})
	}
}

// A refutation shows why a set is no solution.
type refutation struct {
	Reason string   `json:"reason,omitzero"`
	Cycle  []string `json:"cycle,omitzero"`
	Path   []string `json:"path,omitzero"`
}

func (r *refutation) Error() string { return "not a solution: " + r.Reason }
