// Package worker is the inside of a run's process: it reads a request, runs one
// variant on one instance, and writes the statistics.
package worker

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/process"
)

// A Request is what a worker reads from its standard input.
type Request struct {
	// File was written by Stage.
	File        string
	Instance    runs.Instance
	Variant     string
	Seed        uint64
	MemoryLimit int64
	// Repeat asks for the time of many calls, and for nothing else.
	Repeat bool
}

// An Answer is what a worker writes to its standard output.
type Answer struct {
	runs.Statistics
	// Interrupted reports that a signal came before the end of the task.
	Interrupted bool
	// PeakBytes catches the peak of a run too short for its parent to poll.
	PeakBytes int64
	Repeats   *runs.Repeats
}

// Serve answers one request. If ctx ends first, it answers with what it has.
func Serve(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
	var request Request
	if err := json.NewDecoder(stdin).Decode(&request); err != nil {
		return fmt.Errorf("read the request: %w", err)
	}
	p, err := problem.Find(request.Instance.Problem)
	if err != nil {
		return err
	}
	do, err := findTask(p, request.Variant)
	if err != nil {
		return err
	}
	in, err := Load(p, request.File, request.Instance)
	if err != nil {
		return err
	}
	if request.Repeat {
		do = repeated(do)
	}
	answer, err := do(ctx, p, in, &request)
	if err != nil {
		return err
	}
	answer.PeakBytes = process.OwnPeak()
	return json.NewEncoder(stdout).Encode(answer)
}
