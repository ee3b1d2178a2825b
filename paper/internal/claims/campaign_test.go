package claims

import (
	"fmt"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

// A madeUp campaign is no measurement. Its instances are named <suite>_<i>, from 1.
type madeUp struct{ *runs.Campaign }

// agreeing returns a campaign in which every claim holds under every reading.
func agreeing() madeUp {
	// The study's own rows give the optima and bounds something to agree with.
	c := madeUp{&runs.Campaign{}}
	for _, in := range published.Load().Experiment(runs.MWCPreprocess).Instances {
		if in.Suite == results.MaxCut || in.Name == published.FittingInstance {
			c.mwc(in.Instance, *in.Preprocessing().Preprocess)
		}
	}
	for i := 1; i <= 30; i++ {
		instance := func(problem, suite string) runs.Instance {
			return runs.Instance{Name: fmt.Sprintf("%s_%d", suite, i), Suite: suite, Problem: problem, Vertices: 1000, Edges: 5000, Optimum: new(20)}
		}
		for _, suite := range results.OCTFamilies {
			if i <= 10 {
				c.oct(instance("oct", suite))
			}
		}
		half := runs.PreprocessStatistics{Deleted: 10, Undeletable: 500, LeftTerminals: 10, LeftNeighbors: 18, LeftVertices: 490, LeftEdges: 2500}
		c.mwc(instance("mwc", results.Sparse), half)
		if i%3 != 1 {
			half = runs.PreprocessStatistics{Deleted: 20}
		}
		c.mwc(instance("mwc", results.Planted), half)
	}
	return c
}

func (c madeUp) add(experiment string, in runs.Instance, variant string, s runs.Statistics) *runs.Record {
	c.Records = append(c.Records, runs.Record{Experiment: experiment, Instance: in, Variant: variant, Build: "one", Host: fixture.Host("Test CPU"),
		Limits: runs.Limits{Seconds: fixture.Limit}, Usage: runs.Usage{PeakBytes: 20 << 20}, Outcome: runs.Solved, Statistics: s})
	return &c.Records[len(c.Records)-1]
}

// takes makes a run finish in so many seconds, and in nodes to match.
func takes(seconds float64) func(*runs.Record) {
	return func(r *runs.Record) {
		r.Outcome, r.WallSeconds, r.Repeats = runs.Solved, seconds+0.01, &runs.Repeats{Calls: 3, MedianSeconds: seconds}
		if r.Kernel != nil {
			r.Kernel.Seconds = seconds
			return
		}
		optimum := *r.Instance.Optimum
		r.Solve = &runs.SolveStatistics{Status: algorithms.Optimal, Size: optimum, LowerBound: optimum, Nodes: int64(1e4 * seconds), Seconds: seconds}
	}
}

func (c madeUp) oct(in runs.Instance) {
	for _, variant := range []string{results.CSP, results.Red, results.LB2, results.LB2 + results.WF} {
		takes(1)(c.add(runs.OCTBranching, in, variant, runs.Statistics{}))
	}
	takes(0.03)(c.add(runs.PeerExperiment, in, results.AkibaIwata, runs.Statistics{}))
	kernel := runs.KernelStatistics{K: 20, Complete: true, Untouched: new(0)}
	if in.Suite == results.Wernicke {
		kernel.Marked = 68
	}
	c.add(runs.OCTKernel, in, runs.VariantKernelStudyRanks, runs.Statistics{Kernel: new(kernel)})
	takes(19)(c.add(runs.OCTKernel, in, runs.VariantKernelExplicit, runs.Statistics{Kernel: new(kernel)}))
	c.add(runs.OCTKernel, in, runs.VariantSimplify, runs.Statistics{Simplify: &runs.SimplifyStatistics{Removed: 290, Forced: 16, Undeletable: 290}})
}

func (c madeUp) mwc(in runs.Instance, p runs.PreprocessStatistics) {
	c.add(runs.MWCPreprocess, in, runs.VariantPreprocess, runs.Statistics{Preprocess: &p})
	c.add(runs.MWCKernel, in, runs.VariantKernelStudyRanks, runs.Statistics{Kernel: &runs.KernelStatistics{Marked: published.FittingMarks, Complete: true}})
	// Each variant has its seconds without components, and with them.
	seconds := map[string][2]float64{"csp": {4, 6}, "csp-red": {4, 6}, "csp-lb1": {0.1, 0.15}, "csp-lb2": {0.085, 0.128}, "impseps": {0.3, 0.3}}
	if in.Suite == results.MaxCut {
		seconds = map[string][2]float64{"csp": {12, 18}, "csp-red": {12, 18}, "csp-lb1": {4, 6}, "csp-lb2": {3.4, 5.1}, "impseps": {10, 0.1}}
	}
	for variant, times := range seconds {
		alternative := variant + results.WF
		if variant == results.ImpSeps {
			alternative = results.Plain
		}
		for _, name := range []string{variant, alternative} {
			takes(times[0])(c.add(runs.MWCBranching, in, name, runs.Statistics{}))
			takes(times[1])(c.add(runs.MWCBranching, in, name+results.CC, runs.Statistics{}))
		}
	}
}

// alter changes the runs of some variants, separated by spaces, on the instances whose names have a prefix.
func (c madeUp) alter(prefix, variants string, change func(*runs.Record)) madeUp {
	for i, r := range c.Records {
		if strings.HasPrefix(r.Instance.Name, prefix) && strings.Contains(" "+variants+" ", " "+r.Variant+" ") {
			change(&c.Records[i])
		}
	}
	return c
}

func (c madeUp) findings() map[string]Finding {
	findings := map[string]Finding{}
	for _, f := range Check(results.Index(c.Campaign), published.Load()) {
		findings[f.Name] = f
	}
	return findings
}
