package slurm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/runs"
)

// arrayPrefix starts the job name of each of our arrays.
const arrayPrefix = "graphsep-"

// A Spool is the folder of a campaign's submissions. It holds
// <profile>/<array>/<index>.json for each task that may be under way, beside the
// array's script and the tasks' output.
type Spool struct {
	Folder string
	// Profiles restricts the spool to these; nil means all.
	Profiles []string
}

// tasks reads every task that is not known to have ended.
func (s Spool) tasks() ([]*task, error) {
	folders := []string{s.Folder}
	if s.Profiles != nil {
		folders = nil
		for _, profile := range s.Profiles {
			folders = append(folders, filepath.Join(s.Folder, profile))
		}
	}
	var tasks []*task
	for _, folder := range folders {
		err := fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
			if err == nil && path.Ext(name) == ".json" {
				var t *task
				if t, err = readTask(filepath.Join(folder, name)); err == nil {
					t.id.array = path.Base(path.Dir(name))
					t.id.index, err = strconv.Atoi(strings.TrimSuffix(path.Base(name), ".json"))
					tasks = append(tasks, t)
				}
			}
			if errors.Is(err, fs.ErrNotExist) {
				return nil // Nothing was submitted, or a runner has just retired the task.
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return tasks, nil
}

// live returns the tasks that may still run. It leaves Slurm alone where
// nothing was submitted.
func (s Spool) live(ctx context.Context) ([]*task, queue, error) {
	tasks, err := s.tasks()
	if err != nil || len(tasks) == 0 {
		return nil, nil, err
	}
	var clusters []string
	for _, t := range tasks {
		clusters = append(clusters, t.Clusters...)
	}
	q, err := readQueue(ctx, clusters)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot tell whether the submitted runs have ended (if that cluster is gone, delete %s): %w", s.Folder, err)
	}
	var live []*task
	for _, t := range tasks {
		if q.state(t.id).live() {
			live = append(live, t)
		}
	}
	return live, q, nil
}

// Queued returns the slots of the runs in tasks that wait or run, each with its
// task's state in Slurm's words.
func (s Spool) Queued(ctx context.Context) (map[runs.Slot]string, error) {
	live, q, err := s.live(ctx)
	queued := map[runs.Slot]string{}
	for _, t := range live {
		for i := range t.Jobs {
			queued[t.Jobs[i].Slot()] = q.state(t.id).String()
		}
	}
	return queued, err
}

// Cancel cancels the tasks that wait or run, and returns how many there were.
func (s Spool) Cancel(ctx context.Context) (int, error) {
	live, _, err := s.live(ctx)
	if err != nil {
		return 0, err
	}
	cancelled := map[string]bool{}
	for _, t := range live {
		if !cancelled[t.id.array] {
			cancelled[t.id.array] = true
			_, failure := callEach(ctx, t.Clusters, "scancel", userArgument(), "--name="+t.id.array)
			err = errors.Join(err, failure)
		}
	}
	return len(live), err
}

// output returns the file that takes what the task prints.
func (t *task) output() string { return strings.TrimSuffix(t.file, ".json") + ".out" }

// retire forgets a task that has ended. Should Slurm start it after all, as
// after an sbatch that timed out, it finds no file and does nothing.
func (t *task) retire() error {
	if info, err := os.Stat(t.output()); err == nil && info.Size() == 0 {
		_ = os.Remove(t.output())
	}
	return os.Remove(t.file)
}
