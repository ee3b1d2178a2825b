package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// withoutDataSets gives the test an empty cache and an empty mirror.
func withoutDataSets(t *testing.T) {
	t.Setenv("GRAPHSEP_CACHE", t.TempDir())
	t.Setenv("GRAPHSEP_MIRROR", t.TempDir())
}

func TestGenerateWritesEachKind(t *testing.T) {
	withoutDataSets(t)
	const path = "1 2\n2 3\n3 4\n4 5\n5 6\n"
	for line, header := range map[string]string{
		"maxcut k3":                        "p edge 165 1128\n",
		"maxcut -":                         "p edge 273 1816\n",
		"planted -t 2 -a 2 -b 2 -p 1":      "p edge 6 11\n",
		"scattered - -t 2":                 "p edge 4 3\n",
		"random -n 9 -m 20":                "p edge 9 20\n",
		"near-bipartite -n 30 -m 50":       "p edge 30 50\n",
		"planar -n 10 -m 24":               "p edge 10 24\n",
		"power-law":                        "p edge 100 250\n",
		"grid --width 2 --height 3":        "p edge 6 7\n",
		"hexagonal --rings 1":              "p edge 7 12\n",
		"instance hard_maxcut_k5":          "p edge 543 5040\n",
		"list maxcut":                      "maxcut_k2    maxcut  57",
		"list":                             "wernicke",
		"record maxcut --time-limit 0.001": "maxcut,maxcut_k2,kept,57,312,3,28,27,",
	} {
		o := graphsep(t, path, strings.Fields("generate "+line)...)
		require.Zero(t, o.code, "%s: %s", line, o.stderr)
		assert.Contains(t, o.stdout, header, line)
	}
}

func TestGenerateSaysWhatIsWrong(t *testing.T) {
	withoutDataSets(t)
	for line, want := range map[string]outcome{
		"random -n 3 -m 4": {code: 2, stderr: "4 edges do not fit"},
		"planted -p 30":    {code: 2, stderr: "not between 0 and 1"},
		"suite nothing":    {code: 2, stderr: `no suite is called "nothing"`},
		"instance nothing": {code: 2, stderr: "generate list"},
		"maxcut dragon":    {code: 1, stderr: "use bull, pan"},
		"scattered -":      {code: 1, stderr: "too tightly knit"},
		"instance aa10":    {code: 1, stderr: "could not get aa10"},
		"record sparse":    {code: 1, stderr: "graphsep fetch"},
	} {
		o := graphsep(t, "1 2\n", strings.Fields("generate "+line)...)
		assert.Equal(t, want.code, o.code, line)
		assert.Contains(t, o.stderr, want.stderr, line)
		assert.Empty(t, o.stdout, line)
	}
}

func TestGenerateSuiteWritesWhatItCan(t *testing.T) {
	withoutDataSets(t)
	folder := t.TempDir()
	o := graphsep(t, "", "generate", "suite", "maxcut", "gka", "-o", folder)
	require.Zero(t, o.code, o.stderr)
	assert.Contains(t, o.stderr, "leaving out 35 of 43 instances")
	files, err := os.ReadDir(filepath.Join(folder, "maxcut"))
	require.NoError(t, err)
	assert.Len(t, files, 8)
	assert.Contains(t, graphsep(t, "", "mwc", filepath.Join(folder, "maxcut", "maxcut_k2.dimacs"), "--json").stdout, `"size":27`)
}
