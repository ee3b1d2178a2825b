package job

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/process"
	"github.com/graphsep/graphsep/runs/internal/worker"
)

// WorkerCommand is the subcommand of the executable that calls worker.Serve.
const WorkerCommand = "worker"

// Grace is the time that a run has, after its limit, to report its bounds.
const Grace = 2 * time.Second

// bystanderDelay is how long a failed run waits before it is logged, if a signal
// from outside may have ended it. Slurm and a shutdown signal every process in
// no fixed order, and a run that they cut off has not failed.
const bystanderDelay = time.Second

// A Performer does jobs on this host.
type Performer struct {
	Executable string
	Host       runs.Host
	Log        *runs.Log
}

// maxSuspensions bounds how often in a row a run is repeated because it was suspended.
const maxSuspensions = 5

// Perform runs the job in a process of its own, and logs the result. A run that
// fails is a record, not an error. If ctx ends first, nothing is logged.
func (p Performer) Perform(ctx context.Context, j *Job) (*runs.Record, error) {
	run := p.work
	if j.Program != nil {
		run = p.start
	}
	for attempt := 1; ; attempt++ {
		r := p.newRecord(j)
		switch err := run(ctx, j, r); {
		case err == nil:
		case !errors.Is(err, process.ErrSuspended):
			return nil, fmt.Errorf("run %s on %s: %w", j.Variant, j.Instance.Name, err)
		case attempt < maxSuspensions:
			continue
		default:
			r = p.newRecord(j)
			r.Outcome, r.Error = runs.Failed, fmt.Sprintf("%v, %d times in a row", err, attempt)
		}
		return r, p.Log.Append(r)
	}
}

func (p Performer) newRecord(j *Job) *runs.Record {
	r := &runs.Record{
		Experiment: j.Experiment, Scale: j.Scale, Instance: j.Instance, Variant: j.Variant, Command: j.Program != nil,
		Seed: j.Seed, Threads: j.Threads(), Limits: j.LimitsOn(p.Host), Commit: j.Commit, Build: j.Build,
		Profile: j.ProfileName, Host: p.Host, Mismatches: j.Profile.Mismatches(p.Host),
		Started: time.Now().UTC().Truncate(time.Millisecond),
	}
	if !r.Started.After(j.Replaces) {
		// The newest record wins, even against a host whose clock was ahead.
		r.Started = j.Replaces.Add(time.Millisecond)
	}
	return r
}

// start completes r with a run of the job's program.
func (p Performer) start(ctx context.Context, j *Job, r *runs.Record) error {
	posed, err := problem.Find(j.Instance.Problem)
	if err != nil {
		return err
	}
	in, err := worker.Load(posed, j.File, j.Instance)
	if err != nil {
		return err
	}
	program := *j.Program
	if program.Peer == "" {
		program.Command = []string{p.Executable}
	}
	return program.Run(ctx, r, posed, in)
}

// work completes r with a run of a worker.
func (p Performer) work(ctx context.Context, j *Job, r *runs.Record) error {
	request := worker.Request{File: j.File, Instance: j.Instance, Variant: j.Variant, Seed: j.Seed, MemoryLimit: r.Limits.MemoryBytes}
	result, stdout, stderr, err := p.ask(ctx, j, request)
	if err != nil {
		return err
	}
	if signalled := conclude(r, result, stdout, stderr); signalled {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(bystanderDelay):
		}
	}
	if tooShort(r) {
		// A second process keeps the repeats out of the run's own time and memory.
		request.Repeat = true
		if _, stdout, _, err = p.ask(ctx, j, request); err != nil {
			return err
		}
		if answer := new(worker.Answer); json.Unmarshal(stdout, answer) == nil {
			r.Repeats = answer.Repeats
		}
	}
	return nil
}

// tooShort reports a run whose time the report compares, and one call does not tell.
func tooShort(r *runs.Record) bool {
	seconds, _ := r.Seconds()
	compared := r.Solve != nil && r.Solve.Status == algorithms.Optimal || r.Variant == runs.VariantKernelExplicit
	return r.Outcome == runs.Solved && compared && seconds < runs.ShortSeconds
}

// ask starts a worker within the job's limits, and returns what it printed.
func (p Performer) ask(ctx context.Context, j *Job, request worker.Request) (result process.Result, stdout []byte, stderr string, err error) {
	input, err := json.Marshal(request)
	if err != nil {
		return result, nil, "", err
	}
	var output bytes.Buffer
	var complaints head
	result, err = process.Run(ctx, process.Command{
		Path: p.Executable, Args: []string{WorkerCommand},
		// The collector, too, must stay on the run's one core, and within its memory.
		Env:   []string{"GOMAXPROCS=1", fmt.Sprint("GOMEMLIMIT=", request.MemoryLimit/10*9)},
		Stdin: bytes.NewReader(input), Stdout: &output, Stderr: &complaints,
		TimeLimit: j.TimeLimit(), Grace: Grace, MemoryLimit: request.MemoryLimit,
	})
	return result, output.Bytes(), string(complaints), err
}

// conclude fills in how the run went, and reports whether a signal that was not
// ours ended it.
func conclude(r *runs.Record, result process.Result, stdout []byte, stderr string) (signalled bool) {
	r.Usage, r.Outcome = result.Usage, result.Outcome
	var answer worker.Answer
	answered := json.Unmarshal(stdout, &answer) == nil && answer.Statistics != runs.Statistics{}
	if answered {
		r.Statistics, r.PeakBytes = answer.Statistics, max(r.PeakBytes, answer.PeakBytes)
	}
	switch {
	// A worker that fails after its time limit, say in verification, has still failed.
	case result.Outcome == runs.Failed, result.Outcome == runs.Timeout && result.ExitCode > 0:
		r.Outcome, r.Error = runs.Failed, strings.TrimSuffix(result.Exit+": "+strings.TrimSpace(stderr), ": ")
		return result.ExitCode < 0
	case result.Outcome != runs.Solved:
	case !answered:
		r.Outcome, r.Error = runs.Failed, "the worker gave no answer"
	case answer.Interrupted:
		r.Outcome, r.Error = runs.Failed, "interrupted by a signal from outside"
		return true
	case r.PeakBytes > r.Limits.MemoryBytes, r.Kernel != nil && r.Kernel.Declined:
		r.Outcome = runs.OutOfMemory
	}
	return false
}

// A head keeps the start of what is written to it: a panic's cause and top frames.
type head []byte

func (h *head) Write(text []byte) (int, error) {
	const size = 2000
	*h = append(*h, text[:min(len(text), size-len(*h))]...)
	return len(text), nil
}
