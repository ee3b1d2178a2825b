//go:build !linux

package runs

import "github.com/shirou/gopsutil/v4/cpu"

// processors returns the model and number of the machine's logical CPUs.
func processors() (model string, count int) {
	if cpus, err := cpu.Info(); err == nil && len(cpus) > 0 {
		model = cpus[0].ModelName
	}
	count, _ = cpu.Counts(true)
	return model, count
}
