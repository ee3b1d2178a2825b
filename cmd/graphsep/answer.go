package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
)

// An answer is what a solver prints.
type answer struct {
	// Answer is yes, no or unknown, under -k.
	Answer     string            `json:"answer,omitzero"`
	Status     algorithms.Status `json:"status"`
	Size       *int              `json:"size"`
	Cost       *json.Number      `json:"cost"`
	Cut        json.Number       `json:"cut,omitzero"`
	LowerBound json.Number       `json:"lower_bound"`
	Solution   []string          `json:"solution"`
	// Weights has that of each deleted edge, which tells it from those parallel to it.
	Weights []json.Number `json:"weights,omitzero"`
	Nodes   int64         `json:"nodes"`
	Seconds float64       `json:"seconds"`
	Proof   *proofAnswer  `json:"proof,omitzero"`
	problem.Certificate
	problem.Refutation

	edges  [][2]string
	priced bool // whether the cost may differ from the size
}

// An edgeAnswer has edges for its solution.
type edgeAnswer struct {
	answer
	Solution [][2]string `json:"solution"`
}

func newAnswer(input *inputFlags, in *instances.Instance, result algorithms.Result) answer {
	p, number := input.problem, func(scaled int) json.Number { return json.Number(in.Decimal(scaled)) }
	a := answer{Status: result.Status, LowerBound: number(result.LowerBound), Nodes: result.Nodes, priced: input.priced()}
	if result.Status == algorithms.Infeasible && len(in.Keep) > 0 {
		a.Refutation = *cmp.Or(p.Obstacle(in), new(problem.Refutation))
	}
	if result.Status != algorithms.Optimal && result.Status != algorithms.Feasible {
		return a
	}
	if a.Size, a.Cost = new(len(result.Solution)), new(number(result.Cost)); !p.DeletesEdges() {
		a.Solution = problem.Names(in, result.Solution)
		return a
	}
	a.edges = [][2]string{}
	for _, i := range result.Solution {
		e := in.Edges[i]
		if a.edges = append(a.edges, [2]string{in.Name(e.U), in.Name(e.V)}); input.weighted || p.Values == instances.Signs {
			a.Weights = append(a.Weights, number(e.Weight))
		}
	}
	if p.Cut {
		cut := -result.Cost
		for _, e := range in.Edges {
			cut += max(e.Weight, 0)
		}
		a.Cut = number(cut)
	}
	return a
}

func (a answer) print(w io.Writer) {
	if a.Answer != "" {
		fmt.Fprintln(w, "answer:", a.Answer)
	}
	fmt.Fprintln(w, "status:", a.Status)
	if a.Status != algorithms.Optimal && a.LowerBound != "0" {
		fmt.Fprintln(w, "lower bound:", a.LowerBound)
	}
	if a.Size == nil {
		printRefutation(w, a.Refutation)
		return
	}
	fmt.Fprintln(w, "size:", *a.Size)
	if a.priced {
		fmt.Fprintln(w, "cost:", *a.Cost)
	}
	if a.Cut != "" {
		fmt.Fprintln(w, "cut:", a.Cut)
	}
	if a.edges == nil {
		printNames(w, "solution", a.Solution)
	}
	for i, ends := range a.edges {
		words := ends[:]
		if a.Weights != nil {
			words = append(words, a.Weights[i].String())
		}
		printNames(w, "edge", words)
	}
	printCertificate(w, a.Certificate)
}
