package runner

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shirou/gopsutil/v4/disk"

	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/lock"
	"github.com/graphsep/graphsep/runs/internal/slurm"
)

// A Severity says what a finding means for a campaign.
type Severity string

// The severities.
const (
	// Fine needs no attention.
	Fine Severity = "ok"
	// Limiting lets a campaign run, but not as the study ran it.
	Limiting Severity = "note"
	// Blocking stops a campaign.
	Blocking Severity = "FAIL"
)

// A Finding is the result of one check.
type Finding struct {
	Severity      Severity
	Topic, Detail string
}

// Diagnose checks what the plan needs of this machine. It submits nothing, and
// asks Slurm only about profiles that use it.
func (p *Plan) Diagnose(ctx context.Context) []Finding {
	findings := []Finding{{Fine, "host", p.host.Name + ": " + p.host.Hardware()}, p.diagnoseData(), p.diagnoseFolder(ctx)}
	for _, name := range p.profiles(runs.Local) {
		finding := Finding{Fine, "profile " + name, "runs here, and matches"}
		if mismatches := p.options.Config.Profiles[name].Mismatches(p.host); len(mismatches) > 0 {
			finding.Severity, finding.Detail = Limiting, "runs here, and differs: "+strings.Join(mismatches, "; ")
			if p.options.Strict {
				finding.Severity = Blocking
			}
		}
		findings = append(findings, finding)
	}
	return append(findings, p.diagnoseSlurm(ctx)...)
}

func (p *Plan) diagnoseData() Finding {
	files, present := catalogue.Files(), 0
	for _, file := range files {
		if p.options.Store.Has(file) {
			present++
		}
	}
	finding := Finding{Fine, "data sets", fmt.Sprintf("%d of %d files at hand; the cache is %s", present, len(files), p.options.Store.Cache)}
	if p.Lacking != "" {
		finding.Severity = Limiting
		finding.Detail += "; 'graphsep fetch' or the first run gets the rest"
	}
	return finding
}

func (p *Plan) diagnoseFolder(ctx context.Context) Finding {
	const ample = 1 << 30
	work := workFolder(p.options.Root)
	probe := filepath.Join(work, fmt.Sprintf("doctor-%d.lock", os.Getpid()))
	held, err := lock.Acquire(ctx, probe, func() {})
	if err == nil {
		err = errors.Join(held.Close(), os.Remove(probe))
	}
	if err != nil {
		return Finding{Blocking, "output", err.Error()}
	}
	finding := Finding{Fine, "output", p.options.Root + " takes files and locks"}
	if usage, err := disk.UsageWithContext(ctx, work); err == nil {
		finding.Detail += fmt.Sprintf("; %s free", runs.Bytes(usage.Free))
		if usage.Free < ample {
			finding.Severity = Limiting
		}
	}
	return finding
}

func (p *Plan) diagnoseSlurm(ctx context.Context) []Finding {
	if len(p.profiles(runs.Slurm)) == 0 {
		if _, err := exec.LookPath("sbatch"); err != nil {
			return []Finding{{Fine, "slurm", "not installed, and not needed"}}
		}
		return []Finding{{Fine, "slurm", "installed but unused; --executor slurm checks it"}}
	}
	limit, err := slurm.ArrayLimit(ctx, p.options.Config.Profiles[p.profiles(runs.Slurm)[0]])
	if err != nil {
		return []Finding{{Blocking, "slurm", err.Error()}}
	}
	findings := []Finding{{Fine, "slurm", fmt.Sprintf("answers; an array takes up to %d tasks; the nodes must share %s", limit, p.options.Root)}}
	examples := map[string]int{}
	for i := range p.jobs {
		if p.jobs[i].Profile.Executor == runs.Slurm {
			examples[p.jobs[i].Experiment] = i
		}
	}
	for _, experiment := range slices.Sorted(maps.Keys(examples)) {
		finding := Finding{Fine, experiment, "sbatch would accept its tasks"}
		if err := slurm.Rehearse(ctx, &p.jobs[examples[experiment]]); err != nil {
			finding.Severity, finding.Detail = Blocking, err.Error()
		}
		findings = append(findings, finding)
	}
	return findings
}
