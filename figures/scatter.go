package figures

import (
	"fmt"

	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// milliseconds is the time of a run in its algorithm, or until it was stopped.
func milliseconds(r *runs.Record) float64 { return 1000 * results.AlgorithmSeconds(r) }

// scatter plots the times of variant a against those of variant b.
func scatter(name, caption string, e *results.Experiment, a, b string) *Figure {
	f := &Figure{Name: name, Caption: caption}
	pairs, apart := e.Pairs(e.Instances, a, b)
	f.versus(pairs, apart, results.Label(a), results.Label(b))
	return f
}

// tailored plots the study's best solver against the one that the study compares it with.
func tailored(s *results.Set) *Figure {
	f := &Figure{Name: "scatter-tailored", Caption: "Odd Cycle Transversal: the generic solver against Akiba and Iwata's, without the start of its virtual machine."}
	pairs, apart := results.Tailored(s.Instances, results.LB2)
	f.versus(pairs, apart, results.Label(results.LB2), results.Label(results.AkibaIwata))
	return f
}

// versus draws the time in the algorithm of run A of each pair upwards, and that of run B rightwards.
func (f *Figure) versus(pairs []results.Pair, apart int, a, b string) {
	f.note(fmt.Sprintf("Each mark is an instance; above the diagonal, %s is faster. A hollow mark has a run that a limit stopped.", b))
	f.noteApart(apart)
	if len(pairs) == 0 {
		return
	}
	provenance := results.Trace(results.Records(pairs))
	f.note(provenance.Warnings()...)
	var marks cloud
	for _, p := range pairs {
		marks.add(onHost(p.Instance.Family(), provenance.Mark(p.A)), milliseconds(p.B), milliseconds(p.A), results.Solved(p.A) && results.Solved(p.B))
	}
	c := marks.chart(b+", ms", a+", ms")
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

func (f *Figure) noteApart(pairs int) {
	if pairs > 0 {
		f.note(fmt.Sprintf("Left out for different hosts: %s.", results.Count(pairs, "pair")))
	}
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
	f.note(provenance.Warnings()...)
	var marks cloud
	for i, in := range instances {
		optimum, _ := in.OPT()
		marks.add(onHost(in.Family(), provenance.Mark(records[i])), float64(optimum-in.Preprocessing().Preprocess.LB1), milliseconds(records[i]), results.Solved(records[i]))
	}
	f.chart = marks.chart("OPT - LB1", "CSP LB2, ms")
	counting(&f.chart.X)
	logarithmic(&f.chart.Y)
	return f
}
