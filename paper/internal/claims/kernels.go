package claims

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/runs"
)

func kernelClaims() []Claim {
	wall := results.Bytes(results.StudyMemoryLog2)
	return []Claim{{
		Name: "KernelLoses", Statement: "The OCT kernel loses to simple rules",
		Rule:  "On each of Wernicke's graphs, the simple rules remove at least as many vertices as the kernel makes undeletable.",
		See:   []string{"tab:oct-res", "tab:oct-kernel"},
		check: kernelLoses,
	}, {
		Name: "KernelIdle", Statement: "The OCT kernel finds nothing on Beasley and GKA",
		Rule:      "On each of these graphs, the kernel makes no vertex undeletable.",
		Departure: "A few of these graphs have vertices without an edge, and our kernel marks those. The study does not say how it treats them.",
		See:       []string{"tab:oct-kernel"},
		check:     kernelIdle,
	}, {
		Name: "KernelMemory", Statement: "The Multiway Cut kernel exceeds " + wall,
		Rule: "The explicit method needs more than " + wall + " on nine tenths or more of the planted and sparse instances that " +
			"preprocessing does not settle; in the study, on all but one.",
		Departure: "We store a word for each entry, and size the tensors by the terminals and the budget that preprocessing leaves. " +
			"The study used multiple-precision numbers, and does not give the sizes of its tensors.",
		See:   []string{"tab:mwc-kernel", "fig:kernel-memory"},
		check: kernelMemory,
	}}
}

// In both OCT claims, a kernel that was stopped would have marked at least what it did.

func kernelLoses(s *results.Set) (Verdict, string) {
	var t tally
	for _, in := range inSuites(s.Experiment(runs.OCTKernel).Instances, results.Wernicke) {
		kernel, simple := in.Kernel(runs.OCTKernel), in.Simplification()
		if kernel == nil || simple == nil {
			t.add(in.Name, false, false)
			continue
		}
		marked, removed := kernel.Kernel.Marked, simple.Simplify.Removed
		t.add(fmt.Sprintf("%s (%d against %d)", in.Name, removed, marked), kernel.Kernel.Complete && marked <= removed, marked > removed)
	}
	return t.always("The simple rules do as much or more")
}

func kernelIdle(s *results.Set) (Verdict, string) {
	var t tally
	for _, in := range inSuites(s.Experiment(runs.OCTKernel).Instances, results.Beasley, results.GKA) {
		if r := in.Kernel(runs.OCTKernel); r == nil {
			t.add(in.Name, false, false)
		} else {
			t.add(fmt.Sprintf("%s (%d)", in.Name, r.Kernel.Marked), r.Kernel.Complete && r.Kernel.Marked == 0, r.Kernel.Marked > 0)
		}
	}
	return t.always("The kernel marks nothing")
}

func kernelMemory(s *results.Set) (Verdict, string) {
	e := s.Experiment(runs.MWCKernel)
	var t tally
	var needs []float64
	for _, in := range inSuites(e.Instances, results.Planted, results.SparseOriginal, results.Sparse) {
		r := e.Run(in, runs.VariantKernelExplicit)
		if r == nil || in.Settled() {
			continue
		}
		// The peak of a stopped run is only a bound, so a computed need comes first.
		m, known := results.MemoryOf(r)
		exact := known && (m.Computed || results.Solved(r))
		if r.Kernel != nil && r.Kernel.Log2NeedBytes > 0 {
			m.Log2, exact = max(m.Log2, r.Kernel.Log2NeedBytes), true
		}
		t.add(in.Name, m.Log2 > results.StudyMemoryLog2, exact)
		if exact {
			needs = append(needs, m.Log2)
		}
	}
	evidence := t.describe("The need is greater")
	if len(needs) > 0 {
		evidence += fmt.Sprintf(" It ranges from %s to %s.", results.Bytes(slices.Min(needs)), results.Bytes(slices.Max(needs)))
	}
	if t.size() < Enough {
		return tooFew(evidence, Enough)
	}
	return decide(t.share().Low >= 0.9, t.share().High < 0.9), evidence
}
