package algorithms

import (
	"io"
	"time"
)

// A Proof takes the two files with which the checker VeriPB 3 confirms a result, without trust in the solver:
//
//	veripb MODEL STEPS
//
// The solve then has two passes. The first is an ordinary one, and gets half of the time to the context's deadline.
// The second searches again on one thread, and writes its steps as it goes. If the context ends, it still ends both
// files, and proves the bound that it has reached. If that happens in the first pass, the second gets up to a second.
// An error of either writer ends the solve with that error, and the files are then of no use.
type Proof struct {
	// Model gets the instance as a pseudo-Boolean program, in the OPB format.
	Model io.Writer
	// Steps gets the proof that no solution of that is cheaper than some bound, and then a solution.
	Steps io.Writer
	// Progress, if not nil, is to the second pass what Options.Progress is to the first.
	Progress func(Bounds)
}

// Proved says what a proof holds.
type Proved struct {
	// LowerBound is the one that it proves. That may be less than Result.LowerBound if it is not Complete.
	LowerBound int
	// Infeasible says that it proves, in place of a bound, that there is no solution at any cost.
	Infeasible bool
	// Complete says that it proves the answer: the optimum, that there is no solution, or the yes or no to a budget.
	Complete bool
	// Corrected says that the second pass found a solution which the first had ruled out. The result has that solution.
	// This is a fault of the solver, and should be reported.
	Corrected bool
	// Time is what it took to write both files.
	Time time.Duration
}
