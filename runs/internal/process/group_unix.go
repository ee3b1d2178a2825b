//go:build unix

package process

import (
	"fmt"
	"io"
	"os/exec"
	"syscall"
)

// sentinelScript waits for the end of its input, and then kills its own
// process group. The kernel closes that pipe however our process dies.
const sentinelScript = `trap '' TERM HUP; read line; kill -s KILL 0`

// A group is a process group led by a sentinel shell. Since the sentinel is
// reaped last, the group's id cannot pass to a stranger while we signal it.
type group struct {
	sentinel *exec.Cmd
	lifeline io.Closer
}

func newGroup() (*group, error) {
	sentinel := exec.Command("/bin/sh", "-c", sentinelScript)
	sentinel.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := sentinel.StdinPipe()
	if err == nil {
		err = sentinel.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("start a process group: %w", err)
	}
	return &group{sentinel, lifeline}, nil
}

func (g *group) start(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.sentinel.Process.Pid}
	return cmd.Start()
}

// Signalling fails only where the group is already gone.
func (g *group) terminate() { _ = syscall.Kill(-g.sentinel.Process.Pid, syscall.SIGTERM) }
func (g *group) kill()      { _ = syscall.Kill(-g.sentinel.Process.Pid, syscall.SIGKILL) }

func (g *group) close() {
	g.kill()
	_ = g.lifeline.Close()
	_ = g.sentinel.Wait()
}
