// Package drawing draws a graph with a solution, as SVG or PNG.
package drawing

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// The layout takes time and memory quadratic in the vertices.
const (
	maxVertices = 5000
	maxEdges    = 200_000
)

// Lengths, in points.
const (
	unit      = 68 // of an edge
	radius    = 6
	margin    = 12
	keyHeight = 18
	// maxPixels bounds the longer side of a PNG.
	maxPixels = 5000
)

// A Format is a kind of image.
type Format string

// The formats, named by their file extensions.
const (
	SVG Format = "svg"
	PNG Format = "png"
)

// A Picture is a graph in which each vertex is deleted, in a group, or neither.
type Picture struct {
	Graph *graph.Graph
	Name  func(v int32) string
	// Group gives each vertex an index into Groups, or -1.
	Group     []int32
	Groups    []string
	Deleted   []int32
	Terminals []int32
	// Edges, unless nil, are those of Graph with their signs. DeletedEdges indexes them.
	Edges        []graph.WeightedEdge
	DeletedEdges []int32
}

// CheckSize refuses a graph that is too large to draw.
func CheckSize(g *graph.Graph) error {
	if g.N() > maxVertices || g.M() > maxEdges {
		return fmt.Errorf("a drawing is limited to %d vertices and %d edges, and this graph has %d and %d", maxVertices, maxEdges, g.N(), g.M())
	}
	return nil
}

// Write draws the picture. If ctx ends, it draws the layout so far. A finished layout always gives the same bytes.
func (p Picture) Write(ctx context.Context, w io.Writer, format Format) (finished bool, err error) {
	if err := CheckSize(p.Graph); err != nil {
		return false, err
	}
	places, size, finished := layOut(ctx, p.Graph)
	s := newSheet(p)
	width, height := vg.Length(size.X*unit)+2*s.overhang, vg.Length(size.Y*unit)+keyHeight+2*margin
	keyWidth := s.drawKey(nil)
	width = max(width, keyWidth)
	for _, place := range places {
		s.points = append(s.points, vg.Point{X: width/2 + vg.Length((place.X-size.X/2)*unit), Y: height - margin - vg.Length(place.Y*unit)})
	}

	var image vg.CanvasWriterTo = vgsvg.New(width, height)
	if format == PNG {
		dpi := max(1, min(144, int(maxPixels/max(width, height).Dots(1))))
		image = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))}
	}
	canvas := draw.New(image)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	s.drawEdges(&canvas)
	s.drawVertices(&canvas)
	s.drawKey(&canvas)
	_, err = image.WriteTo(w)
	return finished, err
}

// A sheet is a picture being drawn.
type sheet struct {
	Picture
	points   []vg.Point
	marks    []mark
	labels   []string
	style    text.Style
	overhang vg.Length // half the widest label
}

// A mark is how a vertex looks. Shapes repeat what colours say, for print and for the colour-blind.
type mark struct {
	fill    color.Color
	square  bool
	crossed bool
}

func newSheet(p Picture) *sheet {
	s := &sheet{Picture: p, style: text.Style{
		Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: 9},
		Handler: plot.DefaultTextHandler, YAlign: text.YCenter,
	}}
	for v, group := range p.Group {
		s.marks, s.labels = append(s.marks, groupMark(group)), append(s.labels, label(p.Name(int32(v))))
		s.overhang = max(s.overhang, s.style.Width(s.labels[v])/2)
	}
	for _, v := range p.Deleted {
		s.marks[v] = deletedMark()
	}
	for _, v := range p.Terminals {
		s.marks[v].square = true
	}
	return s
}

// label shortens a name, and replaces what XML cannot hold or a reader see.
func label(name string) string {
	const most = 40
	if letters := []rune(name); len(letters) > most {
		name = string(letters[:most-1]) + "…"
	}
	return strings.Map(func(r rune) rune {
		if !strconv.IsGraphic(r) {
			return '?'
		}
		return r
	}, name)
}

func deletedMark() mark { return mark{fill: color.RGBA{0xD0, 0x1C, 0x1C, 0xFF}, crossed: true} }

// groupMark takes its colours from Okabe and Ito's palette, less the red.
func groupMark(group int32) mark {
	if group < 0 {
		return mark{fill: color.White}
	}
	colours := [...]color.RGBA{
		{0x00, 0x72, 0xB2, 0xFF}, {0xF0, 0xE4, 0x42, 0xFF}, {0x00, 0x9E, 0x73, 0xFF},
		{0xCC, 0x79, 0xA7, 0xFF}, {0x56, 0xB4, 0xE9, 0xFF}, {0xE6, 0x9F, 0x00, 0xFF},
	}
	return mark{fill: colours[int(group)%len(colours)]}
}

func (s *sheet) drawVertices(c *draw.Canvas) {
	for v, at := range s.points {
		s.marks[v].draw(c, at)
	}
	centred := s.style
	centred.XAlign = text.XCenter
	for v, at := range s.points {
		c.FillText(centred, at.Sub(vg.Point{Y: radius + 7}), s.labels[v])
	}
}

// drawKey explains the marks along the bottom, and returns its width. With no canvas it only measures.
func (s *sheet) drawKey(c *draw.Canvas) vg.Length {
	const most = 6 // then the colours repeat
	marks, labels := []mark{deletedMark()}, []string{fmt.Sprintf("deleted (%d)", len(s.Deleted))}
	if s.DeletedEdges != nil {
		marks, labels = nil, nil
	}
	for i, name := range s.Groups[:min(most, len(s.Groups))] {
		marks, labels = append(marks, groupMark(int32(i))), append(labels, label(name))
	}
	if len(s.Terminals) > 0 {
		marks, labels = append(marks, mark{fill: color.White, square: true}), append(labels, "terminal")
	}
	at := vg.Point{X: margin + radius, Y: margin + radius}
	for i, m := range marks {
		if c != nil {
			m.draw(c, at)
			c.FillText(s.style, at.Add(vg.Point{X: 2 * radius}), labels[i])
		}
		at.X += s.style.Width(labels[i]) + 3*radius + margin
	}
	return s.drawEdgeKey(c, at).X
}

func (m mark) draw(c *draw.Canvas, at vg.Point) {
	outline := circle(at)
	if corner := (vg.Point{X: radius + 1, Y: radius + 1}); m.square {
		outline = vg.Rectangle{Min: at.Sub(corner), Max: at.Add(corner)}.Path()
	}
	c.SetColor(m.fill)
	c.Fill(outline)
	c.SetLineStyle(draw.LineStyle{Color: color.Black, Width: 0.7})
	c.Stroke(outline)
	if m.crossed {
		const arm = radius / 2
		cross := draw.LineStyle{Color: color.White, Width: 1.5}
		c.StrokeLine2(cross, at.X-arm, at.Y-arm, at.X+arm, at.Y+arm)
		c.StrokeLine2(cross, at.X-arm, at.Y+arm, at.X+arm, at.Y-arm)
	}
}

func circle(centre vg.Point) vg.Path {
	var path vg.Path
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}
