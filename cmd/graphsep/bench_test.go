package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBenchSelection(t *testing.T) {
	for want, selection := range map[string]benchSelection{
		"gka_24 gka_25 maxcut_k4": {patterns: []string{"maxcut_k4", "gka_2[45]"}},
		"maxcut_c5 maxcut_p3":     {suites: []string{"maxcut", "maxcut"}, sample: 2},
		"maxcut_k3":               {suites: []string{"maxcut"}, patterns: []string{"*_k?"}, sample: 1},
	} {
		entries, err := selection.entries()
		require.NoError(t, err)
		var names []string
		for _, e := range entries {
			names = append(names, e.Name)
		}
		assert.Equal(t, want, strings.Join(names, " "))
	}
}

func TestBenchRefusesWrongUsage(t *testing.T) {
	withoutDataSets(t)
	for line, want := range map[string]string{
		"--suite nothing":           "no suite is called",
		"--suite gka --instance a*": `no instance matches "a*"`,
		"--instance [":              "no instance matches",
		"--time-limit 0":            "must be positive",
		"--campaign ../elsewhere":   "plain name",
	} {
		o := graphsep(t, "", strings.Fields("bench "+line)...)
		assert.Equal(t, 2, o.code, line)
		assert.Contains(t, o.stderr, want, line)
	}
}

// bench starts its own executable, so this test needs the real one.
func TestBenchEndToEnd(t *testing.T) {
	withoutDataSets(t)
	folder := t.TempDir()
	executable := filepath.Join(folder, "graphsep.exe")
	log, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", executable, ".").CombinedOutput()
	require.NoError(t, err, "%s", log)
	bench := func() string {
		log, err := exec.CommandContext(t.Context(), executable, "bench", "--out", folder,
			"--instance", "maxcut_k2,nearbip_060_04", "--peer", "none", "--threads", "2").CombinedOutput()
		require.NoError(t, err, "%s", log)
		return string(log)
	}
	assert.Contains(t, bench(), "[4/4] maxcut_k2, auto-2-threads: solved")
	assert.Contains(t, bench(), "0 runs to do")
	assert.FileExists(t, filepath.Join(folder, "tables", "generated", "peers.tex"))
	assert.FileExists(t, filepath.Join(folder, "tables", "generated", "peer-times.csv"))
}
