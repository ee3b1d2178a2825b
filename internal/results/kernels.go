package results

import (
	"math"

	"github.com/graphsep/graphsep/runs"
)

// StudyMemoryLog2 is the memory of the study's machine for Multiway Cut
// kernels, 32 GB, as the binary logarithm of its bytes.
const StudyMemoryLog2 = 35

// Kernel returns the run of a kernel experiment that tells most about what the
// matroids mark: one that reached its fixed point, by sketch if both did. It is
// nil if neither method left a count.
func (in *Instance) Kernel(experiment string) *runs.Record {
	var best *runs.Record
	for _, variant := range []string{runs.VariantKernelSketch, runs.VariantKernelExplicit} {
		r := in.Run(experiment, variant)
		if r != nil && r.Kernel != nil && !r.Kernel.Declined && (best == nil || r.Kernel.Complete && !best.Kernel.Complete) {
			best = r
		}
	}
	return best
}

// Simplification returns the finished run of the simple OCT rules, or nil.
func (in *Instance) Simplification() *runs.Record {
	if r := in.Run(runs.OCTKernel, runs.VariantSimplify); Solved(r) && r.Simplify != nil {
		return r
	}
	return nil
}

// A Memory is what a kernel run used, or would have used.
type Memory struct {
	// Log2 is the binary logarithm of the bytes.
	Log2 float64
	// Computed marks the need that a run worked out before it declined.
	Computed bool
	// AtLeast marks the peak of a run that a limit stopped.
	AtLeast bool
}

// MemoryOf returns the memory of a run, if there is a run and its log tells.
func MemoryOf(r *runs.Record) (m Memory, known bool) {
	switch {
	case r == nil || r.Outcome == runs.Failed:
		return Memory{}, false
	case r.Kernel != nil && r.Kernel.Declined:
		return Memory{Log2: r.Kernel.Log2NeedBytes, Computed: true}, r.Kernel.Log2NeedBytes > 0
	}
	return Memory{Log2: math.Log2(float64(r.PeakBytes)), AtLeast: !Solved(r)}, r.PeakBytes > 0
}

// Shares are mean shares of a graph's vertices, over some instances.
type Shares struct {
	Instances int
	// Marked is the OCT kernel's, and the others are the simple rules'.
	Marked, Removed, Forced, Undeletable float64
}

// Reductions averages over the instances on which both the OCT kernel and the simple rules finished.
func Reductions(instances []*Instance) Shares {
	finished := Filter(instances, func(in *Instance) bool {
		kernel := in.Kernel(runs.OCTKernel)
		return kernel != nil && kernel.Kernel.Complete && in.Simplification() != nil
	})
	s := Shares{Instances: len(finished)}
	for _, in := range finished {
		whole, simple := float64(max(in.Vertices, 1)*len(finished)), in.Simplification().Simplify
		s.Marked += float64(in.Kernel(runs.OCTKernel).Kernel.Marked) / whole
		s.Removed += float64(simple.Removed) / whole
		s.Forced += float64(simple.Forced) / whole
		s.Undeletable += float64(simple.Undeletable) / whole
	}
	return s
}
