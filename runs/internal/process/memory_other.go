//go:build !linux

package process

import (
	"os"

	ps "github.com/shirou/gopsutil/v4/process"
)

// resident returns the resident bytes of a process, or 0 if it has ended.
// Descendants do not count: listing them is too slow here to poll.
func resident(pid int) int64 {
	memory, err := (&ps.Process{Pid: int32(pid)}).MemoryInfo()
	if err != nil {
		return 0
	}
	return int64(memory.RSS)
}

// OwnPeak returns the bytes that this process has resident, which bound its
// peak from below.
func OwnPeak() int64 { return resident(os.Getpid()) }

func peakAtExit(*os.ProcessState) int64 { return 0 }

// stopped is too slow to ask here. Whatever stops the supervisor too is still noticed.
func stopped(int) bool { return false }
