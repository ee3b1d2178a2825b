package paper

import (
	"math"
	"slices"
	"strconv"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

// These macros hold the measurements by which the discussion traces a difference to its cause.

func medianRatio(pairs []results.Pair, clock results.Clock) string {
	if len(pairs) == 0 {
		return notMeasured
	}
	return results.MedianRatio(pairs, clock).String()
}

func percent(share float64) string {
	if math.IsNaN(share) {
		return notMeasured
	}
	return results.Percent(share)
}

func (x examination) searchCauses(m map[string]string) {
	e := x.Experiment(runs.MWCBranching)
	pairs, _ := e.Pairs(results.InStudy(e.Instances, results.MaxCut), results.Plain+results.CC, results.ImpSeps+results.CC)
	m["RefiningNodes"] = medianRatio(pairs, results.Nodes)
	m["PlainSolvesMaxCut"] = share(pairs, func(p results.Pair) bool { return results.Solved(p.A) })

	// Two searches of as many nodes do the same work, so their times differ by noise alone.
	var spread []float64
	pairs, _ = e.Pairs(e.Instances, results.LB1, results.LB2)
	for _, p := range pairs {
		if nodes, time := p.RatioBy(results.Nodes), p.RatioBy(results.AlgorithmTime); nodes == (results.Span{Low: 1, High: 1}) && time.Exact() {
			spread = append(spread, max(time.Low, 1/time.Low))
		}
	}
	m["NoiseSeen"] = notMeasured
	if len(spread) > 0 {
		slices.Sort(spread)
		m["NoiseSeen"] = results.Factor(spread[len(spread)*9/10])
	}

	all, _ := results.Tailored(results.InStudy(x.Instances, results.OCTFamilies...), results.LB2)
	pairs = results.Filter(all, func(p results.Pair) bool { return p.Instance.Suite == results.Wernicke })
	m["GenericWins"] = share(pairs, func(p results.Pair) bool { return p.RatioBy(results.AlgorithmTime).High < 1 })
	m["GenericFarBehind"] = share(all, func(p results.Pair) bool { return p.RatioBy(results.AlgorithmTime).Low >= 10 })
	var ours, theirs []results.Pair
	for _, p := range pairs {
		if same := x.study.Same(p.Instance); same != nil && same.Run(runs.OCTBranching, results.LB2) != nil {
			ours, theirs = append(ours, p), append(theirs, results.Pair{A: same.Run(runs.OCTBranching, results.LB2), B: p.B})
		}
	}
	m["PublishedWernickeRows"] = strconv.Itoa(len(ours))
	m["OursOverTailored"], m["StudyOverTailored"] = medianRatio(ours, results.AlgorithmTime), medianRatio(theirs, results.AlgorithmTime)
}

func (x examination) preprocessingCauses(m map[string]string) {
	sparse := func(s *results.Set) []*results.Instance {
		return results.Filter(results.InStudy(s.Instances, results.Sparse), func(in *results.Instance) bool { return in.Preprocessing() != nil })
	}
	const mostChosen = 5 // The recipe takes 3, 4 or 5 terminals, or as many as fit.
	for who, instances := range map[string][]*results.Instance{"Our": sparse(x.Set), "Study": sparse(x.study.Set)} {
		m[who+"ManyTerminals"] = share(results.Filter(instances, func(in *results.Instance) bool { return in.Terminals > mostChosen }), (*results.Instance).Halved)
		m[who+"FewTerminals"] = share(results.Filter(instances, func(in *results.Instance) bool { return in.Terminals <= mostChosen }), (*results.Instance).Halved)
	}
	ours := sparse(x.Set)
	m["HalvedOfSolved"] = share(results.Filter(ours, func(in *results.Instance) bool {
		return results.Solved(in.Run(runs.MWCBranching, results.LB2))
	}), (*results.Instance).Halved)
	m["HalvedAlike"] = share(results.Filter(ours, func(in *results.Instance) bool { return x.study.Same(in) != nil }),
		func(in *results.Instance) bool { return in.Halved() == x.study.Same(in).Halved() })
}

func (x examination) kernelCauses(m map[string]string) {
	wernicke := results.InStudy(x.Experiment(runs.OCTKernel).Instances, results.Wernicke)
	all := results.Reductions(wernicke)
	m["OwnMarks"] = percent(all.OwnMarked)
	nearlyBipartite := results.Reductions(results.Filter(wernicke, func(in *results.Instance) bool {
		return in.Kernel(runs.OCTKernel) != nil && in.Kernel(runs.OCTKernel).Kernel.K == 1
	}))
	m["SingletonGraphs"] = strconv.Itoa(nearlyBipartite.Instances)
	m["SingletonMarks"] = percent(nearlyBipartite.NetMarked * float64(nearlyBipartite.Instances) / float64(all.Instances))
	m["NetMarksEqual"] = share(x.shared(runs.OCTKernel), func(in *results.Instance) bool {
		r := in.Kernel(runs.OCTKernel)
		if r == nil {
			return false
		}
		marks, known := results.NetMarks(r.Kernel)
		return known && marks == x.study.Same(in).Kernel(runs.OCTKernel).Kernel.Marked
	})

	exceeding := func(s *results.Set, need func(*results.Instance) (float64, bool)) string {
		return share(results.Unsettled(results.InStudy(s.Experiment(runs.MWCPreprocess).Instances, results.Planted, results.Sparse)),
			func(in *results.Instance) bool { log2, _ := need(in); return log2 > results.StudyMemoryLog2 })
	}
	m["ExplicitExceeds"] = exceeding(x.Set, (*results.Instance).ExplicitNeed)
	m["StudyTableExceeds"] = exceeding(x.study.Set, (*results.Instance).StudyNeed)

	m["FittingLeft"], m["StudyFittingLeft"] = notMeasured, notMeasured
	for _, in := range x.shared(runs.MWCPreprocess) {
		if in.Name == published.FittingInstance && in.Preprocessing() != nil {
			m["FittingLeft"] = strconv.Itoa(in.Preprocessing().Preprocess.LeftVertices)
			m["StudyFittingLeft"] = strconv.Itoa(x.study.Same(in).Preprocessing().Preprocess.LeftVertices)
		}
	}
}
