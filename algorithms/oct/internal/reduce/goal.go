package reduce

import "context"

// A Goal is where a solver reports. An *incumbent.Tracker is one, and documents the methods.
type Goal interface {
	Context() context.Context
	Cutoff() int
	Lower() int
	Offer(transversal []int32)
	Raise(lower int)
	Count(nodes int64)
}

// Goal returns the goal for the kernel that reports to the goal for its input.
func (k Kernel) Goal(input Goal) Goal { return kernelGoal{input, k} }

type kernelGoal struct {
	Goal
	kernel Kernel
}

func (g kernelGoal) Cutoff() int     { return g.Goal.Cutoff() - len(g.kernel.Deleted) }
func (g kernelGoal) Lower() int      { return g.Goal.Lower() - len(g.kernel.Deleted) }
func (g kernelGoal) Raise(lower int) { g.Goal.Raise(lower + len(g.kernel.Deleted)) }

func (g kernelGoal) Offer(transversal []int32) { g.Goal.Offer(g.kernel.Complete(transversal)) }
