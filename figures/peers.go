package figures

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/report/results"
)

// peers plots the speed-up of auto over each other solver, instance by instance.
// A plot of both times would put most of auto's on the floor that start-up sets.
func peers(s *results.Set) *Figure {
	f := &Figure{Name: "peers", Caption: "The whole-process time of a peer, with its best encoding, over that of auto, in ascending order. " +
		"A hollow mark has a run that a limit stopped. Instances that neither solves are not shown."}
	var marks cloud
	allApart := 0
	for _, e := range s.BeyondStudy() {
		for _, peer := range results.Filter(e.Rivals(), results.IsPeer) {
			pairs, apart := results.Match(e.Instances, e.Best(peer), results.Variant(e.Name, results.Auto))
			allApart += apart
			for _, problem := range results.Problems() {
				shown := results.Filter(pairs, func(p results.Pair) bool {
					return p.Instance.Problem == problem && (results.Solved(p.A) || results.Solved(p.B))
				})
				slices.SortStableFunc(shown, func(p, q results.Pair) int { return cmp.Compare(p.SpeedUp(), q.SpeedUp()) })
				for i, p := range shown {
					marks.add(results.Label(peer)+", "+strings.ToUpper(problem), 100*float64(i+1)/float64(len(shown)), p.SpeedUp(), p.Ratio().Exact())
				}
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
