package figures

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// style returns the look of the i-th series: a colour of Okabe and Ito's
// palette and a shape, so that the series differ in grey too. A mark that is not
// filled stands for a run that a limit stopped, and for nothing else.
func style(i int, filled bool) draw.GlyphStyle {
	colours := [...]color.RGBA{
		{0x00, 0x72, 0xB2, 0xFF}, {0xE6, 0x9F, 0x00, 0xFF}, {0x00, 0x9E, 0x73, 0xFF}, {0xCC, 0x79, 0xA7, 0xFF},
		{0xD5, 0x5E, 0x00, 0xFF}, {0x00, 0x00, 0x00, 0xFF}, {0x56, 0xB4, 0xE9, 0xFF},
	}
	shapes := [...]polygon{{sides: 16}, {sides: 3, turn: 0.25}, {sides: 4, turn: 0.125}, {sides: 4}, {sides: 3, turn: 0.75}, {sides: 5, turn: 0.25}}
	shape := shapes[i%len(shapes)]
	shape.filled = filled
	return draw.GlyphStyle{Color: colours[i%len(colours)], Radius: 2.2, Shape: shape}
}

// hollowKey is the legend's sample of a mark that is not filled.
func hollowKey() draw.GlyphStyle {
	key := style(0, false)
	key.Color = color.Gray{Y: 90}
	return key
}

// A polygon is a regular glyph. Gonum's own do not all come both filled and hollow.
type polygon struct {
	sides int
	// turn is the direction of the first corner, as a share of the full circle.
	turn   float64
	filled bool
}

func (p polygon) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	// All shapes get the area of a circle of the style's radius.
	step := 2 * math.Pi / float64(p.sides)
	radius := style.Radius * vg.Length(math.Sqrt(step/math.Sin(step)))
	var path vg.Path
	for i := range p.sides {
		sin, cos := math.Sincos(2*math.Pi*p.turn + float64(i)*step)
		corner := vg.Point{X: at.X + radius*vg.Length(cos), Y: at.Y + radius*vg.Length(sin)}
		if i == 0 {
			path.Move(corner)
		} else {
			path.Line(corner)
		}
	}
	path.Close()
	if p.filled {
		c.Fill(path)
		return
	}
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 0.7})
	c.Stroke(path)
}
