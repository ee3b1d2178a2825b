// Package testcluster runs a real one-node Slurm cluster from a temporary folder,
// on the loopback interface and with a munge key of its own. It touches no
// Slurm installation that the machine may have.
package testcluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/graphsep/graphsep/runs/internal/process"
)

// patience bounds each wait for the daemons.
const patience = time.Minute

// A Cluster is a running munged, slurmctld and slurmd. They die with the
// process that started them.
type Cluster struct {
	// Config is the value of SLURM_CONF by which Slurm's commands find the cluster.
	Config string

	folder  string
	kill    context.CancelFunc
	daemons sync.WaitGroup
	// died receives the name of each daemon that ends.
	died chan string
}

// Check says why this machine cannot run the cluster, or returns nil.
func Check() error {
	for _, program := range []string{"munged", "slurmctld", "slurmd", "sbatch", "squeue", "scancel", "scontrol", "sinfo"} {
		if _, err := find(program); err != nil {
			return fmt.Errorf("%s is not installed (Debian: apt-get install slurm-wlm munge)", program)
		}
	}
	// Told not to listen everywhere, the daemons listen where the host's name points.
	name, err := os.Hostname()
	if err != nil {
		return err
	}
	_, err = loopback(name)
	return err
}

func loopback(name string) (net.IP, error) {
	address, err := net.ResolveIPAddr("ip4", name)
	if err != nil || !address.IP.IsLoopback() {
		return nil, fmt.Errorf("the host name %s must resolve to a loopback address: add \"127.0.0.1 %[1]s\" to the top of /etc/hosts", name)
	}
	return address.IP, nil
}

// find also looks in /usr/sbin, which is not on an ordinary user's path.
func find(program string) (string, error) {
	if path, err := exec.LookPath(program); err == nil {
		return path, nil
	}
	return exec.LookPath(filepath.Join("/usr/sbin", program))
}

// Start returns a cluster whose node is ready for jobs. Each setting is a line
// for slurm.conf, such as "MaxArraySize=5".
func Start(ctx context.Context, settings ...string) (*Cluster, error) {
	if err := Check(); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "graphsep-slurm-")
	if err != nil {
		return nil, err
	}
	life, kill := context.WithCancel(context.WithoutCancel(ctx))
	c := &Cluster{Config: filepath.Join(folder, "slurm.conf"), folder: folder, kill: kill, died: make(chan string, 3)}
	if err := c.boot(ctx, life, settings); err != nil {
		return nil, errors.Join(fmt.Errorf("start the test cluster: %w", err), c.remove())
	}
	return c, nil
}

func (c *Cluster) path(name string) string { return filepath.Join(c.folder, name) }

func (c *Cluster) boot(ctx, life context.Context, settings []string) error {
	config, err := c.configuration(settings)
	if err != nil {
		return err
	}
	err = errors.Join(
		os.WriteFile(c.Config, []byte(config), 0o600),
		os.WriteFile(c.path("munge.key"), []byte(rand.Text()+rand.Text()), 0o600),
		os.Mkdir(c.path("state"), 0o700), os.Mkdir(c.path("spool"), 0o700))
	if err != nil {
		return err
	}
	// --force accepts a socket that only this user can reach.
	c.launch(life, "munged", "--foreground", "--force", "--socket="+c.path("munge.socket"), "--key-file="+c.path("munge.key"),
		"--pid-file="+c.path("munged.pid"), "--seed-file="+c.path("munged.seed"))
	err = c.await(ctx, "munged", func() bool {
		_, err := os.Stat(c.path("munge.socket"))
		return err == nil
	})
	if err != nil {
		return err
	}
	c.launch(life, "slurmctld", "-D", "-f", c.Config)
	c.launch(life, "slurmd", "-D", "-f", c.Config, "-N", nodeName)
	return c.await(ctx, "slurmd", func() bool {
		state, _ := c.Command(ctx, "sinfo", "--noheader", "--format=%T").Output()
		return strings.TrimSpace(string(state)) == "idle"
	})
}

func (c *Cluster) launch(life context.Context, daemon string, args ...string) {
	c.daemons.Go(func() {
		defer func() { c.died <- daemon }()
		path, _ := find(daemon)
		output, err := os.Create(c.path(daemon + ".out"))
		if err != nil {
			return
		}
		_, err = process.Run(life, process.Command{Path: path, Args: args, Env: []string{"SLURM_CONF=" + c.Config}, Stdout: output, Stderr: output})
		if err != nil {
			fmt.Fprintln(output, err)
		}
		_ = output.Close()
	})
}

// await polls until ready. If a daemon dies or time runs out, the error quotes
// that daemon or the one awaited.
func (c *Cluster) await(ctx context.Context, daemon string, ready func() bool) error {
	for deadline := time.After(patience); !ready(); {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(50 * time.Millisecond):
			continue
		case daemon = <-c.died:
		case <-deadline:
		}
		output, _ := os.ReadFile(c.path(daemon + ".out"))
		return fmt.Errorf("%s ended or is not ready:\n%s", daemon, output[max(0, len(output)-2000):])
	}
	return nil
}

// Command returns a command whose Slurm is this cluster.
func (c *Cluster) Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), "SLURM_CONF="+c.Config)
	return cmd
}

// Stop cancels all jobs, ends the daemons and deletes their folder.
func (c *Cluster) Stop() error {
	// Jobs run in sessions of their own, and would outlive slurmd.
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	err := c.Command(ctx, "scancel", fmt.Sprint("--user=", os.Getuid())).Run()
	if err == nil {
		err = c.await(ctx, "slurmd", func() bool {
			jobs, err := c.Command(ctx, "squeue", "--noheader").Output()
			return err == nil && len(jobs) == 0
		})
	}
	return errors.Join(err, c.remove())
}

func (c *Cluster) remove() error {
	c.kill()
	c.daemons.Wait()
	return os.RemoveAll(c.folder)
}
