package csp

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/branching"
	"github.com/graphsep/graphsep/algorithms/internal/constraints"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	labelling "github.com/graphsep/graphsep/algorithms/internal/labelling/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	twosides "github.com/graphsep/graphsep/algorithms/internal/signed/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// solveAuto hands Multiway Cut and signed graphs to their own solvers, and solves the rest as it is.
func solveAuto(t *incumbent.Tracker, in *Instance, options algorithms.Options) {
	switch {
	case !slices.ContainsFunc(in.constraints, func(c constraint) bool { return !c.isEquality() }):
		in.solveAsCut(t, options)
	case in.domain == 2 && !slices.ContainsFunc(in.constraints, func(c constraint) bool { return c.kind > mapping || slices.Contains(c.image, noValue) }):
		in.solveAsSigned(t, options)
	default:
		in.solveAsNetwork(t, options)
	}
}

func (c constraint) isEquality() bool {
	return c.kind == equal || c.kind == mapping && slices.IsSorted(c.image) && c.image[0] == 0
}

// extend returns the tracker and the options for an instance with more vertices, which no solution holds.
func extend(t *incumbent.Tracker, options algorithms.Options, more int) (*incumbent.Tracker, algorithms.Options) {
	if options.Costs != nil {
		options.Costs = slices.Concat(options.Costs, slices.Repeat([]int{1}, more))
	}
	return t.Reduced(options.Costs, 0, slices.Clip), options
}

// solveAsCut makes a terminal of each value that is assigned.
func (in *Instance) solveAsCut(t *incumbent.Tracker, options algorithms.Options) {
	var edges []graph.Edge
	var terminals []int32
	terminalOf, labels := map[int32]int32{}, map[int32]int32{}
	for _, a := range in.assignments {
		if _, known := terminalOf[a.value]; !known {
			terminalOf[a.value] = in.variables + int32(len(terminals))
			terminals, labels[terminalOf[a.value]] = append(terminals, terminalOf[a.value]), a.value
		}
		edges = append(edges, graph.Edge{U: a.variable, V: terminalOf[a.value]})
	}
	for _, c := range in.constraints {
		edges = append(edges, graph.Edge{U: c.u, V: c.v})
	}
	g, err := graph.New(int(in.variables)+len(terminals), edges)
	if err != nil {
		in.solveAsNetwork(t, options)
		return
	}
	if input := proof.From(t.Context()); input != nil {
		input.AddTerminals(labels)
	}
	t, options = extend(t, options, len(terminals))
	labelling.Auto(t, g, terminals, options)
}

// solveAsSigned ties the assigned variables to one more vertex, which is kept and has the value 0.
func (in *Instance) solveAsSigned(t *incumbent.Tracker, options algorithms.Options) {
	g := graph.Weighted{N: int(in.variables)}
	for _, c := range in.constraints {
		e := graph.WeightedEdge{U: c.u, V: c.v, Weight: -1}
		if c.isEquality() {
			e.Weight = 1
		}
		g.Edges = append(g.Edges, e)
	}
	for _, a := range in.assignments {
		g.Edges = append(g.Edges, graph.WeightedEdge{U: a.variable, V: in.variables, Weight: 1 - 2*int(a.value)})
	}
	if len(in.assignments) > 0 {
		g.N++
		t, options = extend(t, options, 1)
		options.Keep = append(slices.Clip(options.Keep), in.variables)
	}
	merged, _ := signed.FromEdges(g)
	twosides.Auto(t, merged, nil, options)
}

// solveAsNetwork gives an instance without costs to the study's algorithm too:
// briefly at first, and for good if a piece is too large for the other engines.
func (in *Instance) solveAsNetwork(t *incumbent.Tracker, options algorithms.Options) {
	env := solver.NewEnv(t, options)
	defer env.Pool.Close()
	study := func(nodes int64) {
		if options.Costs == nil && len(options.Keep) == 0 && env.Use.HalfIntegral && !t.Done() {
			defer t.Time(incumbent.HalfIntegral)()
			e, values := in.engine()
			variant := branching.Variant{Bound: packing.LB2, Components: true, Values: values, MaxNodes: nodes}
			branching.Solve(t.By(incumbent.HalfIntegral), e, variant)
		}
	}
	study(int64(env.Constraints.StudyNodes))
	if t.Done() {
		return
	}
	g := in.network()
	g.Costs = options.Costs
	g.Proof = env.Input.Vertices(int(in.variables), g.Costs)
	if len(options.Keep) > 0 {
		t, g.Costs = solver.Price(t, g.Graph(), options)
		g.Proof = g.Proof.Priced(g.Costs)
	}
	constraints.Solve(t, g, env, g.Costs == nil && env.Use.HalfIntegral)
	study(0)
}

func (in *Instance) network() *constraints.Network {
	g := constraints.New(int(in.variables), in.domain)
	for _, a := range in.assignments {
		g.Restrict(a.variable, func(x int32) bool { return x == a.value })
	}
	// Constraints without a table of their own share one with all of their form.
	type form struct {
		kind kind
		a, b int32
	}
	shared := map[form]constraints.Arc{}
	for _, c := range in.constraints {
		arc := constraints.Arc{Leaves: c.image, Back: c.preimage}
		if key := (form{c.kind, c.a, c.b}); c.kind != mapping {
			if arc = shared[key]; arc.Leaves == nil {
				for x := range in.domain {
					_, there := c.across(c.u, x)
					_, back := c.across(c.v, x)
					arc.Leaves, arc.Back = append(arc.Leaves, there), append(arc.Back, back)
				}
				shared[key] = arc
			}
		}
		arc.To = c.v
		g.Add(c.u, arc)
	}
	return g
}
