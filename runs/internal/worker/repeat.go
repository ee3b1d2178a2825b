package worker

import (
	"context"
	"slices"
	"time"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// A task is called until the calls are this many, and have taken this long.
const (
	leastCalls = 3
	leastTime  = 10 * time.Millisecond
)

// repeated returns a task that times do. The median passes over the first call,
// which pays for a cold heap, and over any that the system interrupted.
func repeated(do task) task {
	return func(ctx context.Context, p *problem.Problem, in *instances.Instance, request *Request) (Answer, error) {
		var times []float64
		for started := time.Now(); len(times) < leastCalls || len(times)%2 == 0 || time.Since(started) < leastTime; {
			answer, err := do(ctx, p, in, request)
			if err != nil || ctx.Err() != nil {
				return Answer{Interrupted: true}, err
			}
			seconds, _ := answer.Seconds()
			times = append(times, seconds)
		}
		slices.Sort(times)
		return Answer{Repeats: &runs.Repeats{Calls: len(times), MedianSeconds: times[len(times)/2]}}, nil
	}
}
