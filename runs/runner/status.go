package runner

import (
	"context"
	"fmt"
	"time"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
	"github.com/graphsep/graphsep/runs/internal/slurm"
)

// A Standing is the state of one experiment of a plan.
type Standing struct {
	Experiment, Profile, Executor string
	// Limits are those that a run gets: on this host, if the executor is local.
	Limits runs.Limits
	// Mismatches says how this host differs from the profile, if the executor is local.
	Mismatches []string

	Runs int
	// Done counts by outcome the runs that are logged, and Left the others.
	Done map[runs.Outcome]int
	Left int
	// Queued counts those of Left that Slurm holds, by the state of their task.
	Queued map[string]int

	// WorstCPU is the time that the runs left take if each reaches its limit.
	// WorstWall is that time with Parallel of them at once, and no wait in a queue.
	WorstCPU, WorstWall time.Duration
	Parallel            int
}

// Status sets the plan against the logs and Slurm's queue, and changes nothing.
// If Slurm does not answer, it warns and counts nothing as queued.
func (p *Plan) Status(ctx context.Context) ([]Standing, error) {
	queued, err := p.spool(runs.Local, runs.Slurm).Queued(ctx)
	if err != nil {
		fmt.Fprintln(p.options.Notes, "warning:", err)
	}
	l, err := p.readLedger()
	if err != nil {
		return nil, err
	}
	p.explain(l)
	var standings []Standing
	index := map[string]int{}
	for i := range p.jobs {
		j := &p.jobs[i]
		if _, seen := index[j.Experiment]; !seen {
			index[j.Experiment] = len(standings)
			standings = append(standings, p.newStanding(j))
		}
		standings[index[j.Experiment]].Runs++
	}
	for _, r := range l.kept {
		standings[index[r.Experiment]].Done[r.Outcome]++
	}
	for i := range l.pending {
		j := &l.pending[i]
		s := &standings[index[j.Experiment]]
		if s.Left%s.Parallel == 0 {
			s.WorstWall += j.TimeLimit()
		}
		s.WorstCPU += j.TimeLimit()
		s.Left++
		if state, ok := queued[j.Slot()]; ok {
			s.Queued[state]++
		}
	}
	return standings, nil
}

func (p *Plan) newStanding(j *job.Job) Standing {
	s := Standing{
		Experiment: j.Experiment, Profile: j.ProfileName, Executor: j.Profile.Executor, Limits: j.Limits,
		Done: map[runs.Outcome]int{}, Queued: map[string]int{},
	}
	if s.Executor == runs.Local {
		s.Limits, s.Mismatches, s.Parallel = j.LimitsOn(p.host), j.Profile.Mismatches(p.host), p.localExecutor().Parallel(j)
		return s
	}
	perNode := j.Profile.Cores
	if j.Profile.Memory > 0 {
		perNode = min(perNode, int(int64(j.Profile.Memory)/(j.Limits.MemoryBytes+slurm.MemoryMargin)))
	}
	s.Parallel = max(1, j.Profile.Nodes) * max(1, perNode)
	return s
}
