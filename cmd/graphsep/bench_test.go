package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBenchRefusesWrongUsage(t *testing.T) {
	withoutDataSets(t)
	for line, want := range map[string]string{
		"--suite nothing":           "no suite is called",
		"--suite gka --instance a*": `no instance matches "a*"`,
		"--instance [":              "no instance matches",
		"--time-limit 0":            "must be positive",
		"--campaign ../elsewhere":   "cannot name a folder",
		"--algorithm guess":         "no problem has an algorithm",
	} {
		o := graphsep(t, "", strings.Fields("bench "+line)...)
		assert.Equal(t, 2, o.code, line)
		assert.Contains(t, o.stderr, want, line)
	}
}

// built returns the real command, for a test of one that starts its own executable.
func built(t *testing.T) (executable string) {
	t.Helper()
	executable = filepath.Join(t.TempDir(), "graphsep.exe")
	log, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", executable, ".").CombinedOutput()
	require.NoError(t, err, "%s", log)
	return executable
}

func TestBenchEndToEnd(t *testing.T) {
	withoutDataSets(t)
	folder, executable := t.TempDir(), built(t)
	bench := func() string {
		log, err := exec.CommandContext(t.Context(), executable, "bench", "--out", folder,
			"--instance", "maxcut_k2,twosat_200_400", "--peer", "none", "--algorithm", "impseps", "--threads", "2").CombinedOutput()
		require.NoError(t, err, "%s", log)
		return string(log)
	}
	assert.Contains(t, bench(), "5 solved")
	assert.Contains(t, bench(), "5 done, 0 to do")
	assert.FileExists(t, filepath.Join(folder, "tables", "generated", "peers.tex"))
	assert.FileExists(t, filepath.Join(folder, "tables", "generated", "peer-times.csv"))
}
