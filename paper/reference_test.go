package paper

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

const checkout = ".."

func TestTheCommittedReportComesFromTheCommittedLogs(t *testing.T) {
	c, err := runs.ReadCampaign(runs.Folder(checkout, Reference))
	require.NoError(t, err)
	root := t.TempDir()
	require.NoError(t, examine(c).write(root))
	rebuilt, committed := FoldersOf(root, Reference), FoldersOf(checkout, Reference)

	const advice = "run: go tool mage paper -campaign=reference"
	for fresh, old := range map[string]string{rebuilt.Tables: committed.Tables, rebuilt.Figures: committed.Figures, rebuilt.Paper: committed.Paper} {
		require.Equal(t, fileNames(t, fresh), fileNames(t, old), advice)
		for _, name := range fileNames(t, fresh) {
			// Compressed bytes depend on the release of Go, and the last digit of a
			// coordinate on whether the processor fuses multiplication and addition.
			if extension := filepath.Ext(name); extension == ".pdf" || extension == ".html" || extension == ".svg" && runtime.GOARCH != "amd64" {
				continue
			}
			assert.Equal(t, lines(read(t, fresh, name)), lines(read(t, old, name)), "%s differs; %s", name, advice)
		}
	}

	t.Run("PDF", func(t *testing.T) {
		needLaTeX(t)
		compiled, warnings, err := compile(t.Context(), rebuilt.Paper)
		require.NoError(t, err)
		assert.True(t, compiled)
		assert.Empty(t, warnings, "a missing reference, or a table off the page")
	})
}

func TestTheReferenceIsOneBuildOnOneHost(t *testing.T) {
	c, err := runs.ReadCampaign(runs.Folder(checkout, Reference))
	require.NoError(t, err)
	assert.Empty(t, c.Warnings)
	assert.Empty(t, runs.Disagreements(c.Records))
	// A worker's build is a digest of the solvers, and that of a command one of the whole executable.
	var all []*runs.Record
	byKind, commits := map[bool][]*runs.Record{}, map[string]bool{}
	for i := range c.Records {
		r := &c.Records[i]
		if r.Experiment == runs.CertifyExperiment { // No time of these is set beside another experiment's.
			continue
		}
		all, byKind[r.Command] = append(all, r), append(byKind[r.Command], r)
		commits[r.Commit] = true
	}
	assert.Len(t, results.Trace(all).Hosts, 1)
	assert.Len(t, commits, 1)
	for _, records := range byKind {
		assert.Equal(t, 1, results.Trace(records).Builds)
	}
}

// The file holds the reference campaign of the first release, as that wrote it.
func TestReleasedLogsOpenWhole(t *testing.T) {
	unpacker, err := gzip.NewReader(strings.NewReader(read(t, "testdata", "log-version-1.jsonl.gz")))
	require.NoError(t, err)
	log, err := io.ReadAll(unpacker)
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "log.jsonl"), log, 0o666))
	c, err := runs.ReadCampaign(folder)
	require.NoError(t, err)
	require.Len(t, c.Records, bytes.Count(log, []byte("\n")))
	written := strings.Split(string(log), "\n")
	for _, r := range c.Records {
		again, err := json.Marshal(r)
		require.NoError(t, err)
		require.Equal(t, written[r.Source.Line-1], string(again))
	}
	x := examine(c)
	require.NoError(t, x.write(t.TempDir()))
	assert.Equal(t, "reproduced", x.macros()["VerdictOptima"])
}

// lines forgives the line ends that git may have given a checkout.
func lines(text string) []string { return strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n") }

func fileNames(t *testing.T, folder string) []string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		byBench := filepath.Ext(name) == ".csv" && !strings.HasPrefix(name, "results-")
		if name != "report.pdf" && !strings.HasPrefix(name, ".") && !byBench {
			names = append(names, name)
		}
	}
	return names
}
