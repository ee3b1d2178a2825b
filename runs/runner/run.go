package runner

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/shirou/gopsutil/v4/mem"

	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
	"github.com/graphsep/graphsep/runs/internal/local"
	"github.com/graphsep/graphsep/runs/internal/lock"
	"github.com/graphsep/graphsep/runs/internal/progress"
	"github.com/graphsep/graphsep/runs/internal/slurm"
)

// ErrDetached is what Run wraps where Options.Detach left runs with Slurm.
var ErrDetached = slurm.ErrDetached

// Run does the runs that the campaign's logs lack, and returns the whole
// campaign. It first waits for any other runner on the same campaign and profiles.
// However it ends, every run that it has reported is on disk.
func (p *Plan) Run(ctx context.Context) (*runs.Campaign, error) {
	// Every runner locks in the same order, so no two wait for each other.
	for _, profile := range p.profiles(runs.Local, runs.Slurm) {
		held, err := lock.Acquire(ctx, filepath.Join(campaignWork(p.options.Root, p.options.campaign()), profile+".lock"), func() {
			fmt.Fprintf(p.options.Notes, "Waiting for another runner, which has profile %s of this campaign.\n", profile)
		})
		if err != nil {
			return nil, err
		}
		defer held.Close() //nolint:errcheck // Nothing is written to a lock.
	}
	queued, err := p.spool(runs.Local).Queued(ctx)
	if err != nil {
		return nil, err
	}
	if len(queued) > 0 {
		return nil, errors.New("runs of this campaign are queued in Slurm: collect them with --executor slurm, or cancel them")
	}
	l, err := p.readLedger()
	if err != nil {
		return nil, err
	}
	if err := p.checkHost(l.pending); err != nil {
		return nil, err
	}
	p.explain(l)
	if len(l.pending) == 0 {
		return l.campaign, nil
	}
	if err := p.stage(ctx, l.pending); err != nil {
		return nil, err
	}
	if err := p.execute(ctx, l.pending); err != nil {
		return nil, err
	}
	return runs.ReadCampaign(p.Logs())
}

func (p *Plan) spool(executors ...string) slurm.Spool {
	return spool(p.options.Root, p.options.campaign(), p.profiles(executors...))
}

// checkHost refuses, or notes, each profile that is to run here and does not match.
func (p *Plan) checkHost(jobs []job.Job) error {
	for _, profile := range p.profiles(runs.Local) {
		i := slices.IndexFunc(jobs, func(j job.Job) bool { return j.ProfileName == profile })
		if i < 0 {
			continue
		}
		if err := jobs[i].RequireProfile(p.host); err != nil && p.options.Strict {
			return err
		} else if err != nil {
			fmt.Fprintf(p.options.Notes, "This host is not profile %s, and the logs will say so: %s.\n",
				profile, strings.Join(jobs[i].Profile.Mismatches(p.host), "; "))
		}
	}
	return nil
}

// execute gives each job to its profile's executor. The executors work side by side.
func (p *Plan) execute(ctx context.Context, jobs []job.Job) error {
	schedule(jobs)
	shares := map[string][]job.Job{}
	seconds := 0.0
	for _, j := range jobs {
		shares[j.Profile.Executor] = append(shares[j.Profile.Executor], j)
		seconds += j.Limits.Seconds
	}
	executable, err := p.freezeExecutable()
	if err != nil {
		return err
	}
	meter := progress.New(p.options.Notes, len(jobs), seconds)
	defer meter.Close()
	done, count := meter.Done, atomic.Int64{}
	if p.options.Progress != nil {
		done = func(r *runs.Record) { p.options.Progress(int(count.Add(1)), len(jobs), r) }
	}
	here := p.localExecutor()
	here.Executable, here.Log = executable, runs.NewLog(p.Logs())
	executors := map[string]job.Executor{runs.Local: here, runs.Slurm: p.slurmExecutor(executable, meter)}

	var running sync.WaitGroup
	var failures [2]error
	for i, name := range []string{runs.Local, runs.Slurm} {
		if len(shares[name]) > 0 {
			running.Go(func() { failures[i] = executors[name].Execute(ctx, shares[name], done) })
		}
	}
	running.Wait()
	return cmp.Or(failures[0], here.Log.Close(), failures[1])
}

func (p *Plan) localExecutor() *local.Executor {
	e := &local.Executor{Performer: job.Performer{Host: p.host}, Jobs: cmp.Or(p.options.Jobs, p.host.Cores), Memory: 1}
	if memory, err := mem.VirtualMemory(); err == nil {
		e.Memory = max(1, min(p.host.MemoryBytes/10*9, int64(memory.Available)))
	}
	return e
}

func (p *Plan) slurmExecutor(executable string, notes io.Writer) *slurm.Executor {
	return &slurm.Executor{
		Spool: p.spool(runs.Slurm), Executable: executable, Logs: p.Logs(),
		Strict: p.options.Strict, Detach: p.options.Detach, Notes: notes,
	}
}

// freezeExecutable returns a copy of this executable for the runs to start. A
// rebuild in the middle of a campaign then cannot pass for the build that the
// logs name, and Slurm's nodes find it on the file system that they share.
func (p *Plan) freezeExecutable() (string, error) {
	if p.options.Executable != "" {
		return p.executable, nil
	}
	// Linux has the running image even if a rebuild has already replaced the file.
	content, err := os.ReadFile("/proc/self/exe")
	if err != nil {
		content, err = os.ReadFile(p.executable)
	}
	frozen := filepath.Join(workFolder(p.options.Root), "builds", fmt.Sprintf("%.8x", sha256.Sum256(content)), filepath.Base(p.executable))
	if _, absent := os.Stat(frozen); err != nil || absent == nil {
		return frozen, err
	}
	return frozen, atomicfile.Write(frozen, content, 0o777)
}

// Cancel cancels a campaign's Slurm tasks, and returns how many there were.
// With profiles it cancels only theirs.
func Cancel(ctx context.Context, root, campaign string, profiles []string) (int, error) {
	for _, name := range append([]string{campaign}, profiles...) {
		if err := runs.CheckName(name); err != nil {
			return 0, err
		}
	}
	return spool(root, campaign, profiles).Cancel(ctx)
}
