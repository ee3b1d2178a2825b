package csp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/branching"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

var errNoInstance = errors.New("the instance is nil")

// Solve returns a smallest set of variables to delete, checked by Verify, in
// time O(d^2k km) for an optimum of k. If ctx ends first, it returns the best
// set found and a lower bound. Auto is CSPLB2 with components, on one thread.
func Solve(ctx context.Context, in *Instance, options algorithms.Options) (algorithms.Result, error) {
	if in == nil {
		return algorithms.Result{}, errNoInstance
	}
	variant := branching.VariantOf(options)
	switch options.Algorithm {
	case "", algorithms.Auto:
		variant.Components = true
	case algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed:
	default:
		return algorithms.Result{}, fmt.Errorf("%q is no algorithm for 0/1/all problems: use auto, csp, csp-lb1, csp-lb2 or csp-red", options.Algorithm)
	}
	t := incumbent.New(ctx, options)
	var e *packing.Engine
	var from *algorithms.Reduction
	e, variant.Values = in.engine()
	if options.Algorithm == algorithms.CSPRed {
		from = &branching.Preprocess(t.Context(), e, variant).Reduction
		e, variant.Values = in.residual(e, from.Origin).engine()
	}
	branching.Solve(t, e, variant, from)
	if t.Best() == nil {
		t.Offer(in.firstFit())
	}
	return t.Finish(func(solution []int32) error {
		_, err := Verify(in, solution)
		return err
	})
}

// residual returns the instance on the given variables, as the engine has assigned them.
func (in *Instance) residual(e *packing.Engine, variables []int32) *Instance {
	rest := &Instance{variables: int32(len(variables)), domain: in.domain}
	index := slices.Repeat([]int32{-1}, int(in.variables))
	for i, v := range variables {
		index[v] = int32(i)
		if x := e.Value(v); x >= 0 {
			rest.assignments = append(rest.assignments, assignment{int32(i), x})
		}
	}
	for _, c := range in.constraints {
		if c.u, c.v = index[c.u], index[c.v]; c.u >= 0 && c.v >= 0 {
			rest.constraints = append(rest.constraints, c)
		}
	}
	return rest
}

// firstFit gives each variable in turn the value that the kept ones before it
// demand, and deletes it if there is none. It is the answer of a solve that ended before it had one.
func (in *Instance) firstFit() []int32 {
	demanded := slices.Repeat([]int32{anyValue}, int(in.variables))
	for _, a := range in.assignments {
		demanded[a.variable] = both(demanded[a.variable], a.value)
	}
	solution := []int32{}
	for v, constraints := range in.incidence() {
		if demanded[v] == noValue {
			solution = append(solution, int32(v))
			continue
		}
		for _, c := range constraints {
			w, x := c.across(int32(v), max(demanded[v], 0))
			demanded[w] = both(demanded[w], x)
		}
	}
	return solution
}

// both returns what two demands allow together.
func both(x, y int32) int32 {
	switch {
	case x == anyValue:
		return y
	case y == anyValue || x == y:
		return x
	}
	return noValue
}
