package process

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// resident returns the resident bytes of a process and its descendants, or the
// process's own peak if that is more. What has ended counts as 0.
func resident(pid int) int64 {
	folder := "/proc/" + strconv.Itoa(pid)
	now, peak := memoryStatus(folder)
	threads, _ := os.ReadDir(folder + "/task")
	for _, thread := range threads {
		children, _ := os.ReadFile(folder + "/task/" + thread.Name() + "/children")
		for child := range strings.FieldsSeq(string(children)) {
			if pid, err := strconv.Atoi(child); err == nil {
				now += resident(pid)
			}
		}
	}
	return max(now, peak)
}

func memoryStatus(folder string) (now, peak int64) {
	status, _ := os.ReadFile(folder + "/status")
	bytes := func(key string) int64 {
		_, rest, _ := strings.Cut(string(status), key)
		number, _, _ := strings.Cut(rest, "kB")
		kib, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
		return kib << 10
	}
	return bytes("\nVmRSS:"), bytes("\nVmHWM:")
}

// OwnPeak returns the most bytes that this process has had resident, or 0 where
// the system does not say.
func OwnPeak() int64 {
	_, peak := memoryStatus("/proc/self")
	return peak
}

// peakAtExit returns the kernel's figure for an ended child, or 0 where that
// says nothing: Linux starts it at the peak of the parent, whose address space
// the child shares until exec.
func peakAtExit(state *os.ProcessState) int64 {
	const counterDrift = 4 << 20 // Per-CPU page counters are summed lazily.
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		if peak := int64(usage.Maxrss) << 10; peak > OwnPeak()+counterDrift { //nolint:unconvert // Maxrss is int32 on 32-bit systems.
			return peak
		}
	}
	return 0
}

// stopped reports whether a signal has stopped the process.
func stopped(pid int) bool {
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	return bytes.HasPrefix(stat[bytes.LastIndexByte(stat, ')')+1:], []byte(" T"))
}
