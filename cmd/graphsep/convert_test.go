package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/instances"
)

func TestConvertKeepsTheAnswer(t *testing.T) {
	const numbered = "1 2\n2 3\n3 1\n3 4\n4 5\n5 3\n"
	for _, extension := range append(asStrings(instances.Formats()), "csv", "gv.gz") {
		path := filepath.Join(t.TempDir(), "bow."+extension)
		require.Zero(t, graphsep(t, numbered, "convert", "-", "-o", path).code, extension)
		want := "3"
		if extension == "graph6" {
			want = "2"
		}
		assert.Equal(t, []string{want}, decoded[answer](t, graphsep(t, "", "oct", path, "--json"), 0).Solution, extension)
	}
}

func TestConvertSaysWhatItLoses(t *testing.T) {
	o := graphsep(t, roads, "convert", "-", "--to", "nm", "--terminals", "Oslo,Rome")
	assert.Contains(t, o.stderr, "no place for the terminals: Oslo, Rome")
	assert.Contains(t, o.stderr, "--names")

	names := filepath.Join(t.TempDir(), "names")
	assert.Equal(t, outcome{stdout: "2 1\n1 2\n"}, graphsep(t, "x,y z\n", "convert", "-", "--to", "nm", "--names", names))
	saved, err := os.ReadFile(names)
	require.NoError(t, err)
	assert.Equal(t, "x\n\"y z\"\n", string(saved))
}

func TestAFailedConversionKeepsTheOldFile(t *testing.T) {
	path := tempFile(t, "old.metis", "old")
	o := graphsep(t, "a a\n", "convert", "-", "-o", path)
	assert.Equal(t, 1, o.code)
	assert.Contains(t, o.stderr, "--drop-loops")
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "old", string(kept))
	files, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, files, 1)
}

func TestConvertPosesProblemsToOtherSolvers(t *testing.T) {
	for target, want := range map[string]string{"lp": "Minimize", "vertex-cover": "p td 10 17\n", "clique": "p edge 10 28\n"} {
		assert.Contains(t, graphsep(t, bowTie, "convert", "-", "--to", target).stdout, want)
	}
	cut := func(target string) string {
		return graphsep(t, roads, "convert", "-", "--terminals", "Oslo,Rome", "--to", target).stdout
	}
	assert.Equal(t, cut("mwc-lp"), cut("lp"))
	assert.NotEqual(t, cut("oct-lp"), cut("lp"))
}
