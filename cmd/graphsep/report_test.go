package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/runs"
)

// loggedRoot returns a folder with made-up campaigns of the given names.
func loggedRoot(t *testing.T, names ...string) string {
	t.Helper()
	root := t.TempDir()
	for _, name := range names {
		c := fixture.Campaign(1)
		c.Name = name
		fixture.Save(t, root, c)
	}
	return root
}

func fromLogs(t *testing.T, root string, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	code = run(t.Context(), append(args, "--out", root), nil, &out, &errs)
	return code, out.String(), errs.String()
}

func TestTablePrintsByEitherName(t *testing.T) {
	root := loggedRoot(t, "quick")
	for _, name := range []string{"pre-mwc-sparse", "tb:pre-mwc:sparse"} {
		code, stdout, _ := fromLogs(t, root, "table", name)
		assert.Zero(t, code)
		assert.Regexp(t, `sparse_1 +│ 101 │ 501 │ 4 │ +9 │ +10 │ +11 │ +13 │`, stdout)
	}
	_, stdout, _ := fromLogs(t, root, "table", "tb:oct_res", "--latex")
	assert.Contains(t, stdout, `\label{tab:oct-res}`)
	_, stdout, _ = fromLogs(t, t.TempDir(), "table", "--list")
	assert.Subset(t, strings.Fields(stdout), []string{"oct", "innerstruct", "verdicts"})
}

func TestOnlyTheReferenceWritesIntoItsFolders(t *testing.T) {
	root := loggedRoot(t, "quick", "reference")
	for _, args := range [][]string{{"table"}, {"figure", "gap"}} {
		code, _, stderr := fromLogs(t, root, args...)
		assert.Zero(t, code)
		assert.Equal(t, "campaign: quick\n", stderr)
	}
	assert.FileExists(t, filepath.Join(root, "tables", "generated", "results-OCT.csv"))
	assert.FileExists(t, filepath.Join(root, "figures", "generated", "gap.pdf"))
	assert.NoFileExists(t, filepath.Join(root, "figures", "generated", "peers.pdf"))
	assert.NoDirExists(t, filepath.Join(root, "tables", "generated", "reference"))
	fromLogs(t, root, "table", "--campaign", "reference")
	assert.FileExists(t, filepath.Join(root, "tables", "generated", "reference", "oct.tex"))
}

func TestTheLatestCampaignIsTheDefault(t *testing.T) {
	root := loggedRoot(t, "a", "b", "c", "reference")
	for name, age := range map[string]time.Duration{"a": 3, "b": 1, "c": 2} {
		require.NoError(t, os.Chtimes(runs.Folder(root, name), time.Time{}, time.Now().Add(-age*time.Hour)))
	}
	assert.Equal(t, []string{"b", "c", "a", "reference"}, loggedCampaigns(root))
}

func TestReportEndsWithVerdictsAndThePage(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	root := loggedRoot(t, "quick")
	require.NoError(t, os.WriteFile(filepath.Join(runs.Folder(root, "quick"), "torn.jsonl"), []byte(`{"version":1,"exp`), 0o666))
	code, stdout, stderr := fromLogs(t, root, "report")
	assert.Zero(t, code)
	assert.Regexp(t, `Lower-bound pruning is critical +│ not decidable`, stdout)
	assert.True(t, strings.HasSuffix(stdout, filepath.Join(root, "paper", "generated", "report.html")+"\n"))
	assert.Contains(t, stderr, "torn.jsonl:1")
	assert.Contains(t, stderr, "pdflatex is missing")
}

func TestCompareFailsOnlyOnAnExactDifference(t *testing.T) {
	root := loggedRoot(t, "quick", "reference")
	code, stdout, _ := fromLogs(t, root, "compare")
	assert.Zero(t, code)
	assert.Contains(t, stdout, "counts agree")

	elsewhere, c := t.TempDir(), fixture.Campaign(1)
	fixture.Find(t, c, "gka_1", "auto").Solve.Size++
	fixture.Save(t, elsewhere, c)
	code, stdout, stderr := fromLogs(t, elsewhere, "compare", "--against", runs.Folder(root, "reference"))
	assert.Equal(t, 1, code)
	assert.Regexp(t, `gka_1 +│ auto +│ size +│ +12 │ +11 │`, stdout)
	assert.Contains(t, stderr, "1 of ")
}

func TestCommandsOnLogsSayWhatIsWrong(t *testing.T) {
	root := loggedRoot(t, "reference")
	require.NoError(t, os.Mkdir(runs.Folder(root, "empty"), 0o777))
	for _, test := range []struct {
		root, args string
		code       int
		message    string
	}{
		{root, "table nonsense", 2, "choose from solved, oct,"},
		{root, "table --latex", 2, "needs the name"},
		{root, "figure nonsense", 2, "choose from cactus-oct,"},
		{root, "table --campaign nonsense", 1, "which has empty, reference"},
		{root, "report --campaign empty", 1, "no run is logged"},
		{root, "compare --campaign reference", 1, "with itself"},
		{root, "compare --campaign reference --against nonsense", 1, "--against: no campaign"},
		{t.TempDir(), "report", 1, "run 'graphsep reproduce'"},
	} {
		code, _, stderr := fromLogs(t, test.root, strings.Fields(test.args)...)
		assert.Equal(t, test.code, code, test.args)
		assert.Contains(t, stderr, test.message, test.args)
	}
}
