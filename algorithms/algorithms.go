// Package algorithms holds the options and results that the solvers in its
// subpackages share. The solvers themselves are in oct, balance, mwc and
// csp. None of them opens a file, prints or keeps global state, so all
// may be called from several goroutines at once.
package algorithms

import (
	"errors"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// ErrInternal is in the chain of an error that is the fault of a solver, and not of its input.
// A solve that meets one, on any thread, ends at once and gives no answer.
// A panic in a function of Options.Progress or Options.Trace is reported alike, with its file and line.
var ErrInternal = errors.New("internal error")

// An Algorithm names a solver.
type Algorithm string

// The solvers. All but Auto are defined by Pilipczuk and Ziobro's study.
const (
	// Auto is the fastest exact solver, and what the empty name stands for.
	Auto Algorithm = "auto"
	// CSP branches on the half-integral relaxation and prunes by no bound.
	CSP Algorithm = "csp"
	// CSPLB1 is CSP, pruned by the value of the packing.
	CSPLB1 Algorithm = "csp-lb1"
	// CSPLB2 is CSPLB1 with one half added to the bound for each wheel.
	CSPLB2 Algorithm = "csp-lb2"
	// CSPRed preprocesses, and then runs CSP afresh on the reduced instance.
	CSPRed Algorithm = "csp-red"
	// ImpSepsPlain is the textbook's branching on important separators. Multiway Cut only.
	ImpSepsPlain Algorithm = "impseps-plain"
	// ImpSeps adds to it a domination rule and finer components, which are not the study's.
	ImpSeps Algorithm = "impseps"
	// Approx cuts off one terminal after another. Multiway Cut only; not exact.
	Approx Algorithm = "approx"
)

// A Description names an algorithm of a problem, and says which of the study's options it heeds.
type Description struct {
	Name                    Algorithm
	Components, WheelsFirst bool
}

// Options configure a solve. The zero value asks Auto for an optimum on all cores.
type Options struct {
	Algorithm Algorithm
	// Components makes the study's variants solve connected components apart
	// during the search (its +CC). Auto decides that for itself.
	Components bool
	// Threads limits the goroutines of Auto; 0 means one for each core.
	// The other algorithms use one.
	Threads int
	// Seed drives every random choice. One thread and one seed give one result.
	Seed uint64
	// Budget, if not nil, turns the solve into a decision: it ends at the first
	// solution of at most that cost, or with Infeasible where none exists.
	Budget *int
	// Progress, if not nil, is told of each better bound. Calls do not overlap.
	Progress func(Bounds)
	// WheelsFirst makes the CSP variants branch on the lowest-numbered root of a
	// wheel, and not on the root that looks best. The study leaves this choice open.
	WheelsFirst bool
	// Costs, if not nil, has a cost for each vertex or variable. None may be negative, and they
	// may add up to graph.MaxTotal. Keep lists those that must stay. Only Auto takes either.
	Costs graph.Costs
	Keep  []int32
	// Trace, if not nil, is told what each engine does.
	Trace *Trace
	// Proof, if not nil, makes the solve write one.
	Proof *Proof
}

// Bounds enclose the optimum.
type Bounds struct {
	Lower int
	// Upper is the cost of the best solution so far, or -1 before the first.
	Upper int
}

// A Status says what a solve established.
type Status string

// The outcomes of a solve.
const (
	// Optimal means that the solution is proven cheapest.
	Optimal Status = "optimal"
	// Feasible means a solution, within the budget if one was set, without that proof.
	Feasible Status = "feasible"
	// Infeasible means that no solution exists, or none within the budget.
	Infeasible Status = "infeasible"
	// Unknown means that the context ended before any of the above was found.
	Unknown Status = "unknown"
)

// A Result is the outcome of a solve. An ended context is no error: it gives
// the best solution and lower bound found until then.
type Result struct {
	Status Status
	// Solution lists the vertices to delete, or the indices of the edges, in ascending
	// order. It has passed the problem's verifier. It is nil unless Status is Optimal or Feasible.
	Solution []int32
	// LowerBound is at most the optimum.
	LowerBound int
	// Nodes counts the nodes of the search tree.
	Nodes int64
	// Interrupted reports that the context ended before the answer was known.
	Interrupted bool
	// Cost is that of Solution.
	Cost int
	// Proof says what was proved, if Options.Proof asked for that. Interrupted then reports that it is not Complete.
	Proof *Proved
}
