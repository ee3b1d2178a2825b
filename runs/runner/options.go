// Package runner plans a campaign of experiments and runs what its logs lack,
// on this machine or through Slurm.
//
// Each run is a process of the calling executable, which must therefore pass the
// subcommands WorkerCommand and TaskCommand on to Work and RunTask.
package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
	"github.com/graphsep/graphsep/runs/internal/slurm"
	"github.com/graphsep/graphsep/runs/internal/worker"
)

// The subcommands by which the executable calls itself.
const (
	WorkerCommand = job.WorkerCommand
	TaskCommand   = slurm.TaskCommand
)

// Work is the process of one run. It takes no arguments.
func Work(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
	return worker.Serve(ctx, stdin, stdout)
}

// RunTask is the process of one Slurm task. The file is its one argument.
func RunTask(ctx context.Context, file string) error { return slurm.RunTask(ctx, file) }

// Options say what to run and how. Config, Store, Scale and Notes are required.
type Options struct {
	Config *runs.Config
	Store  *catalogue.Store
	// Root is the folder that holds runs/logs and runs/work.
	Root string
	// Campaign defaults to the name of the scale.
	Campaign string
	Scale    string

	// Profiles, Experiments and Variants keep only what they name, and Instances
	// what its patterns match. An empty list keeps all.
	Profiles, Experiments, Variants, Instances []string
	// TimeLimit and MemoryLimit, unless zero, replace those of every run.
	TimeLimit   time.Duration
	MemoryLimit runs.Bytes
	// Executor, unless empty, replaces that of every profile.
	Executor string

	// Jobs bounds the local runs at one time; 0 means one for each core.
	Jobs int
	// Strict refuses hosts that do not match their profile, and repeats the runs
	// that were logged on such.
	Strict bool
	// RetryErrors repeats the runs that were logged as errors.
	RetryErrors bool
	// Detach submits to Slurm without waiting for the results.
	Detach bool
	// Offline plans with the data sets at hand, and downloads none.
	Offline bool

	// Notes receives progress and warnings.
	Notes io.Writer
	// Progress, unless nil, is told of each finished run in place of Notes.
	Progress func(done, total int, r *runs.Record)

	// Entries, unless nil, are the only instances of the suites, and nothing stands in for them.
	Entries []suites.Entry
	// Logs and Executable, unless empty, replace the campaign's folder and the calling executable.
	Logs, Executable string
}

// Check reports options that are wrong whatever the state of the campaign.
func (o *Options) Check() error {
	variants := map[string]bool{}
	for _, experiment := range o.Config.Experiments {
		for _, variant := range experiment.Variants {
			variants[variant] = true
		}
	}
	for _, pattern := range o.Instances {
		if _, err := path.Match(pattern, ""); err != nil {
			return fmt.Errorf("instance pattern %q: %w", pattern, err)
		}
	}
	if o.Jobs < 0 || o.TimeLimit < 0 || o.MemoryLimit < 0 {
		return errors.New("jobs and limits cannot be negative")
	}
	return cmp.Or(
		known("scale", o.Config.Scales, o.Scale),
		known("profile", o.Config.Profiles, o.Profiles...),
		known("experiment", o.Config.Experiments, o.Experiments...),
		known("variant", variants, o.Variants...),
		known("executor", map[string]bool{runs.Local: true, runs.Slurm: true}, cmp.Or(o.Executor, runs.Local)),
		runs.CheckName(o.campaign()),
	)
}

func (o *Options) campaign() string { return cmp.Or(o.Campaign, o.Scale) }

func known[V any](kind string, declared map[string]V, names ...string) error {
	for _, name := range names {
		if _, ok := declared[name]; !ok {
			return fmt.Errorf("unknown %s %q; choose from %s", kind, name, strings.Join(slices.Sorted(maps.Keys(declared)), ", "))
		}
	}
	return nil
}

// keeps reports whether a filter is empty or names the name.
func keeps(filter []string, name string) bool {
	return len(filter) == 0 || slices.Contains(filter, name)
}

// matches reports whether there is no pattern, or one that matches the name.
func matches(patterns []string, name string) bool {
	return len(patterns) == 0 || slices.ContainsFunc(patterns, func(pattern string) bool {
		matched, _ := path.Match(pattern, name)
		return matched
	})
}
