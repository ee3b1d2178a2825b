package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
	"github.com/graphsep/graphsep/runs/internal/slurm"
)

// A Plan is the runs that a set of options asks for, logged or not.
type Plan struct {
	// Lacking is empty, or says which data sets were not to be had, what stands
	// in for them, and how to get them.
	Lacking string

	options           Options
	host              runs.Host
	build, executable string
	// jobs is ordered by experiment.
	jobs     []job.Job
	entries  map[string]suites.Entry
	variants map[[2]string]variant
	// declined counts, by peer, the instances that are too large for it.
	declined map[string]int
}

// NewPlan lists the runs, after fetching the data sets that they need. It
// writes nothing under the root.
func NewPlan(ctx context.Context, options Options) (*Plan, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	p := &Plan{options: options, host: runs.ThisHost(), entries: map[string]suites.Entry{}, variants: map[[2]string]variant{}, declined: map[string]int{}}
	var err error
	if p.options.Root, err = filepath.Abs(options.Root); err != nil {
		return nil, err
	}
	if p.executable, err = os.Executable(); options.Executable != "" {
		p.executable, err = filepath.Abs(options.Executable)
	}
	if err != nil {
		return nil, err
	}
	var commit string
	if commit, p.build, err = runs.ThisBuild(); err != nil {
		return nil, err
	}
	var experiments, suiteNames []string
	for _, name := range slices.Sorted(maps.Keys(options.Config.Experiments)) {
		if e := options.Config.Experiments[name]; keeps(options.Experiments, name) && keeps(options.Profiles, e.Profile) {
			experiments, suiteNames = append(experiments, name), append(suiteNames, e.Suites...)
		}
	}
	available, err := p.gather(ctx, suiteNames)
	if err != nil {
		return nil, err
	}
	for _, name := range experiments {
		if err := p.add(name, commit, available); err != nil {
			return nil, fmt.Errorf("experiment %s: %w", name, err)
		}
	}
	if len(p.jobs) == 0 {
		return nil, errors.New("no run matches the scale and the filters\n" + p.Lacking)
	}
	return p, nil
}

// add lists the jobs of one experiment.
func (p *Plan) add(name, commit string, available map[string][]suites.Entry) error {
	experiment := p.options.Config.Experiments[name]
	profile := p.options.Config.Profiles[experiment.Profile]
	profile.Executor = cmp.Or(p.options.Executor, profile.Executor, runs.Local)
	limits, err := p.limits(experiment, profile)
	if err != nil {
		return err
	}
	listed := map[runs.Slot]bool{}
	for _, suite := range experiment.Suites {
		for _, entry := range available[suite] {
			p.entries[entry.Name] = entry
			for _, variant := range experiment.Variants {
				jobs, err := p.jobsOf(job.Job{
					Experiment: name, Scale: p.options.Scale, Instance: describe(entry), Variant: variant,
					Seed: experiment.Seed, Limits: limits, Commit: commit, Build: p.build,
					ProfileName: experiment.Profile, Profile: profile,
				})
				if err != nil {
					return err
				}
				for _, j := range jobs {
					if !listed[j.Slot()] {
						listed[j.Slot()], p.jobs = true, append(p.jobs, j)
					}
				}
			}
		}
	}
	return nil
}

func (p *Plan) limits(experiment runs.Experiment, profile runs.Profile) (runs.Limits, error) {
	scale := p.options.Config.Scales[p.options.Scale]
	duration := min(experiment.TimeLimit.Duration, cmp.Or(scale.TimeLimit, experiment.TimeLimit).Duration)
	memory := min(experiment.MemoryLimit, cmp.Or(scale.MemoryLimit, experiment.MemoryLimit))
	duration, memory = cmp.Or(p.options.TimeLimit, duration), cmp.Or(p.options.MemoryLimit, memory)
	if most := profile.Slurm.Memory; profile.Executor == runs.Slurm && most > 0 {
		if memory = min(cmp.Or(memory, most), most-slurm.MemoryMargin); memory <= 0 {
			return runs.Limits{}, fmt.Errorf("the Slurm memory of its profile must be above %s", runs.Bytes(slurm.MemoryMargin))
		}
	}
	return runs.Limits{Seconds: duration.Seconds(), MemoryBytes: int64(memory)}, nil
}

func describe(entry suites.Entry) runs.Instance {
	instance := runs.Instance{
		Name: entry.Name, Suite: entry.Suite, Problem: string(entry.Problem), Checksum: entry.Checksum,
		Vertices: entry.Vertices, Edges: entry.Edges, Terminals: entry.Terminals,
	}
	if entry.Optimum != suites.Unknown {
		instance.Optimum = &entry.Optimum
	}
	return instance
}

// Logs returns the campaign's folder.
func (p *Plan) Logs() string {
	return cmp.Or(p.options.Logs, runs.Folder(p.options.Root, p.options.campaign()))
}

// workFolder holds what can be made again, apart from the logs so that copying
// those copies no third-party graph.
func workFolder(root string) string { return filepath.Join(root, "runs", "work") }

func campaignWork(root, campaign string) string {
	return filepath.Join(workFolder(root), "campaigns", campaign)
}

func spool(root, campaign string, profiles []string) slurm.Spool {
	return slurm.Spool{Folder: filepath.Join(campaignWork(root, campaign), "slurm"), Profiles: profiles}
}

// profiles returns, in order, the profiles whose jobs go to one of the executors.
func (p *Plan) profiles(executors ...string) []string {
	profiles := []string{}
	for i := range p.jobs {
		if j := &p.jobs[i]; slices.Contains(executors, j.Profile.Executor) && !slices.Contains(profiles, j.ProfileName) {
			profiles = append(profiles, j.ProfileName)
		}
	}
	slices.Sort(profiles)
	return profiles
}
