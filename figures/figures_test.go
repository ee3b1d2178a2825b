package figures_test

import (
	"encoding/xml"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/runs"
)

func figure(t *testing.T, c *runs.Campaign, name string) *figures.Figure {
	t.Helper()
	all := figures.All(c)
	i := slices.IndexFunc(all, func(f *figures.Figure) bool { return f.Name == name })
	require.GreaterOrEqual(t, i, 0)
	return all[i]
}

// labels parses the figure's SVG, and returns its texts.
func labels(t *testing.T, f *figures.Figure) []string {
	t.Helper()
	svg, err := f.SVG()
	require.NoError(t, err)
	require.NotRegexp(t, "NaN|Inf", string(svg), f.Name)
	var document struct {
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(svg, &document))
	return document.Texts
}

func TestTheSameLogsGiveTheSameBytes(t *testing.T) {
	again := figures.All(fixture.Campaign(7))
	for i, f := range figures.All(fixture.Campaign(7)) {
		if f.Empty() {
			continue
		}
		for _, render := range []func(*figures.Figure) ([]byte, error){(*figures.Figure).SVG, (*figures.Figure).PDF} {
			first, err := render(f)
			require.NoError(t, err)
			second, err := render(again[i])
			require.NoError(t, err)
			assert.True(t, slices.Equal(first, second), f.Name)
			// Two calls within a second would not show a date.
			assert.Equal(t, strings.Count(string(first), "Date (D:"), strings.Count(string(first), "Date (D:1970"))
		}
	}
}

func TestLegends(t *testing.T) {
	c := fixture.Campaign(7)
	assert.Subset(t, labels(t, figure(t, c, "cactus-mwc")), []string{"CSP LB2+CC", "ImpSeps+CC", "auto", "instances solved"})
	assert.Subset(t, labels(t, figure(t, c, "scatter-pruning")), []string{"maxcut", "planted", "sparse", "hollow: stopped"})
	assert.NotContains(t, labels(t, figure(t, c, "scatter-auto")), "hollow: stopped")
	assert.Subset(t, labels(t, figure(t, c, "kernel-memory")), []string{"sketch peak", "explicit need", "study's need", "the study's 32 GiB", "1e80 B"})
	assert.Contains(t, labels(t, figure(t, c, "peers")), "OCT")
}

func TestHostsAreNeverMixedInSilence(t *testing.T) {
	c := fixture.Campaign(3)
	assert.NotContains(t, figure(t, c, "cactus-oct").Caption, "Test CPU", "the report names one host once")
	fixture.Find(t, c, "gka_1", "auto").Host = fixture.Host("Other CPU")
	cactus := figure(t, c, "cactus-oct")
	assert.Contains(t, cactus.Caption, "Times from different hosts")
	assert.Subset(t, labels(t, cactus), []string{"auto (a)", "auto (b)"})
	assert.Contains(t, figure(t, c, "scatter-auto").Caption, "Left out for different hosts: 1 pair.")
	fixture.Find(t, c, "beasley_1", "momc").Host = fixture.Host("Other CPU")
	assert.Contains(t, figure(t, c, "peers").Caption, "Left out for different hosts: 1 pair.")
}

func TestAnyPartOfACampaignCanBeDrawn(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 20 {
		c := fixture.Campaign(1 + round%2)
		c.Records = slices.DeleteFunc(c.Records, func(runs.Record) bool { return random.IntN(19) >= round })
		for i := range c.Records {
			if r := &c.Records[i]; random.IntN(4) == 0 {
				r.Statistics, r.Usage, r.Outcome = runs.Statistics{}, runs.Usage{}, []runs.Outcome{runs.Timeout, runs.OutOfMemory, runs.Failed}[i%3]
			}
		}
		for _, f := range figures.All(c) {
			if !f.Empty() {
				assert.NotEmpty(t, labels(t, f), f.Name)
			}
		}
	}
}

func TestAnEmptyFigureLeavesNoStaleFile(t *testing.T) {
	folder, c := t.TempDir(), fixture.Campaign(2)
	require.NoError(t, figures.Write(folder, c))
	assert.FileExists(t, filepath.Join(folder, "peers.pdf"))
	c.Records = slices.DeleteFunc(c.Records, func(r runs.Record) bool { return r.Experiment != runs.OCTBranching })
	require.NoError(t, figures.Write(folder, c))
	assert.FileExists(t, filepath.Join(folder, "cactus-oct.svg"))
	assert.NoFileExists(t, filepath.Join(folder, "peers.pdf"))
	_, err := figure(t, c, "peers").SVG()
	assert.ErrorContains(t, err, "no runs for figure peers")
}
