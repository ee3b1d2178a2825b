package figures

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/results"
)

// cactus shows how many instances each variant solves within each time. Runs on
// different hosts make different curves.
func cactus(name, problem string, e *results.Experiment) *Figure {
	f := &Figure{Name: name, Caption: fmt.Sprintf("%s: how many of %s a variant solves, if each may take the given time. Lower and longer is better.",
		problem, results.Count(len(e.Instances), "instance"))}
	solved := results.Filter(e.Records, results.Solved)
	if len(solved) == 0 {
		return f
	}
	provenance := results.Trace(e.Records)
	f.note(provenance.Notes()...)
	times := map[string]map[string][]float64{}
	for _, r := range solved {
		if times[r.Variant] == nil {
			times[r.Variant] = map[string][]float64{}
		}
		host := provenance.Mark(r)
		times[r.Variant][host] = append(times[r.Variant][host], results.Time(r).Low)
	}

	f.chart = newChart("instances solved", "seconds")
	// An algorithm has one look in every cactus plot.
	looks := []string{results.CSP, results.LB1, results.LB2, results.Red, results.ImpSeps, results.Auto}
	for _, variant := range e.Variants {
		if times[variant] == nil {
			f.note(results.Label(variant) + " solved none.")
		}
		algorithm, split := strings.CutSuffix(variant, results.CC)
		for i, host := range slices.Sorted(maps.Keys(times[variant])) {
			look := algorithm + strings.Repeat("'", i)
			if !slices.Contains(looks, look) {
				looks = append(looks, look)
			}
			f.chart.curve(onHost(results.Label(variant), host), ranked(times[variant][host]), style(slices.Index(looks, look), !split), split)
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
