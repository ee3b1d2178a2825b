package slurm

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

const (
	// Short runs are packed, since schedulers dislike jobs of seconds. Long ones
	// go alone, which spreads them best over the nodes.
	defaultRunsPerTask = 20
	defaultPackedTime  = 30 * time.Minute

	// What a task needs beyond its runs' limits.
	taskMargin = time.Minute
	runMargin  = job.Grace + time.Second
	// MemoryMargin also covers what a run allocates between two polls.
	MemoryMargin = 256 << 20
)

// runsPerTask returns how many jobs like j go into one task. It fails if the
// profile's time does not hold even one.
func runsPerTask(j *job.Job) (int, error) {
	options := j.Profile.Slurm
	fit := int((cmp.Or(options.Time.Duration, defaultPackedTime) - taskMargin) / (j.TimeLimit() + runMargin))
	if fit < 1 && options.Time.Duration > 0 {
		return 0, fmt.Errorf("profile %s: a Slurm time of %s cannot hold a run of %s; raise it, or lower --time-limit",
			j.ProfileName, options.Time, runs.Duration{Duration: j.TimeLimit()})
	}
	return max(1, min(fit, cmp.Or(options.RunsPerTask, defaultRunsPerTask))), nil
}

// pack cuts the first job, and those that need the same resources, into at most
// the given number of tasks.
func pack(jobs []job.Job, tasks int) ([][]job.Job, error) {
	size, err := runsPerTask(&jobs[0])
	if err != nil {
		return nil, err
	}
	var packs [][]job.Job
	for i, n := 0, 0; i < len(jobs) && n < tasks*size; i++ {
		if jobs[i].ProfileName != jobs[0].ProfileName || jobs[i].Limits != jobs[0].Limits || jobs[i].Threads() != jobs[0].Threads() {
			continue
		}
		if n%size == 0 {
			packs = append(packs, nil)
		}
		packs[n/size] = append(packs[n/size], jobs[i])
		n++
	}
	return packs, nil
}

// prepare writes the folder of a new array, and returns its tasks.
func (e *Executor) prepare(packs [][]job.Job) ([]*task, error) {
	name := arrayPrefix + strings.ToLower(rand.Text()[:10])
	folder := filepath.Join(e.Spool.Folder, packs[0][0].ProfileName, name)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(folder, scriptName), []byte(script(e.Executable, folder)), 0o666); err != nil {
		return nil, err
	}
	var tasks []*task
	for i, jobs := range packs {
		t := &task{
			Jobs: jobs, Logs: filepath.Join(e.Logs, "slurm", name+"-"+strconv.Itoa(i)), Strict: e.Strict, Clusters: clustersOf(jobs[0].Profile),
			id: taskID{name, i}, file: filepath.Join(folder, strconv.Itoa(i)+".json"),
		}
		text, err := json.Marshal(t)
		if err != nil {
			return nil, err
		}
		if err := atomicfile.Write(t.file, text, 0o666); err != nil {
			return nil, err
		}
		tasks = append(tasks, t)
	}
	return tasks, nil
}

const scriptName = "job.sh"

// script returns the batch script of the array in a folder. Options go on the
// command line of sbatch, so two quoted paths are all the text that it holds. It
// redirects its own output, since --output would expand each % in the folder.
func script(executable, folder string) string {
	quote := func(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
	return fmt.Sprintf(`#!/bin/sh
task=%s/"${SLURM_ARRAY_TASK_ID:-0}"
exec %s %s "$task.json" >>"$task.out" 2>&1
`, quote(folder), quote(executable), TaskCommand)
}

// sbatch submits the tasks that prepare returned. Where arrays are off there
// must be just one.
func sbatch(ctx context.Context, tasks []*task, arrays bool) error {
	first, folder := tasks[0], filepath.Dir(tasks[0].file)
	args := []string{"--job-name=" + first.id.array, "--chdir=" + folder, "--output=/dev/null", "--requeue"}
	if arrays {
		args = append(args, fmt.Sprintf("--array=0-%d", len(tasks)-1))
	}
	args = append(args, resources(&first.Jobs[0], len(first.Jobs))...)
	_, err := call(ctx, "sbatch", append(args, filepath.Join(folder, scriptName))...)
	return err
}

// Rehearse asks sbatch whether it would accept a task of jobs like j, and submits nothing.
func Rehearse(ctx context.Context, j *job.Job) error {
	count, err := runsPerTask(j)
	if err == nil {
		_, err = call(ctx, "sbatch", append(resources(j, count), "--test-only", "--wrap=true")...)
	}
	return err
}

// resources returns the arguments of sbatch for a task of count jobs like j.
func resources(j *job.Job, count int) []string {
	duration := time.Duration(count)*(j.TimeLimit()+runMargin) + taskMargin
	args := []string{
		"--nodes=1", "--ntasks=1", fmt.Sprint("--cpus-per-task=", j.Threads()),
		fmt.Sprintf("--time=%d", (duration+time.Minute-1)/time.Minute),
	}
	options := j.Profile.Slurm
	// Slurm refuses --mem beside --mem-per-cpu or --mem-per-gpu.
	if j.Limits.MemoryBytes > 0 && !strings.Contains(strings.Join(options.Arguments, " "), "--mem-per-") {
		args = append(args, fmt.Sprintf("--mem=%dM", (j.Limits.MemoryBytes+MemoryMargin)>>20))
	}
	for _, option := range [][2]string{{"partition", options.Partition}, {"constraint", options.Constraint}, {"account", options.Account}} {
		if option[1] != "" {
			args = append(args, "--"+option[0]+"="+option[1])
		}
	}
	return append(args, options.Arguments...)
}
