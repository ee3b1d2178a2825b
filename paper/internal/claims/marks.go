package claims

import (
	"fmt"
	"math"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

// These claims say what the kernels mark. One that was stopped would have marked at least what it did.

const (
	allMarks = "All marks"
	netMarks = "Net marks"
	netRule  = " Net marks spare one vertex of each component that Y does not touch, and every vertex of a bipartite graph."
)

func octKernels(s *results.Set, families ...string) []*results.Instance {
	return results.InStudy(s.Experiment(runs.OCTKernel).Instances, families...)
}

// near judges whether our value is within a quarter of the published one.
func near(ours, theirs float64) Verdict {
	return between(results.Span{Low: ours, High: ours}, 0.75*theirs, 1.25*theirs)
}

func kernelLoses() Claim {
	return Claim{
		Name: "KernelLoses", Statement: "The OCT kernel loses to simple rules", Measure: "holds on", Study: "all",
		Rule: "On each of Wernicke's graphs, the simple rules remove at least as many vertices as the kernel makes undeletable.",
		See:  []string{"tab:oct-res", "tab:oct-kernel"},
		readings: only(func(s *results.Set) Outcome {
			var t tally
			for _, in := range octKernels(s, results.Wernicke) {
				kernel, simple := in.Kernel(runs.OCTKernel), in.Simplification()
				if kernel == nil || simple == nil {
					t.add(in.Name, false, false)
					continue
				}
				marked, removed := kernel.Kernel.Marked, simple.Simplify.Removed
				t.add(fmt.Sprintf("%s (%d against %d)", in.Name, removed, marked), kernel.Kernel.Complete && marked <= removed, marked > removed)
			}
			return t.always("The simple rules do as much or more")
		}),
	}
}

func kernelIdle() Claim {
	idle := func(marks func(*runs.KernelStatistics) (int, bool)) check {
		return func(s *results.Set) Outcome {
			var t tally
			for _, in := range octKernels(s, results.Beasley, results.GKA) {
				if r := in.Kernel(runs.OCTKernel); r == nil {
					t.add(in.Name, false, false)
				} else {
					marked, known := marks(r.Kernel)
					t.add(fmt.Sprintf("%s (%d)", in.Name, marked), known && r.Kernel.Complete && marked == 0, marked > 0)
				}
			}
			return t.always("The kernel marks nothing")
		}
	}
	return Claim{
		Name: "KernelIdle", Statement: "The OCT kernel finds nothing on Beasley and GKA", Measure: "no mark on", Study: "all",
		Rule: "On each of these graphs, the kernel makes no vertex undeletable." + netRule,
		See:  []string{"tab:oct-kernel"},
		readings: []reading{
			{allMarks, idle(func(k *runs.KernelStatistics) (int, bool) { return k.Marked, true })},
			{netMarks, idle(results.NetMarks)},
		},
	}
}

// meanShare judges a mean over Wernicke's graphs, all of which must have finished.
func meanShare(s *results.Set, what string, share func(results.Shares) float64, theirs float64) Outcome {
	instances := octKernels(s, results.Wernicke)
	shares := results.Reductions(instances)
	if math.IsNaN(share(shares)) {
		return nothing()
	}
	o := Outcome{near(share(shares), theirs), results.Percent(share(shares)),
		fmt.Sprintf("%s: %s over %s.", what, results.Percent(share(shares)), results.Count(shares.Instances, "instance"))}
	if shares.Instances < len(instances) {
		o.Verdict, o.Evidence = Undecidable, fmt.Sprintf("%s Limits leave %d open.", o.Evidence, len(instances)-shares.Instances)
	}
	return forEnough(shares.Instances, o)
}

func kernelShare() Claim {
	marked := func(share func(results.Shares) float64) check {
		return func(s *results.Set) Outcome { return meanShare(s, "Marked", share, published.KernelMarks) }
	}
	return Claim{
		Name: "KernelShare", Statement: "The OCT kernel marks " + published.Percent(published.KernelMarks) + " of Wernicke's vertices",
		Measure: "mean share", Study: published.Percent(published.KernelMarks),
		Rule: "The mean share of a graph's vertices that it marks is within a quarter of the published one." + netRule,
		See:  []string{"tab:oct-kernel", "tab:published-kernel"},
		readings: []reading{
			{allMarks, marked(func(s results.Shares) float64 { return s.Marked })},
			{netMarks, marked(func(s results.Shares) float64 { return s.NetMarked })},
		},
	}
}

func rulesShares() Claim {
	return Claim{
		Name: "RulesShares", Statement: "The simple rules decide the published shares", Measure: "removed, forced, undeletable",
		Study: published.Percent(published.RulesRemove) + ", " + published.Percent(published.RulesForce) + ", " + published.Percent(published.RulesUndeletable),
		Rule:  "On Wernicke's graphs, the mean shares that they remove, force and make undeletable are each within a quarter of the published one.",
		See:   []string{"tab:oct-kernel", "tab:published-kernel"},
		readings: only(func(s *results.Set) Outcome {
			return joined(allOf,
				meanShare(s, "Removed", func(s results.Shares) float64 { return s.Removed }, published.RulesRemove),
				meanShare(s, "Forced", func(s results.Shares) float64 { return s.Forced }, published.RulesForce),
				meanShare(s, "Undeletable", func(s results.Shares) float64 { return s.Undeletable }, published.RulesUndeletable))
		}),
	}
}

func kernelBound() Claim {
	return Claim{
		Name: "KernelBound", Statement: "The OCT kernel does much better than its bound", Measure: "a quarter of 8|Y|³ or less is left on", Study: "almost all",
		Rule: "On nine tenths or more of the graphs that are not bipartite and get a mark, at most a quarter of 8|Y|³ vertices stay deletable.",
		See:  []string{"tab:innerstruct"},
		readings: only(func(s *results.Set) Outcome {
			var t tally
			small := 0
			for _, in := range octKernels(s, results.OCTFamilies...) {
				switch r := in.Kernel(runs.OCTKernel); {
				case r == nil || !r.Kernel.Complete:
					t.add(in.Name, false, false)
				case r.Kernel.K > 0 && r.Kernel.Marked > 0:
					quarter := 2 * r.Kernel.K * r.Kernel.K * r.Kernel.K
					t.add(in.Name, in.Vertices-r.Kernel.Marked <= quarter, true)
					if in.Vertices <= quarter {
						small++
					}
				}
			}
			o := t.judged("So few stay", atLeast(t.share(), 0.9))
			if t.size() > 0 {
				o.Evidence += fmt.Sprintf(" On %d, the whole graph is that small before the kernel starts.", small)
			}
			return o
		}),
	}
}

func kernelFits() Claim {
	return Claim{
		Name: "KernelFits", Statement: fmt.Sprintf("The Multiway Cut kernel marks %d vertices of the one instance that fits", published.FittingMarks),
		Measure: "marks", Study: fmt.Sprint(published.FittingMarks),
		Rule: "On " + published.FittingInstance + ", the vertices that the kernel marks after preprocessing are within a quarter of the published number.",
		See:  []string{"tab:mwc-kernel", "tab:published-bounds"},
		readings: only(func(s *results.Set) Outcome {
			for _, in := range results.InStudy(s.Experiment(runs.MWCKernel).Instances, results.Sparse) {
				if r := in.Kernel(runs.MWCKernel); in.Name == published.FittingInstance && r != nil && r.Kernel.Complete {
					return Outcome{near(float64(r.Kernel.Marked), published.FittingMarks), fmt.Sprint(r.Kernel.Marked),
						fmt.Sprintf("It marks %d of %d candidates.", r.Kernel.Marked, r.Kernel.Candidates)}
				}
			}
			return nothing()
		}),
	}
}
