package main

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNamesStayTextInSVG(t *testing.T) {
	const input = "<script>x</script>,$a_1$ & b\n$a_1$ & b,bell\a\nbell\a,<script>x</script>\nalone,\n"
	o := graphsep(t, input, "draw", "oct", "-", tempFile(t, "solution", "bell\a"))
	require.Zero(t, o.code, o.stderr)
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(o.stdout), &svg))
	assert.Equal(t, []string{"<script>x</script>", "$a_1$ & b", "bell?", "alone", "deleted (1)", "side 1", "side 2"}, svg.Texts)
	assert.Equal(t, o.stdout, graphsep(t, input, "draw", "oct", "-", tempFile(t, "solution", "bell\a")).stdout)
}

func TestPNGShowsEachPartInItsColour(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roads.png")
	require.Equal(t, outcome{}, graphsep(t, roads, "draw", "mwc", "-", "--terminals", "Oslo,Rome,Riga", "-o", path))
	file, err := os.ReadFile(path)
	require.NoError(t, err)
	image, err := png.Decode(bytes.NewReader(file))
	require.NoError(t, err)
	pixels := map[color.Color]int{}
	for y := range image.Bounds().Dy() - 60 { // above the key
		for x := range image.Bounds().Dx() {
			pixels[image.At(x, y)]++
		}
	}
	for _, fill := range []color.RGBA{{0xD0, 0x1C, 0x1C, 0xFF}, {0x00, 0x72, 0xB2, 0xFF}, {0xF0, 0xE4, 0x42, 0xFF}, {0x00, 0x9E, 0x73, 0xFF}} {
		assert.Greater(t, pixels[fill], 50, fill)
	}
}

func TestDrawRefusesWhatItCannotShow(t *testing.T) {
	for want, o := range map[string]outcome{
		"an odd cycle survives": graphsep(t, bowTie, "draw", "oct", "-", tempFile(t, "solution", "a")),
		"limited to 5000":       graphsep(t, "p edge 5001 0\n", "draw", "oct", "-"),
		"no solution to draw":   graphsep(t, roads, "draw", "mwc", "-", "--terminals", "Oslo,Berlin"),
	} {
		assert.Equal(t, 1, o.code)
		assert.Contains(t, o.stderr, want)
	}
	assert.Contains(t, graphsep(t, "", "draw", "oct", "-").stdout, "deleted (0)")
}
