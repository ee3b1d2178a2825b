package runs

import (
	"fmt"
	"os"
	"strings"
)

// processors returns the model and number of the machine's logical CPUs. It does
// without gopsutil's cpu package, whose init would add to the time of every run.
func processors() (model string, count int) {
	info, _ := os.ReadFile("/proc/cpuinfo")
	return parseProcessors(string(info))
}

func parseProcessors(info string) (model string, count int) {
	fields := map[string]string{}
	for line := range strings.Lines(info) {
		key, value, _ := strings.Cut(line, ":")
		if key = strings.TrimSpace(key); key == "processor" {
			count++
		}
		if fields[key] == "" {
			fields[key] = strings.TrimSpace(value)
		}
	}
	switch model = fields["model name"]; {
	case model == "" && fields["CPU part"] != "": // ARM names no model.
		model = "ARM part " + fields["CPU part"]
	case model != "" && !strings.ContainsAny(model, "0123456789") && fields["cpu family"] != "":
		// A hypervisor may give every generation of a brand the same name.
		model = fmt.Sprintf("%s family %s model %s", model, fields["cpu family"], fields["model"])
	}
	return model, count
}
