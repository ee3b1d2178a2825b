// Package job turns the description of one run into its record, by starting a
// worker process or a program. Every executor does its runs through it.
package job

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/program"
)

// A Job describes one run. It travels to Slurm's nodes as JSON.
type Job struct {
	Experiment, Scale string
	Instance          runs.Instance
	// File holds the instance, as worker.Stage wrote it.
	File    string
	Variant string
	// Program, unless nil, is started in place of a worker.
	Program *program.Program `json:",omitempty"`
	Seed    uint64
	// Limits are those asked for; a host with less memory lowers them.
	Limits        runs.Limits
	Commit, Build string
	ProfileName   string
	Profile       runs.Profile
	// Replaces is the start of the record that the job's own will supersede, if any.
	Replaces time.Time
}

// An Executor does jobs somewhere, and logs each before it passes it to done.
// Calls to done do not overlap.
type Executor interface {
	Execute(ctx context.Context, jobs []Job, done func(*runs.Record)) error
}

// Slot returns the place of the job's record in its campaign.
func (j *Job) Slot() runs.Slot {
	return runs.Slot{Experiment: j.Experiment, Suite: j.Instance.Suite, Instance: j.Instance.Name, Variant: j.Variant}
}

// Threads returns the number of cores that the job needs.
func (j *Job) Threads() int {
	if j.Program == nil {
		return 1
	}
	return j.Program.Threads
}

// TimeLimit returns the job's time limit, with that for the check of its proof.
func (j *Job) TimeLimit() time.Duration {
	limit := time.Duration(j.Limits.Seconds * float64(time.Second))
	if j.Program != nil {
		limit += j.Program.Check.Limit
	}
	return limit
}

// LimitsOn returns the limits that the job gets on a host.
func (j *Job) LimitsOn(host runs.Host) runs.Limits {
	limits := j.Limits
	if host.MemoryBytes > 0 {
		// A tenth stays with the system. Whole MiB read better in logs.
		limits.MemoryBytes = min(limits.MemoryBytes, host.MemoryBytes/10*9>>20<<20)
	}
	return limits
}

// Differs says why a record of the job's slot cannot stand for the job, or
// returns "" if it can.
func (j *Job) Differs(r *runs.Record) string {
	switch {
	case r.Build != j.Build:
		return "another build"
	case r.Instance.Checksum != j.Instance.Checksum:
		return "another instance of that name"
	case r.Limits != j.LimitsOn(r.Host):
		return "other limits"
	case r.Seed != j.Seed:
		return "another seed"
	}
	return ""
}

// DoneBy reports whether a record is the result of this very job.
func (j *Job) DoneBy(r *runs.Record) bool {
	return r.Slot() == j.Slot() && j.Differs(r) == "" && r.Started.After(j.Replaces)
}

// RequireProfile returns an error unless the host matches the job's profile.
func (j *Job) RequireProfile(host runs.Host) error {
	if mismatches := j.Profile.Mismatches(host); len(mismatches) > 0 {
		return fmt.Errorf("--strict: %s (%s) does not match profile %s: %s",
			host.Name, host.CPU, j.ProfileName, strings.Join(mismatches, "; "))
	}
	return nil
}
