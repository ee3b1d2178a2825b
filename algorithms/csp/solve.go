package csp

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/constraints"
	"github.com/graphsep/graphsep/algorithms/internal/proof"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/branching"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

var errNoInstance = errors.New("the instance is nil")

// Solve returns a cheapest set of variables to delete, checked by Verify. If ctx ends first, it
// returns the best set found and a lower bound. The study's variants take time O(d^2k km) for an optimum of k.
func Solve(ctx context.Context, in *Instance, options algorithms.Options) (algorithms.Result, error) {
	if in == nil {
		return algorithms.Result{}, errNoInstance
	}
	return table().Solve(ctx, in, options, in.task(options))
}

// WriteModel writes the model that Solve does for a proof, given the same Costs and Keep.
func WriteModel(w io.Writer, in *Instance, options algorithms.Options) error {
	if in == nil {
		return errNoInstance
	}
	return solver.WriteModel(w, options, in.task(options))
}

func (in *Instance) task(options algorithms.Options) solver.Task {
	list := func(assign func(v, value int32), constrain func(u, v int32, leaves func(from, value int32) int32)) {
		for v, value := range in.Assignments {
			assign(v, value)
		}
		for c := range in.Constraints {
			constrain(c.U, c.V, c.Leaves)
		}
	}
	return solver.Task{
		Size:     int(in.variables),
		FirstFit: in.firstFit,
		Verify:   func(solution []int32) ([]int32, error) { return Verify(in, solution) },
		Model: func() *proof.Model {
			return proof.Constraints(int(in.variables), int(in.domain), options.Costs, options.Keep, list)
		},
	}
}

// Algorithms lists those that Solve has.
func Algorithms() []algorithms.Description { return table().Describe() }

// table has an entry for each algorithm.
func table() solver.Table[*Instance] {
	return slices.Concat(
		solver.Entry(algorithms.Auto, solveAuto),
		solver.Study(solveCSP),
	)
}

// solveCSP runs one of the study's variants.
func solveCSP(t *incumbent.Tracker, in *Instance, options algorithms.Options) {
	variant := branching.VariantOf(options)
	var e *packing.Engine
	e, variant.Values = in.engine()
	if options.Algorithm == algorithms.CSPRed {
		reduced := branching.Preprocess(t.Context(), e, variant)
		t = branching.Reduced(t, &reduced.Reduction)
		e, variant.Values = in.residual(e, reduced.Origin).engine()
	}
	branching.Solve(t, e, variant)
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
		demanded[a.variable] = constraints.Both(demanded[a.variable], a.value)
	}
	solution := []int32{}
	for v, incident := range in.incidence() {
		if demanded[v] == noValue {
			solution = append(solution, int32(v))
			continue
		}
		for _, c := range incident {
			w, x := c.across(int32(v), max(demanded[v], 0))
			demanded[w] = constraints.Both(demanded[w], x)
		}
	}
	return solution
}
