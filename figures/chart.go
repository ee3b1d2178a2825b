package figures

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A chart is a plot whose legend stands beside it, where it hides no data.
type chart struct {
	*plot.Plot
	legend plot.Legend
	// The titles of the axes are not the plot's own, which on a log scale push the data aside.
	xTitle, yTitle string
}

func newChart(x, y string) *chart {
	face := font.Font{Typeface: "Liberation", Variant: "Sans", Size: 8}
	c := &chart{Plot: plot.New(), legend: plot.NewLegend(), xTitle: ascii(x), yTitle: ascii(y)}
	for _, axis := range []*plot.Axis{&c.X, &c.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = face, face
		axis.Tick.Length = 4
	}
	c.legend.TextStyle.Font = face
	c.legend.Left, c.legend.Top, c.legend.Padding = true, true, 2
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 228}, color.Gray{Y: 228}
	c.Add(grid)
	return c
}

func (c *chart) draw(canvas draw.Canvas) {
	const margin, gutter, yTitleRoom, xTitleRoom = 5, 12, 16, 11
	canvas.FillPolygon(color.White, []vg.Point{canvas.Min, {X: canvas.Max.X, Y: canvas.Min.Y}, canvas.Max, {X: canvas.Min.X, Y: canvas.Max.Y}})
	canvas = draw.Crop(canvas, margin, -margin, margin, -margin)
	legend := c.legend
	// Mixed hosts multiply the entries, which must all stay on the page.
	if shrink := canvas.Size().Y / legend.Rectangle(canvas).Size().Y * 0.95; shrink < 1 {
		legend.TextStyle.Font.Size *= shrink
		legend.Padding *= shrink
	}
	// The slack is for a browser that sets the SVG in a wider font.
	side := min(max(legend.Rectangle(canvas).Size().X*1.15, width/4), width/2)
	area := draw.Crop(canvas, yTitleRoom, -side-gutter, xTitleRoom, 0)
	c.Draw(area)
	data, title := c.DataCanvas(area), c.X.Label.TextStyle
	centre := data.Center()
	title.XAlign, title.YAlign = draw.XCenter, draw.YBottom
	canvas.FillText(title, vg.Point{X: centre.X, Y: canvas.Min.Y}, c.xTitle)
	title.Rotation, title.YAlign = math.Pi/2, draw.YTop
	canvas.FillText(title, vg.Point{X: canvas.Min.X, Y: centre.Y}, c.yTitle)
	legend.Draw(draw.Crop(canvas, canvas.Size().X-side, 0, 0, 0))
}

func (c *chart) explain(label string, thumbnails ...plot.Thumbnailer) {
	if label != "" {
		c.legend.Add(ascii(label), thumbnails...)
	}
}

// points adds marks, and a legend entry unless the label is empty.
func (c *chart) points(label string, xys plotter.XYs, style draw.GlyphStyle) {
	marks := &plotter.Scatter{XYs: xys, GlyphStyle: style}
	c.Add(marks)
	c.explain(label, marks)
}

// curve adds a line with a few marks on it, the last at its end.
func (c *chart) curve(label string, xys plotter.XYs, style draw.GlyphStyle, dashed bool) {
	line := &plotter.Line{XYs: xys, LineStyle: draw.LineStyle{Color: style.Color, Width: 1}}
	if dashed {
		line.Dashes = []vg.Length{3, 2}
	}
	marks := &plotter.Scatter{GlyphStyle: style}
	for i := len(xys) - 1; i >= 0; i -= len(xys)/8 + 1 {
		marks.XYs = append(marks.XYs, xys[i])
	}
	c.Add(line, marks)
	c.explain(label, line, marks)
}

// rule adds a straight line for reference.
func (c *chart) rule(label string, from, to plotter.XY, dashes ...vg.Length) {
	line := &plotter.Line{XYs: plotter.XYs{from, to}, LineStyle: draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.6, Dashes: dashes}}
	c.Add(line)
	c.explain(label, line)
}

// ascii replaces what gonum's PDF canvas would print as other characters.
func ascii(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '?'
		}
		return r
	}, text)
}
