package branchcut

import (
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
)

// A program is the linear program of a node, with a variable for each vertex.
type program interface {
	X() []float64
	// Forget drops the cuts that have long been of no use.
	Forget()
	// Forced returns the variables that are 1, and those that are 0, in every solution below room.
	Forced(room int) (ones, zeros []int32)
	// solve works towards the optimum, but not past room. It returns about the bound that it has proved, and that as a whole number.
	solve(w *worker, room int) (value float64, bound int)
	// separate adds violated cuts, and reports whether another round may gain.
	separate(w *worker, n *node) bool
	restricted(w *worker, next reduce.Reduced) program
	// fork returns a program for another node.
	fork(w *worker) program
}
