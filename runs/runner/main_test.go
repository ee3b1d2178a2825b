package runner

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/worker"
)

// The test executable is also the runner, the Slurm task and the worker of its
// campaigns. Where journalVariable names a file, the worker only acts: it notes
// its start and end there, and behaves as actsVariable says of its variant.
const (
	runnerCommand   = "runner"
	journalVariable = "GRAPHSEP_TEST_JOURNAL"
	actsVariable    = "GRAPHSEP_TEST_ACTS"
)

func TestMain(m *testing.M) {
	roles := map[string]func(context.Context) error{
		WorkerCommand: act,
		TaskCommand:   func(ctx context.Context) error { return RunTask(ctx, os.Args[2]) },
		runnerCommand: func(ctx context.Context) error {
			options := testOptions(os.Args[2], os.Args[3])
			options.Config.Experiments["trial"] = wideExperiment()
			options.Notes = os.Stdout
			_, err := runCampaign(ctx, options)
			return err
		},
	}
	if len(os.Args) < 2 || roles[os.Args[1]] == nil {
		os.Exit(m.Run())
	}
	ctx, _ := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	if err := roles[os.Args[1]](ctx); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func act(ctx context.Context) error {
	if os.Getenv(journalVariable) == "" {
		return Work(ctx, os.Stdin, os.Stdout)
	}
	var request worker.Request
	if err := json.NewDecoder(os.Stdin).Decode(&request); err != nil {
		return err
	}
	journal, err := os.OpenFile(os.Getenv(journalVariable), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	fmt.Fprintln(journal, "start", request.Instance.Name, request.Variant)
	var acts map[string]string
	if err := json.Unmarshal([]byte(os.Getenv(actsVariable)), &acts); err != nil {
		return err
	}
	switch cmp.Or(acts[request.Variant], acts["*"]) {
	case "ignore TERM":
		time.Sleep(time.Hour)
	case "obey TERM":
		<-ctx.Done()
	case "crash":
		panic("index out of range")
	case "eat memory":
		for heap := [][]byte{}; len(heap) < 512; {
			heap = append(heap, bytes.Repeat([]byte{1}, 1<<20))
			time.Sleep(time.Millisecond)
		}
	case "say nothing":
		return nil
	case "leave a child":
		if err := exec.Command("sleep", "600").Start(); err != nil {
			return err
		}
		time.Sleep(10 * time.Millisecond)
	case "linger":
		time.Sleep(100 * time.Millisecond)
	case "wait for the gate":
		for _, err := os.Stat(journal.Name() + ".gate"); err != nil && ctx.Err() == nil; _, err = os.Stat(journal.Name() + ".gate") {
			time.Sleep(20 * time.Millisecond)
		}
	}
	fmt.Fprintln(journal, "end", request.Instance.Name, request.Variant)
	statistics := runs.Statistics{Solve: &runs.SolveStatistics{Status: algorithms.Unknown, Size: -1, LowerBound: 1}}
	return json.NewEncoder(os.Stdout).Encode(worker.Answer{Statistics: statistics, Interrupted: ctx.Err() != nil})
}

// A journal is the file in which acting workers note their starts and ends.
type journal string

// acting makes the test's workers act. The keys are variants, or "*" for the rest.
func acting(t testing.TB, acts map[string]string) journal {
	t.Helper()
	file := filepath.Join(t.TempDir(), "journal")
	require.NoError(t, os.WriteFile(file, nil, 0o666))
	text, err := json.Marshal(acts)
	require.NoError(t, err)
	t.Setenv(journalVariable, file)
	t.Setenv(actsVariable, string(text))
	return journal(file)
}

// read returns "instance variant" for each start, and the most runs under way at once.
func (j journal) read(t testing.TB) (starts []string, mostAtOnce int) {
	t.Helper()
	text, err := os.ReadFile(string(j))
	require.NoError(t, err)
	running := 0
	for line := range strings.Lines(string(text)) {
		if run, ok := strings.CutPrefix(strings.TrimSpace(line), "start "); ok {
			starts, running = append(starts, run), running+1
		} else {
			running--
		}
		mostAtOnce = max(mostAtOnce, running)
	}
	return starts, mostAtOnce
}

func (j journal) starts(t testing.TB) []string {
	t.Helper()
	starts, _ := j.read(t)
	return starts
}

// testOptions declares three variants on the Max Cut instances that match a pattern.
func testOptions(root, instances string) Options {
	return Options{
		Config: &runs.Config{
			Experiments: map[string]runs.Experiment{"trial": {
				Profile: "any", Suites: []string{"maxcut"}, Variants: []string{"auto", "approx", "impseps+cc"},
				TimeLimit: runs.Duration{Duration: time.Minute}, MemoryLimit: 128 << 20,
			}},
			Profiles: map[string]runs.Profile{"any": {}},
			Scales:   map[string]runs.Scale{"test": {}},
		},
		Store: &catalogue.Store{Cache: filepath.Join(root, "cache"), Mirror: filepath.Join(root, "mirror")},
		Root:  root, Scale: "test", Instances: []string{instances}, Jobs: 2, Notes: io.Discard,
	}
}

// wideExperiment has twelve variants, and so 96 runs on all of Max Cut.
func wideExperiment() runs.Experiment {
	experiment := testOptions("", "").Config.Experiments["trial"]
	experiment.Variants = strings.Fields("auto approx csp csp+cc csp-lb1 csp-lb1+cc csp-lb2 csp-lb2+cc csp-red csp-red+cc impseps impseps+cc")
	return experiment
}

func runCampaign(ctx context.Context, options Options) (*runs.Campaign, error) {
	plan, err := NewPlan(ctx, options)
	if err != nil {
		return nil, err
	}
	return plan.Run(ctx)
}

// mustRun completes a campaign, and returns it with the runner's notes.
func mustRun(t testing.TB, options Options) (*runs.Campaign, string) {
	t.Helper()
	var notes bytes.Buffer
	options.Notes = &notes
	campaign, err := runCampaign(t.Context(), options)
	require.NoError(t, err, &notes)
	return campaign, notes.String()
}

func outcomes(campaign *runs.Campaign) map[string]runs.Outcome {
	byVariant := map[string]runs.Outcome{}
	for _, r := range campaign.Records {
		byVariant[r.Variant] = r.Outcome
	}
	return byVariant
}
