// Package slurm does jobs through sbatch job arrays on a shared file system.
//
// Logs say what is done, and squeue only what is still under way; accounting is
// never asked. Arrays are known by a name that is on disk before sbatch is
// called, never by id, so a runner may die at any moment without losing one.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/graphsep/graphsep/runs"
)

// commandTimeout is above the two minutes for which sbatch retries by itself.
const commandTimeout = 4 * time.Minute

// call runs one of Slurm's commands and returns its output.
func call(ctx context.Context, name string, args ...string) (string, error) {
	limited, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	cmd := exec.CommandContext(limited, name, args...)
	// A user's default filters would hide our jobs from us, and a default for memory would clash with ours.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SQUEUE_") || strings.HasPrefix(variable, "SCANCEL_") || strings.HasPrefix(variable, "SBATCH_MEM_PER_")
	})
	cmd.WaitDelay = time.Second
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	switch {
	case err == nil:
		return string(stdout), nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%w; without Slurm, use --executor local", err)
	}
	return "", fmt.Errorf("%s: %w: %s", name, err, strings.Join(strings.Fields(stderr.String()), " "))
}

// clustersOf returns the clusters to which sbatch may send a profile's tasks. The empty name is the local one.
func clustersOf(profile runs.Profile) []string {
	clusters := os.Getenv("SBATCH_CLUSTERS")
	option := regexp.MustCompile(`(?:^| )(?:--clusters?[= ]|-M ?)(\S+)`)
	for _, match := range option.FindAllStringSubmatch(strings.Join(profile.Slurm.Arguments, " "), -1) {
		clusters = match[1]
	}
	return strings.Split(clusters, ",")
}

// callEach runs a command on each of some clusters, or without any on the local one, and joins their output.
func callEach(ctx context.Context, clusters []string, name string, args ...string) (output string, err error) {
	if len(clusters) == 0 {
		clusters = []string{""}
	}
	for _, cluster := range slices.Compact(slices.Sorted(slices.Values(clusters))) {
		args := args
		if cluster != "" {
			args = append([]string{"--clusters=" + cluster}, args...)
		}
		text, failure := call(ctx, name, args...)
		output, err = output+text, cmp.Or(err, failure)
	}
	return output, err
}

// ArrayLimit returns the most tasks that one array may have, which is 0 where
// a cluster of the profiles has switched arrays off.
func ArrayLimit(ctx context.Context, profiles ...runs.Profile) (int, error) {
	var clusters []string
	for _, profile := range profiles {
		clusters = append(clusters, clustersOf(profile)...)
	}
	config, err := callEach(ctx, clusters, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	limit := 1001 // Slurm's default.
	setting := regexp.MustCompile(`(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)`)
	for i, match := range setting.FindAllStringSubmatch(config, -1) {
		if value, err := strconv.Atoi(match[1]); err == nil && (i == 0 || value < limit) {
			limit = value
		}
	}
	return limit, nil
}

// overSubmitLimit reports whether sbatch refused because too many jobs are
// queued: by the limit of a user, account or QOS, or by MaxJobCount.
func overSubmitLimit(err error) bool {
	return regexp.MustCompile(`(?i)MaxSubmit|MaxJobCount|SubmitJobs?Limit|temporarily (unavailable|unable)`).MatchString(err.Error())
}

// A state is what squeue says of a task. It is zero where Slurm has forgotten it.
type state struct{ name, reason string }

// live reports whether the task may still run. States that a later Slurm adds
// count as live, since waiting is safer than doing a run twice.
func (s state) live() bool {
	switch s.name {
	case "", "BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT":
		return false
	}
	return true
}

// blocked reports a pending task whose reason no wait will mend: what it asks for, it can never get.
func (s state) blocked() bool {
	return s.name == "PENDING" && regexp.MustCompile(
		`Per(Job|Node)(Limit)?$|^QOSMin|^Partition(Config|NodeLimit|TimeLimit)|^BadConstraints|^Invalid|NotAllowed|NeverSatisfied`).MatchString(s.reason)
}

type taskID struct {
	array string
	index int
}

// wholeArray is the index of a job that is no array, or of the tasks of an array
// that Slurm has not yet told apart.
const wholeArray = -1

// A queue is the state of the user's tasks at one moment.
type queue map[taskID]state

func (q queue) state(id taskID) state {
	if s, ok := q[id]; ok {
		return s
	}
	return q[taskID{id.array, wholeArray}]
}

func userArgument() string { return "--user=" + strconv.Itoa(os.Getuid()) }

// readQueue asks the clusters that the tasks went to.
func readQueue(ctx context.Context, clusters []string) (queue, error) {
	rows, err := callEach(ctx, clusters, "squeue", "--noheader", "--all", "--array", "--states=all", userArgument(), "--format=%j|%K|%T|%r")
	if err != nil {
		return nil, err
	}
	q := queue{}
	for row := range strings.Lines(rows) {
		fields := strings.SplitN(strings.TrimSpace(row), "|", 4)
		if len(fields) < 4 || !strings.HasPrefix(fields[0], arrayPrefix) {
			continue
		}
		index, err := strconv.Atoi(fields[1])
		if err != nil {
			index = wholeArray
		}
		q[taskID{fields[0], index}] = state{fields[2], fields[3]}
	}
	return q, nil
}

func (s state) String() string {
	if s.name == "PENDING" && s.reason != "None" {
		return s.name + " (" + s.reason + ")"
	}
	return s.name
}
