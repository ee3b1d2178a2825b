package claims

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

// These claims say what the kernels cost.

// multiprecision is the binary logarithm of the words in the smallest number of
// the library that the study used: two for its header, and one for its value.
var multiprecision = math.Log2(3)

func kernelMemory() Claim {
	wall := results.Bytes(results.StudyMemoryLog2)
	exceeds := func(entry float64) check {
		return func(s *results.Set) Outcome {
			var t tally
			for _, in := range results.Unsettled(results.InStudy(s.Experiment(runs.MWCPreprocess).Instances, results.Planted, results.Sparse)) {
				need, known := in.StudyNeed()
				t.add(in.Name, known && need+entry > results.StudyMemoryLog2, known)
			}
			return t.judged("The need is greater", atLeast(t.share(), 0.9))
		}
	}
	return Claim{
		Name: "KernelMemory", Statement: "The Multiway Cut kernel exceeds " + wall, Measure: "exceeds it on",
		Study: results.Fraction(published.KernelInstances-1, published.KernelInstances),
		Rule: "The study's vectors, of C(r, a) entries for each vertex that preprocessing leaves, need more than " + wall +
			" on nine tenths or more of the unsettled planted and sparse instances. The study does not give the size of an entry.",
		See:      []string{"tab:mwc-kernel", "fig:kernel-memory"},
		readings: []reading{{"One word an entry", exceeds(0)}, {"Three words, the least for a multiple-precision number", exceeds(multiprecision)}},
	}
}

func kernelTime() Claim {
	return Claim{
		Name: "KernelTime", Statement: "Kernels take far longer than solving", Measure: "time over CSP LB2's: Wernicke, Beasley, GKA", Study: "much more",
		Rule: "In each OCT family, the median of the time of the explicit kernel over that of CSP LB2 is 10 or more. " +
			"For Multiway Cut that kernel seldom fits, and has no time to compare, here as in the study.",
		See: []string{"tab:oct", "tab:setup"},
		readings: only(func(s *results.Set) Outcome {
			return inEach(results.OCTFamilies, func(name string) Outcome {
				r := timeRatios(results.InStudy(s.Instances, name), results.Variant(runs.OCTKernel, runs.VariantKernelExplicit),
					results.Variant(runs.OCTBranching, results.LB2), results.AlgorithmTime)
				return r.median(familyName(name), least(10))
			})
		}),
	}
}

func kernelSpace() Claim {
	return Claim{
		Name: "KernelSpace", Statement: "Kernels take far more memory than solving", Measure: "ten times CSP LB2's on", Study: "much more",
		Rule: "In each family, on half or more of the unsettled instances that are not bipartite, the study's vectors at three words an entry need 10 or more times " +
			"the memory of CSP LB2. That is its peak less the least peak of any run, give or take 1 MiB.",
		See: []string{"tab:mwc-kernel", "tab:setup"},
		readings: only(func(s *results.Set) Outcome {
			idle := math.Inf(1)
			for _, r := range slices.Concat(s.Experiment(runs.OCTBranching).Records, s.Experiment(runs.MWCBranching).Records) {
				if r.PeakBytes > 0 {
					idle = min(idle, float64(r.PeakBytes))
				}
			}
			greater, all := 0, 0
			o := inEach(slices.Concat(results.OCTFamilies, results.MWCFamilies), func(name string) Outcome {
				t := needsTenfold(results.InStudy(s.Instances, name), idle)
				greater, all = greater+len(t.holds), all+t.size()
				return t.judged(capitalised(familyName(name))+": tenfold", atLeast(t.share(), 0.5))
			})
			if all > 0 {
				o.Figure = results.Fraction(greater, all)
			}
			return o
		}),
	}
}

// needsTenfold sets the study's need against what CSP LB2 took beyond the peak of an idle process.
func needsTenfold(instances []*results.Instance, idle float64) *tally {
	const slack = 1 << 20
	var t tally
	for _, in := range instances {
		r := cmp.Or(in.Run(runs.OCTBranching, results.LB2), in.Run(runs.MWCBranching, results.LB2))
		if need, known := in.StudyNeed(); known && r != nil && r.PeakBytes > 0 {
			tenth, own := math.Exp2(need+multiprecision)/10, float64(r.PeakBytes)-idle
			t.add(in.Name, tenth >= own+slack, tenth < own-slack)
		}
	}
	return &t
}
