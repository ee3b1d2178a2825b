package figures

import (
	"fmt"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/runs"
)

const stoppedKey = "stopped"

// scatter plots the times of variant a against those of variant b.
func scatter(name, caption string, e *results.Experiment, a, b string) *Figure {
	f := &Figure{Name: name, Caption: caption}
	pairs, apart := e.Pairs(e.Instances, a, b)
	f.versus(pairs, apart, results.Label(a), results.Label(b), func(p results.Pair) string { return p.Instance.Family() })
	return f
}

// peers plots the times of every other solver against those of auto.
func peers(s *results.Set) *Figure {
	f := &Figure{Name: "peers", Caption: "Other solvers against auto."}
	var all []results.Pair
	allApart := 0
	for _, e := range s.BeyondStudy() {
		for _, peer := range e.Variants {
			if results.IsPeer(peer) {
				pairs, apart := e.Pairs(e.Instances, peer, results.Auto)
				all, allApart = append(all, pairs...), allApart+apart
			}
		}
	}
	f.versus(all, allApart, "peer", results.Auto, func(p results.Pair) string {
		return results.Label(p.A.Variant) + ", " + strings.ToUpper(p.Instance.Problem)
	})
	return f
}

// versus draws run A of each pair upwards and run B rightwards, on equal scales.
func (f *Figure) versus(pairs []results.Pair, apart int, a, b string, series func(results.Pair) string) {
	f.note(fmt.Sprintf("Each mark is an instance; above the diagonal, %s is faster. A hollow mark has a run that a limit stopped.", b))
	if apart > 0 {
		f.note(fmt.Sprintf("Left out for different hosts: %s.", results.Count(apart, "pair")))
	}
	if len(pairs) == 0 {
		return
	}
	provenance := results.Trace(results.Records(pairs))
	f.note(provenance.Notes()...)
	var marks cloud
	for _, p := range pairs {
		marks.add(onHost(series(p), provenance.Mark(p.A)), results.Time(p.B).Low, results.Time(p.A).Low, p.Ratio().Exact())
	}
	c := marks.chart(b+", seconds", a+", seconds", stoppedKey)
	low, high := min(c.X.Min, c.Y.Min), max(c.X.Max, c.Y.Max)
	c.rule("equal times", plotter.XY{X: low, Y: low}, plotter.XY{X: high, Y: high})
	if high > 10*low {
		c.rule("ten times", plotter.XY{X: low, Y: 10 * low}, plotter.XY{X: high / 10, Y: high}, 2, 2)
		c.rule("", plotter.XY{X: 10 * low, Y: low}, plotter.XY{X: high, Y: high / 10}, 2, 2)
	}
	logarithmic(&c.X)
	logarithmic(&c.Y)
	f.chart = c
}

// gap plots the time of the best CSP variant against the parameter that its
// running time is exponential in.
func gap(e *results.Experiment) *Figure {
	f := &Figure{Name: "gap", Caption: "Multiway Cut: the time of CSP LB2 against the gap between the optimum and the first bound, LB1."}
	instances := results.Filter(e.Instances, func(in *results.Instance) bool {
		_, known := in.OPT()
		r := e.Run(in, results.LB2)
		return known && in.Preprocessing() != nil && r != nil && r.Outcome != runs.Failed
	})
	if len(instances) == 0 {
		return f
	}
	records := make([]*runs.Record, len(instances))
	for i, in := range instances {
		records[i] = e.Run(in, results.LB2)
	}
	provenance := results.Trace(records)
	f.note(provenance.Notes()...)
	var marks cloud
	for i, in := range instances {
		optimum, _ := in.OPT()
		time := results.Time(records[i])
		marks.add(onHost(in.Family(), provenance.Mark(records[i])), float64(optimum-in.Preprocessing().Preprocess.LB1), time.Low, time.Exact())
	}
	f.chart = marks.chart("OPT - LB1", "CSP LB2, seconds", stoppedKey)
	counting(&f.chart.X)
	logarithmic(&f.chart.Y)
	return f
}
