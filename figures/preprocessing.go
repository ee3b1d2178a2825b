package figures

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// preprocessing shows, family by family, how much of each instance is left.
func preprocessing(s *results.Set) *Figure {
	f := &Figure{Name: "preprocessing", Caption: "Multiway Cut: the share of an instance's vertices that preprocessing leaves, " +
		"with the instances of each family in ascending order of that share."}
	var families []string
	left := map[string][]float64{}
	for _, in := range s.Experiment(runs.MWCPreprocess).Instances {
		if r := in.Preprocessing(); r != nil {
			if !slices.Contains(families, in.Family()) {
				families = append(families, in.Family())
			}
			left[in.Family()] = append(left[in.Family()], 100*float64(r.Preprocess.LeftVertices)/float64(max(in.Vertices, 1)))
		}
	}
	if len(families) == 0 {
		return f
	}
	f.chart = newChart("instances of the family, %", "vertices left, %")
	for i, family := range families {
		xys := ranked(left[family])
		for j := range xys {
			xys[j].X *= 100 / float64(len(xys))
		}
		f.chart.curve(fmt.Sprintf("%s (%d)", family, len(xys)), xys, style(i, true), false)
	}
	for _, axis := range []*plot.Axis{&f.chart.X, &f.chart.Y} {
		axis.Max = 100
		counting(axis)
	}
	return f
}
