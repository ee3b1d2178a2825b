// Package process runs a command under limits on time and resident memory, and
// measures it. Neither the command nor its descendants outlive the call, even
// where the caller is killed.
package process

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"time"

	"github.com/graphsep/graphsep/runs"
)

// memoryPoll is how often resident memory is read. It is polled because a limit
// on address space would break Go and Java, which reserve far more than they use.
const memoryPoll = 20 * time.Millisecond

// stall is the least time between two polls that shows that this process did not run.
const stall = 500 * time.Millisecond

// ErrSuspended voids a run of which more than a hundredth passed while it or its
// supervisor stood still: after Ctrl-Z, in a sleeping laptop, or under Slurm's suspend.
var ErrSuspended = errors.New("the run was suspended")

// A Command is a program with its limits.
type Command struct {
	Path string
	Args []string
	Dir  string
	// Env is added to the caller's environment.
	Env            []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// After TimeLimit the command gets SIGTERM, and Grace later SIGKILL.
	// A zero TimeLimit is none.
	TimeLimit, Grace time.Duration
	// Over MemoryLimit resident bytes it gets SIGKILL at once. Zero is no limit.
	MemoryLimit int64
}

// A Result describes an ended command.
type Result struct {
	runs.Usage
	// Outcome is Timeout or OutOfMemory where a limit was reached, and otherwise
	// Solved or Failed by the exit code.
	Outcome runs.Outcome
	// ExitCode is -1 where a signal ended the command.
	ExitCode int
	// Exit puts that in words, such as "signal: killed".
	Exit string
}

// Run runs a command to its end. It fails only if the command cannot start, if one
// with a time limit is suspended, or if ctx ends first; the command is then killed.
func Run(ctx context.Context, c Command) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	cmd := exec.Command(c.Path, c.Args...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = c.Dir, c.Stdin, c.Stdout, c.Stderr
	cmd.Env = append(cmd.Environ(), c.Env...)
	// A descendant that holds the output pipes open must not hold us.
	cmd.WaitDelay = time.Second

	g, err := newGroup()
	if err != nil {
		return Result{}, err
	}
	defer g.close()
	started := time.Now()
	if err := g.start(cmd); err != nil {
		return Result{}, err
	}
	var wall time.Duration
	ended := make(chan error, 1)
	go func() {
		err := cmd.Wait()
		wall = time.Since(started)
		if errors.Is(err, exec.ErrWaitDelay) {
			wall -= cmd.WaitDelay
		}
		ended <- err
	}()
	result, err := supervise(ctx, c, g, cmd.Process.Pid, started, ended)
	state := cmd.ProcessState
	if err != nil {
		return Result{}, err
	}

	result.WallSeconds = float64(wall.Microseconds()) / 1e6
	result.CPUSeconds = float64((state.UserTime() + state.SystemTime()).Microseconds()) / 1e6
	result.PeakBytes = max(result.PeakBytes, peakAtExit(state))
	result.ExitCode, result.Exit = exitCode(state.ExitCode()), state.String()
	switch {
	case c.MemoryLimit > 0 && result.PeakBytes > c.MemoryLimit:
		result.Outcome = runs.OutOfMemory
	case result.Outcome != "":
	case state.Success():
		result.Outcome = runs.Solved
	default:
		result.Outcome = runs.Failed
	}
	return result, nil
}

// killedCode is the exit code that we give a process on Windows, where killing is
// no signal. No other system has codes so large.
const killedCode = 0x4B494C4C

// exitCode makes a killed process look the same on every system.
func exitCode(code int) int {
	if code == killedCode {
		return -1
	}
	return code
}

// supervise enforces the limits until the command has ended. It returns the
// peak memory that it saw, and Timeout if it enforced the time limit.
func supervise(ctx context.Context, c Command, g *group, pid int, started time.Time, ended <-chan error) (result Result, err error) {
	var terminate, kill <-chan time.Time
	if c.TimeLimit > 0 {
		terminate = time.After(c.TimeLimit)
	}
	poll := time.NewTicker(memoryPoll)
	defer poll.Stop()
	last, lost := started.Round(0), time.Duration(0) // The wall clock, unlike the monotonic one, runs during sleep.
	suspended := func(of time.Duration) bool {
		now := time.Now().Round(0)
		if gap := now.Sub(last); gap > stall || stopped(pid) {
			lost += gap
		}
		last = now
		return c.TimeLimit > 0 && lost > of/100
	}
	for {
		select {
		case err := <-ended:
			if suspended(time.Since(started)) {
				return result, ErrSuspended
			}
			if _, exited := errors.AsType[*exec.ExitError](err); exited || errors.Is(err, exec.ErrWaitDelay) {
				err = nil
			}
			return result, err
		case <-ctx.Done():
			g.kill()
			<-ended //nolint:errcheck // It can only say that we killed it.
			return result, ctx.Err()
		case <-terminate:
			result.Outcome = runs.Timeout
			g.terminate()
			kill = time.After(c.Grace)
		case <-kill:
			g.kill()
		case <-poll.C:
			result.PeakBytes = max(result.PeakBytes, resident(pid))
			if suspended(c.TimeLimit+c.Grace) || c.MemoryLimit > 0 && result.PeakBytes > c.MemoryLimit {
				g.kill()
			}
		}
	}
}
