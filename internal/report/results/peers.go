package results

import (
	"cmp"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/runs"
)

// Rivals lists what an experiment sets beside auto. A peer stands once, however many encodings it got.
func (e *Experiment) Rivals() []string {
	var rivals []string
	for _, variant := range e.Variants {
		if rival := strings.TrimSuffix(variant, runs.CutsSuffix); rival != Auto && !slices.Contains(rivals, rival) {
			rivals = append(rivals, rival)
		}
	}
	return rivals
}

// Best returns the entrant that is a peer with whichever encoding serves it best on each instance.
func (e *Experiment) Best(peer string) Entrant {
	// A run that time stopped may yet end, unlike one that ran out of memory.
	ranking := []runs.Outcome{runs.Solved, runs.Timeout, runs.OutOfMemory, runs.Failed}
	return func(in *Instance) *runs.Record {
		first, second := e.Run(in, peer), e.Run(in, peer+runs.CutsSuffix)
		if first == nil || second == nil {
			return cmp.Or(first, second)
		}
		if cmp.Or(slices.Index(ranking, second.Outcome)-slices.Index(ranking, first.Outcome), cmp.Compare(Time(second).Low, Time(first).Low)) < 0 {
			return second
		}
		return first
	}
}

// Tailored pairs the runs of a variant for Odd Cycle Transversal (A) with those of Akiba and Iwata's solver (B).
func Tailored(instances []*Instance, variant string) (pairs []Pair, apart int) {
	return Match(instances, Variant(runs.OCTBranching, variant), Variant(runs.PeerExperiment, AkibaIwata))
}

// A Benchmark is a set of instances over which a speed-up is stated.
type Benchmark struct {
	Name      string
	Instances []*Instance
}

// Benchmarks returns the suites of an experiment. After those that belong
// together comes their union, so that no figure need rest on a chosen part.
func (e *Experiment) Benchmarks() []Benchmark {
	union := func(in *Instance) string {
		switch {
		case slices.Contains(suiteOrder, in.Suite):
			return "all of the study's"
		case strings.HasPrefix(in.Suite, "sparse-base-"):
			return "all base graphs"
		}
		return ""
	}
	var all []Benchmark
	var members []*Instance
	suites := BySuite(e.Instances)
	for i, suite := range suites {
		in := suite[0]
		all, members = append(all, Benchmark{in.Suite, suite}), append(members, suite...)
		if i+1 < len(suites) && union(in) != "" && union(suites[i+1][0]) == union(in) && suites[i+1][0].Problem == in.Problem {
			continue
		}
		if len(members) > len(suite) {
			all = append(all, Benchmark{union(in), members})
		}
		members = nil
	}
	return all
}

// SpeedUp is the whole-process time of A over that of B, with a stopped run counted as the time that it was given.
func (p Pair) SpeedUp() float64 { return Time(p.A).Low / Time(p.B).Low }

// A Contest sums up pairs of a rival's run (A) and ours (B), as whole processes.
type Contest struct {
	Pairs []Pair
	// RivalSolved and Solved count the runs that finished, and Slower the pairs that ours lost.
	RivalSolved, Solved, Slower int
	// SpeedUp is the geometric mean of those of all pairs.
	SpeedUp float64
}

// Contested sums up one or more pairs.
func Contested(pairs []Pair) Contest {
	c := Contest{Pairs: pairs}
	var ratios []float64
	for _, p := range pairs {
		ratios = append(ratios, p.SpeedUp())
		if Solved(p.A) {
			c.RivalSolved++
		}
		if Solved(p.B) {
			c.Solved++
		}
		if p.Ratio().High < 1 {
			c.Slower++
		}
	}
	c.SpeedUp = GeometricMean(ratios)
	return c
}
