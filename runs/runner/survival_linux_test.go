package runner

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/runs"
)

func TestBadRunsGetTheirOutcomeAndTheCampaignGoesOn(t *testing.T) {
	journal := acting(t, map[string]string{
		"csp": "ignore TERM", "csp-lb1": "obey TERM", "csp-lb2": "crash", "csp-red": "eat memory", "impseps": "say nothing",
	})
	options := testOptions(t.TempDir(), "maxcut_k2")
	options.Config.Experiments["trial"] = wideExperiment()
	options.Variants = []string{"auto", "csp", "csp-lb1", "csp-lb2", "csp-red", "impseps"}
	options.TimeLimit, options.MemoryLimit = 3*time.Second, 48<<20
	campaign, _ := mustRun(t, options)
	require.Equal(t, map[string]runs.Outcome{
		"auto": runs.Solved, "csp": runs.Timeout, "csp-lb1": runs.Timeout, "csp-lb2": runs.Failed, "csp-red": runs.OutOfMemory, "impseps": runs.Failed,
	}, outcomes(campaign))
	assert.Nil(t, campaign.Records[1].Solve)
	assert.Equal(t, 1, campaign.Records[2].Solve.LowerBound, "a run that obeys TERM leaves its bounds")
	assert.Contains(t, campaign.Records[3].Error, "panic: index out of range")

	mustRun(t, options)
	assert.Len(t, journal.starts(t), 6, "an error is a result")
	journal = acting(t, nil)
	options.RetryErrors = true
	mustRun(t, options)
	assert.ElementsMatch(t, []string{"maxcut_k2 csp-lb2", "maxcut_k2 impseps"}, journal.starts(t))
}

// runnerProcess returns a runner of the wide experiment, in a session of its own.
func runnerProcess(root, instances string) *exec.Cmd {
	cmd := exec.Command(os.Args[0], runnerCommand, root, instances)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return cmd
}

// inSession counts the living processes of a session.
func inSession(session int) (count int) {
	stats, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, file := range stats {
		stat, _ := os.ReadFile(file)
		fields := strings.Fields(string(stat)[strings.LastIndexByte(string(stat), ')')+1:])
		if len(fields) > 3 && fields[0] != "Z" && fields[3] == strconv.Itoa(session) {
			count++
		}
	}
	return count
}

// logged returns the start time of each logged run, by "instance variant", and
// checks that none is logged twice.
func logged(t *testing.T, root string) map[string]time.Time {
	t.Helper()
	found := map[string]time.Time{}
	campaign, err := runs.ReadCampaign(runs.Folder(root, "test"))
	if errors.Is(err, fs.ErrNotExist) {
		return found
	}
	require.NoError(t, err)
	require.Zero(t, campaign.Superseded)
	for _, r := range campaign.Records {
		require.Equal(t, runs.Solved, r.Outcome, r.Error)
		found[r.Instance.Name+" "+r.Variant] = r.Started
	}
	return found
}

func TestRunnerKilledAtTwentyMoments(t *testing.T) {
	journal := acting(t, map[string]string{"*": "leave a child"})
	root, random := t.TempDir(), rand.New(rand.NewPCG(5, 20))
	for range 20 {
		before, startsBefore := logged(t, root), len(journal.starts(t))
		runner := runnerProcess(root, "*")
		stdout, err := runner.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, runner.Start())
		// A moment is a number of lines of progress and then a delay. The first line
		// comes before the instances are staged.
		progress := bufio.NewReader(stdout)
		var printed string
		for range 1 + random.IntN(3) {
			line, err := progress.ReadString('\n')
			require.NoError(t, err, "the campaign must outlast the kills")
			printed += line
		}
		time.Sleep(time.Duration(random.Int64N(int64(15 * time.Millisecond))))
		require.NoError(t, runner.Process.Kill())
		rest, err := io.ReadAll(progress)
		require.NoError(t, err)
		require.ErrorContains(t, runner.Wait(), "killed")
		require.Eventually(t, func() bool { return inSession(runner.Process.Pid) == 0 }, 10*time.Second, 5*time.Millisecond, "a process is left")

		after := logged(t, root)
		require.Subset(t, after, before, "a logged run is lost")
		for line := range strings.Lines(printed + string(rest)) {
			if fields := strings.Fields(line); line[0] == '[' {
				require.Contains(t, after, fields[2]+" "+strings.TrimSuffix(fields[3], ":"), "a reported run is lost")
			}
		}
		for _, run := range journal.starts(t)[startsBefore:] {
			require.NotContains(t, before, run, "a finished run is repeated")
		}
	}
	require.NotEmpty(t, logged(t, root))
	require.NoError(t, runnerProcess(root, "*").Run())
	assert.Len(t, logged(t, root), 96)
}

func TestTwoRunnersDoEachRunOnce(t *testing.T) {
	journal := acting(t, map[string]string{"*": "wait for the gate"})
	root := t.TempDir()
	first, second := runnerProcess(root, "maxcut_k2"), runnerProcess(root, "maxcut_k[23]")
	require.NoError(t, first.Start())
	defer first.Process.Kill() //nolint:errcheck // It has ended unless the test failed.
	require.Eventually(t, func() bool { return len(journal.starts(t)) > 0 }, time.Minute, 10*time.Millisecond)
	stdout, err := second.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, second.Start())
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	assert.Contains(t, line, "Waiting for another runner")

	require.NoError(t, os.WriteFile(string(journal)+".gate", nil, 0o666))
	require.NoError(t, errors.Join(first.Wait(), second.Wait()))
	assert.Len(t, logged(t, root), 24)
	assert.Len(t, journal.starts(t), 24)
}

// A limit on file size fails a write halfway, as a full disk does.
func TestFailedWriteStopsTheRunnerAndLosesNothing(t *testing.T) {
	acting(t, nil)
	root := t.TempDir()
	options := testOptions(root, "maxcut_k2")
	options.Campaign = "stage the files"
	mustRun(t, options)

	output, err := exec.Command("/bin/sh", "-c", `ulimit -f 5; exec "$@"`, "sh", os.Args[0], runnerCommand, root, "maxcut_k2").CombinedOutput()
	require.Error(t, err)
	assert.Regexp(t, `cannot log .* \(earlier results are safe\): write .*\.jsonl: file too large`, string(output))
	campaign, err := runs.ReadCampaign(runs.Folder(root, "test"))
	require.NoError(t, err)
	assert.Empty(t, campaign.Warnings, "no part of a record is left")
	assert.NotEmpty(t, campaign.Records)

	require.NoError(t, runnerProcess(root, "maxcut_k2").Run())
	assert.Len(t, logged(t, root), 12)
}

func TestASuspendedRunIsRepeated(t *testing.T) {
	// The peer's first run stops itself, as Slurm's suspend would stop it.
	script := `[ -e "$0" ] || { touch "$0"; kill -STOP $$; }; echo "Max_CLQ 56"`
	options := testOptions(t.TempDir(), "nearbip_060_04")
	options.Config.Peers = map[string]runs.Peer{"momc": {Command: []string{"sh", "-c", script, filepath.Join(t.TempDir(), "stopped")}}}
	for name, e := range options.Config.Experiments {
		e.Suites, e.Variants = []string{"near-bipartite"}, []string{"momc"}
		options.Config.Experiments[name] = e
	}
	campaign, _ := mustRun(t, options)
	assert.Equal(t, map[string]runs.Outcome{"momc": runs.Solved}, outcomes(campaign))
	assert.Zero(t, campaign.Superseded, "the suspended run is not logged")
}
