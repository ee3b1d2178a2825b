package figures

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// cactus shows how many instances each variant solves within each time. Runs on
// different hosts make different curves.
func cactus(name, problem string, e *results.Experiment) *Figure {
	f := &Figure{Name: name, Caption: fmt.Sprintf("%s: how many of %s a variant solves, if its algorithm may take the given time on each. Lower and longer is better.",
		problem, results.Count(len(e.Instances), "instance"))}
	// These would hide the curves that they lie beside. The table of solved instances has them.
	hidden := []string{results.CSP + results.CC, results.LB1 + results.CC, results.Red, results.Red + results.CC, results.ImpSeps, results.Plain}
	variants := results.Filter(e.Variants, func(variant string) bool {
		return !slices.Contains(hidden, variant) && (variant == results.LB2+results.WF || !strings.Contains(variant, results.WF))
	})
	solved := results.Filter(e.Records, func(r *runs.Record) bool { return results.Solved(r) && slices.Contains(variants, r.Variant) })
	if len(solved) == 0 {
		return f
	}
	provenance := results.Trace(e.Records)
	f.note(provenance.Warnings()...)
	times := map[string]map[string][]float64{}
	for _, r := range solved {
		if times[r.Variant] == nil {
			times[r.Variant] = map[string][]float64{}
		}
		host := provenance.Mark(r)
		times[r.Variant][host] = append(times[r.Variant][host], milliseconds(r))
	}

	f.chart = newChart("instances solved", "ms")
	// An algorithm has one look in every cactus plot.
	looks := []string{results.CSP, results.LB1, results.LB2, results.LB2 + results.WF, results.ImpSeps, results.Auto, results.Plain}
	for _, variant := range variants {
		if times[variant] == nil {
			f.note(results.Label(variant) + " solved none.")
		}
		algorithm, split := strings.CutSuffix(variant, results.CC)
		for i, host := range slices.Sorted(maps.Keys(times[variant])) {
			look := algorithm + strings.Repeat("'", i)
			if !slices.Contains(looks, look) {
				looks = append(looks, look)
			}
			f.chart.curve(onHost(results.Label(variant), host), ranked(times[variant][host]), style(slices.Index(looks, look), true), split)
		}
	}
	counting(&f.chart.X)
	logarithmic(&f.chart.Y)
	return f
}

// ranked sorts values and numbers them from 1.
func ranked(values []float64) plotter.XYs {
	xys := make(plotter.XYs, len(values))
	for i, v := range slices.Sorted(slices.Values(values)) {
		xys[i] = plotter.XY{X: float64(i + 1), Y: v}
	}
	return xys
}
