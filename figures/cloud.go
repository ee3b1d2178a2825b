package figures

import (
	"slices"

	"gonum.org/v1/plot/plotter"
)

// A cloud collects points in named series, in the order in which they first appear.
type cloud struct {
	labels        []string
	exact, bounds []plotter.XYs
}

// add adds a point, which is a bound if a limit stopped one of its runs.
func (c *cloud) add(label string, x, y float64, exact bool) {
	i := slices.Index(c.labels, label)
	if i < 0 {
		i = len(c.labels)
		c.labels, c.exact, c.bounds = append(c.labels, label), append(c.exact, nil), append(c.bounds, nil)
	}
	if exact {
		c.exact[i] = append(c.exact[i], plotter.XY{X: x, Y: y})
	} else {
		c.bounds[i] = append(c.bounds[i], plotter.XY{X: x, Y: y})
	}
}

// chart plots the series, with hollow marks for bounds.
func (c *cloud) chart(x, y string) *chart {
	plotted := newChart(x, y)
	for i, label := range c.labels {
		plotted.points(label, c.exact[i], style(i, true))
		plotted.points("", c.bounds[i], style(i, false))
	}
	if slices.ContainsFunc(c.bounds, func(xys plotter.XYs) bool { return len(xys) > 0 }) {
		plotted.points("hollow: stopped", nil, hollowKey())
	}
	return plotted
}
