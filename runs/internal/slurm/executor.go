package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

const (
	// maxAttempts bounds the failures of sbatch in a row, and the tasks that may
	// end without doing one job.
	maxAttempts = 3
	// maxOutage is how long squeue may keep failing, as while a controller restarts.
	maxOutage = 10 * time.Minute
	// maxFileDelay is how long NFS may hide the logs of a task that has completed.
	maxFileDelay = 2 * time.Minute
	// Polls start quickly, and slow down so as not to burden the controller.
	minPoll, maxPoll = 250 * time.Millisecond, time.Minute
)

// Patience is how long a task may be blocked, or the submit limit hold with none of ours queued. Tests shorten it.
var Patience = 5 * time.Minute

// ErrDetached means that runs are queued or left to submit, and nobody waits for them.
var ErrDetached = errors.New("runs are left with Slurm")

// An Executor submits jobs and follows them. All its paths are absolute, and
// the nodes must share them. No other may work on its spool's profiles meanwhile.
type Executor struct {
	Spool Spool
	// Executable must not change while tasks are queued.
	Executable string
	// Logs is the campaign's folder.
	Logs string
	// Strict makes tasks refuse a node that does not match their profile.
	Strict bool
	// Detach ends Execute, with ErrDetached, once it has submitted what it can.
	Detach bool
	Notes  io.Writer
}

// A session is the state of one Execute.
type session struct {
	*Executor
	jobs []job.Job
	done func(*runs.Record)
	// open holds the jobs with no result yet, and lost how many tasks ended without one.
	open map[runs.Slot]*job.Job
	lost map[runs.Slot]int
	// following holds the tasks that are not known to have ended.
	following []*followed

	arrayLimit int
	// refusals counts the failures of sbatch since its last success.
	refusals int
	// full is when the submit limit was met with none of our tasks queued, and zero otherwise.
	full time.Time
	// stop, once set, ends submitting; it is returned when the queue has drained.
	stop error
	// lastLoss describes the last task that ended with jobs undone.
	lastLoss string
	said     map[string]bool
}

type followed struct {
	*task
	// ours is set once this session has submitted the task or seen it live.
	ours bool
	// completed and blocked are when Slurm first said so.
	completed, blocked time.Time
}

// Execute implements job.Executor. It adopts what an earlier one left in the
// queue, and leaves its own there if ctx ends.
func (e *Executor) Execute(ctx context.Context, jobs []job.Job, done func(*runs.Record)) error {
	s := &session{Executor: e, jobs: jobs, done: done, open: map[runs.Slot]*job.Job{}, lost: map[runs.Slot]int{}, said: map[string]bool{}}
	profiles, clusters := map[string]runs.Profile{}, []string(nil)
	for i := range jobs {
		s.open[jobs[i].Slot()], profiles[jobs[i].ProfileName] = &jobs[i], jobs[i].Profile
	}
	for _, profile := range profiles {
		clusters = append(clusters, clustersOf(profile)...)
	}
	tasks, err := e.Spool.tasks()
	if err != nil {
		return err
	}
	for _, t := range tasks {
		s.following, clusters = append(s.following, &followed{task: t}), append(clusters, t.Clusters...)
	}
	if s.arrayLimit, err = ArrayLimit(ctx, slices.Collect(maps.Values(profiles))...); err != nil {
		return err
	}
	started := time.Now()
	for answered := started; ; {
		// The queue is read before the logs, so a task that has left it has written all.
		q, err := readQueue(ctx, clusters)
		switch {
		case err == nil:
			answered = time.Now()
			if finished, err := s.step(ctx, q); finished || err != nil {
				return err
			}
		case ctx.Err() != nil || e.Detach || time.Since(answered) > maxOutage:
			return err
		default:
			s.say(err.Error() + "; trying again")
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(time.Since(started)/30, minPoll<<(2*s.refusals)), maxPoll)):
		}
	}
}

// step collects results and submits what is neither done nor queued.
func (s *session) step(ctx context.Context, q queue) (finished bool, err error) {
	queued, err := s.collect(q)
	if err != nil {
		return true, err
	}
	var waiting []job.Job
	for _, j := range s.jobs {
		if slot := j.Slot(); s.stop == nil && s.open[slot] != nil && !queued[slot] && s.lost[slot] < maxAttempts {
			waiting = append(waiting, j)
		}
	}
	if len(waiting) == 0 && len(queued) == 0 {
		return true, s.verdict()
	}
	left, err := s.submit(ctx, waiting)
	if err != nil || !s.Detach || s.refusals > 0 {
		return false, err
	}
	if s.stop != nil {
		return true, s.stop
	}
	return true, fmt.Errorf("%w: %d are queued and %d are yet to be submitted", ErrDetached, len(queued)+len(waiting)-left, left)
}

func (s *session) verdict() error {
	switch {
	case len(s.open) == 0:
		return nil
	case s.stop != nil:
		return fmt.Errorf("%d runs have no result, and the same command resumes them: %w", len(s.open), s.stop)
	}
	return fmt.Errorf("%d runs have no result after %d attempts: %s", len(s.open), maxAttempts, s.lastLoss)
}

// outlasted reports whether a state that holds now has held for longer than the patience.
func (s *session) outlasted(since *time.Time, holds bool) bool {
	if !holds {
		*since = time.Time{}
	} else if since.IsZero() {
		*since = time.Now()
	}
	return holds && time.Since(*since) > Patience
}

// say prints a note, once.
func (s *session) say(note string) {
	if !s.said[note] {
		s.said[note] = true
		fmt.Fprintln(s.Notes, "slurm:", note)
	}
}
