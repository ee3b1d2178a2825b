package figures

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/report/results"
)

// peers plots the speed-up of auto over the best other solver, instance by instance.
// A plot of both times would put most of auto's on the floor that start-up sets.
func peers(s *results.Set) *Figure {
	f := &Figure{Name: "peers", Caption: "The whole-process time of the best peer on each instance over that of auto, in ascending order. " +
		"A hollow mark has a run that a limit stopped. Instances that neither solves are not shown."}
	var marks cloud
	allApart := 0
	for _, e := range s.BeyondStudy() {
		pairs, apart := e.AgainstBestPeer()
		allApart += apart
		pairs = results.Filter(pairs, func(p results.Pair) bool { return results.Solved(p.A) || results.Solved(p.B) })
		for _, shown := range results.Grouped(pairs, func(in *results.Instance) string { return in.Problem }) {
			slices.SortStableFunc(shown, func(p, q results.Pair) int { return cmp.Compare(p.SpeedUp(), q.SpeedUp()) })
			for i, p := range shown {
				marks.add(results.ProblemLabel(p.Instance.Problem), 100*float64(i+1)/float64(len(shown)), p.SpeedUp(), p.Ratio().Exact())
			}
		}
	}
	f.noteApart(allApart)
	if len(marks.labels) == 0 {
		return f
	}
	f.chart = marks.chart("instances, %", "speed-up of auto")
	f.chart.rule("equal times", plotter.XY{X: 0, Y: 1}, plotter.XY{X: 100, Y: 1})
	counting(&f.chart.X)
	logarithmic(&f.chart.Y)
	return f
}
