package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/testcluster"
)

// A result is what a run must give wherever it runs.
type result struct {
	runs.Slot
	runs.Outcome
	runs.Statistics
}

// resultsUnder returns the results of the smoke campaign, without their times.
func resultsUnder(t *testing.T, root string) []result {
	t.Helper()
	campaign, err := runs.ReadCampaign(runs.Folder(root, "smoke"))
	require.NoError(t, err)
	assert.Zero(t, campaign.Superseded, "no run is done twice")
	assert.Empty(t, campaign.Warnings)
	var results []result
	for _, r := range campaign.Records {
		switch {
		case r.Solve != nil:
			r.Solve.Seconds = 0
		case r.Preprocess != nil:
			r.Preprocess.Seconds = 0
		case r.Kernel != nil:
			r.Kernel.Seconds = 0
		case r.Simplify != nil:
			r.Simplify.Seconds = 0
		}
		results = append(results, result{r.Slot(), r.Outcome, r.Statistics})
	}
	return results
}

// TestSmokeCampaign uses the real executable, since each run is a process of it.
func TestSmokeCampaign(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the smoke campaign three times")
	}
	withoutDataSets(t)
	executable := filepath.Join(t.TempDir(), "graphsep.exe")
	output, err := exec.Command("go", "build", "-o", executable, ".").CombinedOutput()
	require.NoError(t, err, string(output))
	smoke := func(subcommand, root string, flags ...string) *exec.Cmd {
		// With time to spare, no outcome depends on the load of the machine.
		return exec.Command(executable, append([]string{subcommand, "--scale=smoke", "--time-limit=1m", "--out", root}, flags...)...)
	}
	succeed := func(t *testing.T, cmd *exec.Cmd) string {
		t.Helper()
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, string(output))
		return string(output)
	}

	local := t.TempDir()
	printed := succeed(t, smoke("run", local))
	assert.Contains(t, printed, "lacks third-party data sets")
	assert.Contains(t, printed, " 0 timed out")
	want := resultsUnder(t, local)

	t.Run("on Slurm", func(t *testing.T) {
		testcluster.StartForTest(t, "MaxArraySize=5")
		root := t.TempDir()
		printed := succeed(t, smoke("run", root, "--executor=slurm"))
		assert.Contains(t, printed, "in 5 tasks")
		assert.Equal(t, want, resultsUnder(t, root))
	})

	t.Run("on Slurm, cancelled and resumed", func(t *testing.T) {
		testcluster.StartForTest(t, "MaxArraySize=5")
		root := t.TempDir()
		// One task at a time leaves most still to do when the first result comes.
		serial := tempFile(t, "serial.toml", "[profile.cluster.slurm]\narguments = ['--exclusive']")
		first := smoke("reproduce", root, "--executor=slurm", "--config", serial)
		stderr, err := first.StderrPipe()
		require.NoError(t, err)
		require.NoError(t, first.Start())
		progress := bufio.NewReader(stderr)
		for line := ""; !strings.HasPrefix(line, "[1/"); {
			line, err = progress.ReadString('\n')
			require.NoError(t, err)
		}
		succeed(t, exec.Command("scancel", fmt.Sprint("--user=", os.Getuid())))
		rest, err := io.ReadAll(progress)
		require.NoError(t, err)
		require.Error(t, first.Wait())
		assert.Contains(t, string(rest), "tasks were cancelled")
		assert.Less(t, len(resultsUnder(t, root)), len(want))

		printed := succeed(t, smoke("reproduce", root, "--executor=slurm"))
		assert.Equal(t, want, resultsUnder(t, root))
		assert.Contains(t, printed, "report.html")
		assert.FileExists(t, filepath.Join(root, "tables", "generated", "results-MWC.csv"))
	})
}
