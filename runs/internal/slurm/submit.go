package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

// submit submits jobs until Slurm takes no more, and returns how many are left.
func (s *session) submit(ctx context.Context, jobs []job.Job) (left int, err error) {
	for size := max(s.arrayLimit, 1); len(jobs) > 0; {
		packs, err := pack(jobs, size)
		if err != nil {
			return 0, err
		}
		tasks, err := s.prepare(packs)
		if err != nil {
			return 0, err
		}
		err = sbatch(ctx, tasks, s.arrayLimit > 0)
		if err != nil && overSubmitLimit(err) {
			if err := os.RemoveAll(filepath.Dir(tasks[0].file)); err != nil {
				return 0, err
			}
			// An array counts as all its tasks, so a smaller one may still fit.
			if size = len(tasks) / 2; size > 0 {
				continue
			}
			s.refusals = 0
			s.say("the submit limit is reached; the rest is left for later")
			if s.outlasted(&s.full, len(s.following) == 0) {
				s.stop = fmt.Errorf("the submit limit admits not even one task: %w", err)
			}
			break
		}
		// An sbatch that failed may yet have submitted; the next squeue tells.
		submitted := map[runs.Slot]bool{}
		for _, t := range tasks {
			s.following = append(s.following, &followed{task: t, ours: err == nil})
			for i := range t.Jobs {
				submitted[t.Jobs[i].Slot()] = true
			}
		}
		if err != nil {
			if s.refusals++; s.refusals == maxAttempts {
				s.stop, s.refusals = err, 0
			}
			s.say(err.Error())
			break
		}
		s.refusals, s.full = 0, time.Time{}
		fmt.Fprintf(s.Notes, "slurm: submitted %s: %d runs in %d tasks\n", tasks[0].id.array, len(submitted), len(tasks))
		jobs = slices.DeleteFunc(jobs, func(j job.Job) bool { return submitted[j.Slot()] })
	}
	return len(jobs), ctx.Err()
}
