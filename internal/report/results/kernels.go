package results

import (
	"math"

	"github.com/graphsep/graphsep/runs"
)

// StudyMemoryLog2 is the memory of the study's machine for Multiway Cut
// kernels, 32 GB, as the binary logarithm of its bytes.
const StudyMemoryLog2 = 35

// Kernel returns the run of a kernel experiment that tells what the study's kernel
// marks: the one on matroids of its ranks. A campaign without that variant has
// ours, of which one that reached its fixed point comes first. It is nil if no run left a count.
func (in *Instance) Kernel(experiment string) *runs.Record {
	variants := []string{runs.VariantKernelSketch, runs.VariantKernelExplicit}
	if in.Run(experiment, runs.VariantKernelStudyRanks) != nil {
		variants = []string{runs.VariantKernelStudyRanks}
	}
	var best *runs.Record
	for _, variant := range variants {
		r := in.Run(experiment, variant)
		if r != nil && r.Kernel != nil && !r.Kernel.Declined && (best == nil || r.Kernel.Complete && !best.Kernel.Complete) {
			best = r
		}
	}
	return best
}

// NetMarks returns what an OCT kernel marked, counted as the program of the study's
// authors counts. That never marks a vertex without an edge, so it spares one of
// each component that the greedy solution does not touch; and it leaves a bipartite graph alone.
func NetMarks(k *runs.KernelStatistics) (marks int, known bool) {
	if k.Untouched == nil || k.K == 0 {
		return 0, k.Untouched != nil
	}
	return max(k.Marked-*k.Untouched, 0), true
}

// wordBytes is the size of a field element of ours.
const wordBytes = 8

// StudyNeed returns the binary logarithm of the bytes that the study's kernel needs
// at a word for each entry. It gives each vertex a vector. For Odd Cycle Transversal
// that has 8|Y|^3 entries. For Multiway Cut, after preprocessing, it has C(r, a),
// where a counts the matroids and r sums their ranks: k for one, and |N(T)| for
// that of each terminal.
func (in *Instance) StudyNeed() (log2 float64, known bool) {
	if kernel := in.Kernel(runs.OCTKernel); kernel != nil && kernel.Kernel.K > 0 {
		return math.Log2(float64(wordBytes*in.Vertices)) + 3*math.Log2(float64(2*kernel.Kernel.K)), true
	}
	optimum, known := in.OPT()
	if !known || in.Preprocessing() == nil {
		return 0, false
	}
	p := in.Preprocessing().Preprocess
	r, a := optimum-p.Deleted+p.LeftTerminals*p.LeftNeighbors, p.LeftTerminals+1
	if p.LeftVertices <= 0 || r < a {
		return 0, false
	}
	log2 = math.Log2(float64(wordBytes * p.LeftVertices))
	for i := range a {
		log2 += math.Log2(float64(r-i) / float64(i+1))
	}
	return log2, true
}

// ExplicitNeed returns the binary logarithm of the bytes that our explicit method needs for Multiway Cut.
func (in *Instance) ExplicitNeed() (log2 float64, known bool) {
	for _, variant := range []string{runs.VariantKernelExplicit, runs.VariantKernelSketch} {
		if r := in.Run(runs.MWCKernel, variant); r != nil && r.Kernel != nil && r.Kernel.Log2NeedBytes > 0 {
			return r.Kernel.Log2NeedBytes, true
		}
	}
	return 0, false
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

// Shares are mean shares of a graph's vertices, over some instances. One that the logs do not tell is NaN.
type Shares struct {
	Instances int
	// Marked is the OCT kernel's, NetMarked that by NetMarks, and OwnMarked that at our own ranks.
	Marked, NetMarked, OwnMarked float64
	// These are the simple rules'.
	Removed, Forced, Undeletable float64
}

// Reductions averages over the instances on which both the OCT kernel and the simple rules finished.
func Reductions(instances []*Instance) Shares {
	finished := Filter(instances, func(in *Instance) bool {
		kernel := in.Kernel(runs.OCTKernel)
		return kernel != nil && kernel.Kernel.Complete && in.Simplification() != nil
	})
	mean := func(count func(*Instance) (int, bool)) float64 {
		sum := 0.0
		for _, in := range finished {
			n, known := count(in)
			if !known {
				return math.NaN()
			}
			sum += float64(n) / float64(max(in.Vertices, 1))
		}
		return sum / float64(len(finished))
	}
	return Shares{
		Instances: len(finished),
		Marked:    mean(func(in *Instance) (int, bool) { return in.Kernel(runs.OCTKernel).Kernel.Marked, true }),
		NetMarked: mean(func(in *Instance) (int, bool) { return NetMarks(in.Kernel(runs.OCTKernel).Kernel) }),
		OwnMarked: mean(func(in *Instance) (int, bool) {
			if r := in.Run(runs.OCTKernel, runs.VariantKernelSketch); Solved(r) && r.Kernel != nil {
				return r.Kernel.Marked, true
			}
			return 0, false
		}),
		Removed:     mean(func(in *Instance) (int, bool) { return in.Simplification().Simplify.Removed, true }),
		Forced:      mean(func(in *Instance) (int, bool) { return in.Simplification().Simplify.Forced, true }),
		Undeletable: mean(func(in *Instance) (int, bool) { return in.Simplification().Simplify.Undeletable, true }),
	}
}
