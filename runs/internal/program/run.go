package program

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/process"
)

// overtime lets a solver that stops by itself report its bounds. What it proves
// after the limit does not count.
const overtime = time.Second

var errNoResult = errors.New("it printed no result")

// Run completes r, which names the instance and the limits, with one run of the program.
// A fault of the program goes into r; an error is a fault of this machine, or comes from process.Run.
func (p *Program) Run(ctx context.Context, r *runs.Record, posed *problem.Problem, in *instances.Instance) (err error) {
	d, write := p.dialect(), problem.Nameless
	if p.Peer != "" {
		write = d.model(posed.Encodings[p.Encoding])
	}
	dir, err := os.MkdirTemp(p.Check.Keep, "graphsep-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	file, err := os.Create(filepath.Join(dir, d.input))
	if err != nil {
		return err
	}
	if err := errors.Join(write(file, in), file.Close()); err != nil {
		return err
	}
	args, err := d.args(dir, r)
	if err != nil {
		return err
	}

	if p.Peer == "" {
		if args, err = ourArgs(dir, posed, in, args); err != nil {
			return err
		}
	}

	if p.Check.Command != "" {
		args = append(args, "--proof", proofStem)
	}

	var stdout, stderr strings.Builder
	command := process.Command{
		Path: p.Command[0], Args: slices.Concat(p.Command[1:], args), Dir: dir, Stdout: &stdout, Stderr: &stderr,
		// Otherwise Go's garbage collector and threaded linear algebra would have further cores.
		Env:       []string{fmt.Sprint("GOMAXPROCS=", p.Threads), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"},
		TimeLimit: time.Duration(r.Limits.Seconds * float64(time.Second)), MemoryLimit: r.Limits.MemoryBytes,
	}
	if d.ownLimit {
		command.TimeLimit += overtime
	}
	result, err := process.Run(ctx, command)
	if err != nil {
		return err
	}
	solution, err := os.ReadFile(filepath.Join(dir, solutionFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	d.judge(r, posed, in, result, output{stdout.String(), stderr.String(), string(solution)})
	return p.checkProof(ctx, r, dir, stdout.String())
}

// judge goes by what the solver printed, since exit codes differ: MoMC returns 1
// on success, and CBC 0 on failure.
func (d dialect) judge(r *runs.Record, posed *problem.Problem, in *instances.Instance, result process.Result, out output) {
	r.Usage = result.Usage
	if result.Outcome == runs.OutOfMemory || result.Outcome == runs.Timeout {
		r.Outcome = result.Outcome
		return
	}
	a, err := d.parse(out, posed, in)
	if err == nil {
		if err = a.verify(posed, in); err != nil {
			err = fmt.Errorf("its solution is invalid: %w", err)
		}
	}
	late := result.WallSeconds > r.Limits.Seconds
	switch {
	case errors.Is(err, errNoResult) && strings.Contains(out.stderr, "OutOfMemoryError"):
		r.Outcome = runs.OutOfMemory
		return
	case errors.Is(err, errNoResult):
		r.Outcome, r.Error = runs.Failed, fmt.Sprintf("%v (%s): %s", err, result.Exit, out.lastWords())
		return
	case err != nil:
		r.Outcome, r.Error = runs.Failed, err.Error()
		return
	// Only graphsep has no name. If it exits with 0 and no proof, its algorithm is a heuristic.
	case !late && (a.status == algorithms.Optimal || a.status == algorithms.Infeasible || d.name == "" && result.ExitCode == 0):
		r.Outcome = runs.Solved
	default:
		r.Outcome = runs.Timeout
		switch a.status {
		case algorithms.Optimal:
			a.status = algorithms.Feasible
		case algorithms.Infeasible: // CBC says so when its time ends during preprocessing
			a.status, a.lower = algorithms.Unknown, 0
		}
	}
	r.Solve = a.statistics(posed, in)
}
