package figures

import (
	"bytes"
	"fmt"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Figures are drawn at the size at which the report prints them.
const (
	width  = 15 * vg.Centimeter
	height = 6 * vg.Centimeter
)

// pinPDF takes the clock and the order of maps out of PDF files. Only these
// process-wide defaults reach the document inside a vgpdf canvas.
var pinPDF sync.Once

// PDF draws the figure, with its font embedded.
func (f *Figure) PDF() ([]byte, error) {
	pinPDF.Do(func() {
		epoch := time.Unix(0, 0).UTC()
		fpdf.SetDefaultCreationDate(epoch)
		fpdf.SetDefaultModificationDate(epoch)
		fpdf.SetDefaultCatalogSort(true)
	})
	return f.render(vgpdf.New(width, height))
}

// SVG draws the figure, with its labels as text.
func (f *Figure) SVG() ([]byte, error) {
	svg, err := f.render(vgsvg.New(width, height))
	// Arial and Helvetica have the metrics of the font that the labels were laid out in.
	return bytes.ReplaceAll(svg, []byte("font-family:Liberation Sans;"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif;")), err
}

func (f *Figure) render(canvas vg.CanvasWriterTo) ([]byte, error) {
	if f.Empty() {
		return nil, fmt.Errorf("the campaign has no runs for figure %s", f.Name)
	}
	f.chart.draw(draw.New(canvas))
	var b bytes.Buffer
	if _, err := canvas.WriteTo(&b); err != nil {
		return nil, fmt.Errorf("draw figure %s: %w", f.Name, err)
	}
	return b.Bytes(), nil
}
