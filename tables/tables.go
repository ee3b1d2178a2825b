// Package tables makes the study's tables, and ours, from a campaign's logs
// alone. The same logs give the same bytes, in time linear in their number but
// for sorting. A table whose experiment did not run has no rows, and says so.
package tables

import (
	"os"
	"path/filepath"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// A Table can be rendered with its methods LaTeX, CSV and Print.
type Table = tabular.Table

// All returns every table of a campaign.
func All(c *runs.Campaign) []*Table { return all(results.Index(c)) }

func all(s *results.Set) []*Table {
	tables := []*Table{
		solved(s), octTimes(s), maxCutStatistics(s), preprocessing(s, results.Planted), preprocessing(s, results.Sparse), mwcTimes(s), mwcAlternatives(s),
		octReductions(s), innerStructure(s), octKernelMeans(s), mwcKernel(s),
		bestPeer(s), bestPeerBySuite(s), peerSummary(s), peerTimes(s), bounds(s), certified(s),
	}
	for _, t := range tables {
		t.Finish()
	}
	return tables
}

// Write puts every table into a folder as <name>.tex, beside results-OCT.csv
// and results-MWC.csv.
func Write(folder string, c *runs.Campaign) error {
	s := results.Index(c)
	files := map[string][]byte{"results-OCT.csv": octResults(s).CSV(), "results-MWC.csv": mwcResults(s).CSV()}
	for _, t := range all(s) {
		files[t.Name+".tex"] = t.LaTeX()
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}
