package process

import (
	"bytes"
	"context"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/runs"
)

func shell(t *testing.T, script string, c Command) (Result, string) {
	t.Helper()
	var stdout bytes.Buffer
	c.Path, c.Args, c.Stdout = "/bin/sh", []string{"-c", script}, &stdout
	result, err := Run(t.Context(), c)
	require.NoError(t, err)
	return result, strings.TrimSpace(stdout.String())
}

func requireGone(t *testing.T, pid string) {
	t.Helper()
	require.NotEmpty(t, pid)
	require.Eventually(t, func() bool {
		stat, err := os.ReadFile("/proc/" + pid + "/stat")
		return err != nil || strings.Contains(string(stat), ") Z ")
	}, 10*time.Second, 10*time.Millisecond)
}

func TestExitCodeDecidesWithinTheLimits(t *testing.T) {
	for script, want := range map[string]Result{
		"true":          {Outcome: runs.Solved, Exit: "exit status 0"},
		"exit 7":        {Outcome: runs.Failed, ExitCode: 7, Exit: "exit status 7"},
		"kill -KILL $$": {Outcome: runs.Failed, ExitCode: -1, Exit: "signal: killed"},
	} {
		got, _ := shell(t, script, Command{TimeLimit: time.Minute})
		assert.Positive(t, got.WallSeconds)
		got.Usage = runs.Usage{}
		assert.Equal(t, want, got)
	}
}

func TestTermReachesTheWholeGroup(t *testing.T) {
	result, output := shell(t, `(trap 'echo child; exit' TERM; sleep 600 & wait) & trap '' TERM; wait; echo parent`,
		Command{TimeLimit: time.Second, Grace: time.Minute})
	assert.Equal(t, runs.Timeout, result.Outcome)
	assert.Equal(t, "child\nparent", output)
}

func TestKillFollowsAnIgnoredTerm(t *testing.T) {
	result, child := shell(t, `trap '' TERM; sleep 600 & echo $!; wait`, Command{TimeLimit: time.Second, Grace: 50 * time.Millisecond})
	assert.Equal(t, runs.Timeout, result.Outcome)
	assert.Equal(t, "signal: killed", result.Exit)
	requireGone(t, child)
}

func TestDescendantsEndWithTheCommand(t *testing.T) {
	result, child := shell(t, `sleep 600 & echo $!`, Command{})
	assert.Equal(t, runs.Solved, result.Outcome)
	requireGone(t, child)
}

func TestMemoryOfDescendantsCounts(t *testing.T) {
	// tail holds the one long line, and then blocks on a pipe that nobody reads.
	result, _ := shell(t, `head -c 100000000 /dev/zero | tail -n 1 | sleep 600`, Command{TimeLimit: time.Minute, MemoryLimit: 32 << 20})
	assert.Equal(t, runs.OutOfMemory, result.Outcome)
	assert.Greater(t, result.PeakBytes, int64(32<<20))
}

func TestPeakIsNotTheCallers(t *testing.T) {
	ballast := bytes.Repeat([]byte{1}, 128<<20)
	result, _ := shell(t, `sleep 0.1`, Command{MemoryLimit: 64 << 20})
	assert.Equal(t, runs.Solved, result.Outcome)
	assert.Greater(t, OwnPeak(), int64(128<<20))
	runtime.KeepAlive(ballast)
}

func TestErrors(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := Run(ctx, Command{Path: "sleep", Args: []string{"600"}})
	require.ErrorIs(t, err, context.DeadlineExceeded)
	_, err = Run(t.Context(), Command{Path: "/no/such/solver"})
	require.ErrorIs(t, err, os.ErrNotExist)
}

func TestAStoppedSupervisorVoidsTheRun(t *testing.T) {
	// The command stops this very process for a while, as Ctrl-Z would.
	script := "kill -STOP $PPID; sleep 0.7; kill -CONT $PPID"
	_, err := Run(t.Context(), Command{Path: "/bin/sh", Args: []string{"-c", script}, TimeLimit: time.Hour})
	require.ErrorIs(t, err, ErrSuspended)
}
