// Package figures plots a campaign's logs, as PDF and SVG, in one style that is
// safe for the colour-blind. The same logs give the same bytes.
package figures

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// A Figure is a plot with its caption.
type Figure struct {
	Name string
	// Caption is plain text.
	Caption string
	// chart is nil where the campaign has nothing to plot.
	chart *chart
}

// All returns every figure of a campaign, the empty ones too.
func All(c *runs.Campaign) []*Figure {
	s := results.Index(c)
	oct, mwc := s.Experiment(runs.OCTBranching), s.Experiment(runs.MWCBranching)
	return []*Figure{
		cactus("cactus-oct", "Odd Cycle Transversal", oct),
		cactus("cactus-mwc", "Multiway Cut", mwc),
		scatter("scatter-auto", "Odd Cycle Transversal: the generic solver against ours.", oct, results.LB2, results.Auto),
		tailored(s),
		scatter("scatter-pruning", "Multiway Cut: the worth of lower-bound pruning.", mwc, results.CSP, results.LB1),
		scatter("scatter-components", "Multiway Cut: the worth of splitting components, for important separators.", mwc, results.ImpSeps, results.ImpSeps+results.CC),
		scatter("scatter-impseps", "Multiway Cut: important separators, with domination, against half-integral branching.", mwc, results.ImpSeps+results.CC, results.LB2),
		scatter("scatter-impseps-plain", "Multiway Cut: the textbook's important separators against half-integral branching.", mwc, results.Plain+results.CC, results.LB2),
		gap(mwc), preprocessing(s), kernelMemory(s), peers(s),
	}
}

// Empty reports that the campaign has no runs for the figure, which then cannot be drawn.
func (f *Figure) Empty() bool { return f.chart == nil }

// Write puts each figure of a campaign into a folder.
func Write(folder string, c *runs.Campaign) error {
	for _, f := range All(c) {
		if err := f.Write(folder); err != nil {
			return err
		}
	}
	return nil
}

// Write puts the figure into a folder as <name>.pdf and <name>.svg. An empty
// figure removes those files, so that none stays from another campaign.
func (f *Figure) Write(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for extension, render := range map[string]func() ([]byte, error){".pdf": f.PDF, ".svg": f.SVG} {
		path := filepath.Join(folder, f.Name+extension)
		if f.Empty() {
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			continue
		}
		content, err := render()
		if err == nil {
			err = os.WriteFile(path, content, 0o666)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *Figure) note(sentences ...string) {
	f.Caption = strings.Join(append([]string{f.Caption}, sentences...), " ")
}

// onHost adds the letter of a host to a legend's entry, where hosts are mixed.
func onHost(label, mark string) string {
	if mark == "" {
		return label
	}
	return label + " (" + mark + ")"
}
