package slurm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

// TaskCommand is the subcommand of the executable that calls RunTask.
const TaskCommand = "slurm-task"

// A task is one element of a job array: some jobs, to be done in turn. Its file
// exists from before it is submitted until it is known to have ended.
type task struct {
	Jobs []job.Job
	// Logs is a folder of the task's own inside the campaign's, so that nobody
	// need read the whole campaign to follow one task.
	Logs   string
	Strict bool
	// Clusters are those that sbatch could choose from, and squeue and scancel must ask.
	Clusters []string `json:",omitempty"`

	id   taskID
	file string
}

func readTask(file string) (*task, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	t := &task{file: file}
	if err := json.Unmarshal(text, t); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return t, nil
}

// records returns what the task has logged so far.
func (t *task) records() ([]runs.Record, error) {
	campaign, err := runs.ReadCampaign(t.Logs)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return campaign.Records, nil
}

// undone returns the task's jobs that have no result among the records.
func (t *task) undone(records []runs.Record) []job.Job {
	return slices.DeleteFunc(slices.Clone(t.Jobs), func(j job.Job) bool {
		return slices.ContainsFunc(records, func(r runs.Record) bool { return j.DoneBy(&r) })
	})
}

// RunTask does the task in a file, on the node that Slurm chose. A requeued
// task starts from its beginning, and so skips what it has already logged.
func RunTask(ctx context.Context, file string) (err error) {
	t, err := readTask(file)
	if err != nil {
		return err
	}
	records, err := t.records()
	if err != nil {
		return err
	}
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	// The profile describes a node. The task's own cgroup is just what we asked for.
	performer := job.Performer{Executable: executable, Host: runs.ThisMachine(), Log: runs.NewLog(t.Logs)}
	defer func() { err = errors.Join(err, performer.Log.Close()) }()
	for _, j := range t.undone(records) {
		if err := j.RequireProfile(performer.Host); t.Strict && err != nil {
			return err
		}
		if _, err := performer.Perform(ctx, &j); err != nil {
			return err
		}
	}
	return nil
}
