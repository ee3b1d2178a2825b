package peers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/program"
	"github.com/graphsep/graphsep/runs/runner"
)

// Experiment is the name under which a benchmark is logged.
const Experiment = runs.PeerExperiment

// A Benchmark is auto and some peers on some instances.
type Benchmark struct {
	// Folder is the campaign's. Results in it that still apply are not measured again.
	Folder  string
	Entries []suites.Entry
	Store   *catalogue.Store
	// Executable is the graphsep command, which runs auto.
	Executable string
	Peers      []Peer
	// Threads, if over 1, adds a run of auto on that many. All others use one.
	Threads   int
	TimeLimit time.Duration
	// MemoryLimit is in resident bytes; 0 is none.
	MemoryLimit int64
	// Jobs is the number of runs at once; 0 means 1.
	Jobs int
	// Note and Progress may be nil. Their calls do not overlap.
	Note     func(message string)
	Progress func(done, total int, r *runs.Record)
	// Algorithms are those of ours that run beside auto.
	Algorithms []string
	// Check, unless it has no command, makes it the experiment of proofs, in which only auto runs.
	Check runs.Check
}

// Options returns what makes a runner do the benchmark on a profile of the configuration,
// or for "" on any host. The caller may add the root, the campaign and the executor.
func (b Benchmark) Options(config *runs.Config, profile string) runner.Options {
	e := runs.Experiment{
		Profile: cmp.Or(profile, "any"), TimeLimit: runs.Duration{Duration: b.TimeLimit}, MemoryLimit: runs.Bytes(b.MemoryLimit),
		Variants: append([]string{string(algorithms.Auto), program.Variant(string(algorithms.Auto), b.Threads)}, b.Algorithms...),
	}
	c := &runs.Config{Profiles: maps.Clone(config.Profiles), Scales: map[string]runs.Scale{"": {}}, Peers: map[string]runs.Peer{}}
	if profile == "" {
		c.Profiles = map[string]runs.Profile{e.Profile: {}}
	}
	for _, p := range b.Peers {
		e.Variants, c.Peers[p.name] = append(e.Variants, p.name), runs.Peer{Command: p.command}
	}
	for _, entry := range b.Entries {
		e.Suites = slices.Compact(append(e.Suites, entry.Suite))
	}
	name := Experiment
	if b.Check.Command != "" {
		name, e.Variants, e.Check = runs.CertifyExperiment, []string{runs.VariantProof}, b.Check
	}
	c.Experiments = map[string]runs.Experiment{name: e}
	return runner.Options{
		Config: c, Store: cmp.Or(b.Store, new(catalogue.Store)), Campaign: Experiment, Profiles: []string{e.Profile}, Entries: b.Entries, Logs: b.Folder,
		Executable: b.Executable, Jobs: max(b.Jobs, 1), RetryErrors: true, Offline: true, Notes: notes(b.Note), Progress: b.Progress,
	}
}

// Run measures what the campaign lacks, and returns the records of the whole
// benchmark, old and new. It logs each run as it ends, so nothing finished is lost
// when ctx ends. The caller should pass the records to runs.Disagreements.
func (b Benchmark) Run(ctx context.Context) (records []runs.Record, err error) {
	if b.TimeLimit <= 0 {
		return nil, fmt.Errorf("the time limit must be positive, not %v", b.TimeLimit)
	}
	options := b.Options(new(runs.Config), "")
	if options.Root, err = os.MkdirTemp("", "graphsep-bench-"); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(options.Root)) }()
	plan, err := runner.NewPlan(ctx, options)
	if err != nil {
		return nil, err
	}
	_, failure := plan.Run(ctx)
	records, err = plan.Records()
	return records, cmp.Or(failure, err)
}

// notes passes on the lines that are written to it, unless it is nil.
type notes func(message string)

func (note notes) Write(lines []byte) (int, error) {
	if note != nil {
		note(strings.TrimSuffix(string(lines), "\n"))
	}
	return len(lines), nil
}
