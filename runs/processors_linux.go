package runs

import (
	"os"
	"strings"
)

// processors returns the model and number of the machine's logical CPUs. It does
// without gopsutil's cpu package, whose init would add to the time of every run.
func processors() (model string, count int) {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		key, value, _ := strings.Cut(line, ":")
		switch strings.TrimSpace(key) {
		case "processor":
			count++
		case "model name":
			model = value
		case "CPU part": // ARM names no model.
			if model == "" {
				model = "ARM part" + value
			}
		}
	}
	return model, count
}
