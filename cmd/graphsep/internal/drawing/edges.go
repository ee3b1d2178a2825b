package drawing

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A stroke is how an edge looks: dashed if it goes, and in colour if it is negative.
type stroke struct {
	negative bool
	// deleted is for an edge of the solution, and faded for one at a deleted vertex.
	deleted, faded bool
}

func (k stroke) style() draw.LineStyle {
	style := draw.LineStyle{Color: color.Gray{0x88}, Width: 0.8}
	switch {
	case k.negative && k.faded:
		style.Color = color.RGBA{0xF0, 0xC0, 0xA0, 0xFF}
	case k.negative:
		style.Color = color.RGBA{0xD5, 0x5E, 0x00, 0xFF}
	case k.faded:
		style.Color = color.Gray{0xC4}
	}
	if k.faded {
		style.Width, style.Dashes = 0.6, []vg.Length{3, 2}
	}
	if k.deleted {
		style.Width, style.Dashes = 2.2, []vg.Length{4, 3}
	}
	return style
}

func (s *sheet) drawEdges(c *draw.Canvas) {
	edges := s.Edges
	if edges == nil {
		edges = s.Graph.Weighted(1).Edges
	}
	deleted, paths := make([]bool, len(edges)), map[stroke]vg.Path{}
	for _, i := range s.DeletedEdges {
		deleted[i] = true
	}
	for i, e := range edges {
		k := stroke{e.Weight < 0, deleted[i], s.marks[e.U].crossed || s.marks[e.V].crossed}
		path, from, to := paths[k], s.points[e.U], s.points[e.V]
		var aside vg.Point
		if k.negative { // beside a positive edge with the same ends
			aside = vg.Point{X: 1, Y: 1}
		}
		if e.U == e.V {
			path = append(path, circle(from.Add(vg.Point{X: radius, Y: radius}))...)
		} else {
			path.Move(from.Add(aside))
			path.Line(to.Add(aside))
		}
		paths[k] = path
	}
	for _, k := range []stroke{{faded: true}, {negative: true, faded: true}, {}, {negative: true}, {deleted: true}, {negative: true, deleted: true}} {
		if paths[k] != nil {
			c.SetLineStyle(k.style())
			c.Stroke(paths[k])
		}
	}
}

// drawEdgeKey continues the key with the strokes that need one, and returns where it ends.
func (s *sheet) drawEdgeKey(c *draw.Canvas, at vg.Point) vg.Point {
	entry := func(k stroke, label string) {
		if c != nil {
			c.StrokeLine2(k.style(), at.X-radius, at.Y, at.X+2*radius, at.Y)
			c.FillText(s.style, at.Add(vg.Point{X: 3 * radius}), label)
		}
		at.X += s.style.Width(label) + 4*radius + margin
	}
	if slices.ContainsFunc(s.Edges, func(e graph.WeightedEdge) bool { return e.Weight < 0 }) {
		entry(stroke{}, "positive")
		entry(stroke{negative: true}, "negative")
	}
	if s.DeletedEdges != nil {
		entry(stroke{deleted: true}, fmt.Sprintf("deleted (%d)", len(s.DeletedEdges)))
	}
	return at
}
