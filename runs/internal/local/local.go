// Package local does jobs on this machine, side by side as far as its cores and
// memory allow.
package local

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

// An Executor starts jobs in their given order.
type Executor struct {
	job.Performer
	// Jobs bounds the runs at one time, and Memory the sum of their memory
	// limits. A run whose limit is above Memory runs alone.
	Jobs   int
	Memory int64
}

// Parallel returns how many jobs like j run at one time.
func (e *Executor) Parallel(j *job.Job) int { return min(e.Jobs, int(e.Memory/e.reserve(j))) }

func (e *Executor) reserve(j *job.Job) int64 {
	return min(max(j.LimitsOn(e.Host).MemoryBytes, 1), e.Memory)
}

// Execute implements job.Executor. It stops at the first run that it cannot
// start or log.
func (e *Executor) Execute(ctx context.Context, jobs []job.Job, done func(*runs.Record)) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(e.Jobs)
	memory := semaphore.NewWeighted(e.Memory)
	var reporting sync.Mutex
	for i := range jobs {
		j := &jobs[i]
		if memory.Acquire(running, e.reserve(j)) != nil {
			break
		}
		group.Go(func() error {
			defer memory.Release(e.reserve(j))
			record, err := e.Perform(running, j)
			if err != nil {
				return err
			}
			reporting.Lock()
			defer reporting.Unlock()
			done(record)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}
