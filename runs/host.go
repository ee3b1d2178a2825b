package runs

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"strconv"
	"strings"

	"github.com/shirou/gopsutil/v4/mem"
)

// ThisHost describes what this process may use: the machine, cut down by CPU
// affinity and cgroup limits.
func ThisHost() Host {
	host := ThisMachine()
	host.Cores = min(host.Cores, runtime.NumCPU())
	return confine(host, os.DirFS("/"))
}

// ThisMachine describes the whole machine. What cannot be read is left zero.
func ThisMachine() Host {
	model, cores := processors()
	host := Host{
		CPU: cmp.Or(strings.Join(strings.Fields(model), " "), "unknown CPU"), Cores: max(cores, runtime.NumCPU()),
		Platform: runtime.GOOS + "/" + runtime.GOARCH,
	}
	host.Name, _ = os.Hostname()
	if memory, err := mem.VirtualMemory(); err == nil {
		host.MemoryBytes = int64(memory.Total)
	}
	return host
}

// Hardware describes the host without its name, so that the equal nodes of a
// cluster count as one kind of host.
func (h Host) Hardware() string {
	return fmt.Sprintf("%s, %d cores, %.0f GiB, %s", h.CPU, h.Cores, float64(h.MemoryBytes)/(1<<30), h.Platform)
}

// confine applies the limits of this process's cgroups, version 1 or 2, and of
// all their ancestors. The file system is rooted at /.
func confine(host Host, root fs.FS) Host {
	membership, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(membership)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			host = confineTo(host, root, path.Join("sys/fs/cgroup", fields[1], group))
			if group == "/" {
				break
			}
		}
	}
	return host
}

func confineTo(host Host, root fs.FS, group string) Host {
	// "max" and -1 mean no limit, and give no number.
	numbers := func(files ...string) (values []float64) {
		for _, file := range files {
			text, _ := fs.ReadFile(root, path.Join(group, file))
			for field := range strings.FieldsSeq(string(text)) {
				if value, err := strconv.ParseFloat(field, 64); err == nil && value > 0 {
					values = append(values, value)
				}
			}
		}
		return values
	}
	for _, limit := range numbers("memory.max", "memory.limit_in_bytes") {
		if limit < float64(host.MemoryBytes) {
			host.MemoryBytes = int64(limit)
		}
	}
	if quota := numbers("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"); len(quota) == 2 {
		host.Cores = min(host.Cores, max(1, int(math.Floor(quota[0]/quota[1]))))
	}
	return host
}
