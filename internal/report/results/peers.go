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

// Best returns the entrant that is some peers, with whichever of them and their encodings does best on each instance.
func (e *Experiment) Best(peers ...string) Entrant {
	// A run that time stopped may yet end, unlike one that ran out of memory.
	ranking := []runs.Outcome{runs.Solved, runs.Timeout, runs.OutOfMemory, runs.Failed}
	return func(in *Instance) (best *runs.Record) {
		for _, peer := range peers {
			for _, r := range []*runs.Record{e.Run(in, peer), e.Run(in, peer+runs.CutsSuffix)} {
				if r != nil && (best == nil || cmp.Or(slices.Index(ranking, r.Outcome)-slices.Index(ranking, best.Outcome), cmp.Compare(Time(r).Low, Time(best).Low)) < 0) {
					best = r
				}
			}
		}
		return best
	}
}

// generalPeers take every instance.
var generalPeers = []string{"cbc", "highs", "toulbar2"}

// AgainstBestPeer pairs the best run of any peer (A) with that of auto (B). It leaves out an instance that lacks
// one of the experiment's general peers, since that might have been the best.
func (e *Experiment) AgainstBestPeer() (pairs []Pair, apart int) {
	peers := Filter(e.Rivals(), IsPeer)
	complete := Filter(e.Instances, func(in *Instance) bool {
		return !slices.ContainsFunc(peers, func(peer string) bool { return slices.Contains(generalPeers, peer) && e.Run(in, peer) == nil })
	})
	return Match(complete, e.Best(peers...), Variant(e.Name, Auto))
}

// Grouped cuts pairs, in the order of a Set, wherever a key of their instances changes.
func Grouped(pairs []Pair, key func(*Instance) string) (groups [][]Pair) {
	for i, p := range pairs {
		if i == 0 || key(p.Instance) != key(pairs[i-1].Instance) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], p)
	}
	return groups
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
