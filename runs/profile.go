package runs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// The executors.
const (
	Local = "local"
	Slurm = "slurm"
)

// A Profile is the hardware that an experiment is meant for, and how to reach it.
// A zero CPU, Cores or Memory matches any host.
type Profile struct {
	Description string `toml:"description"`
	CPU         string `toml:"cpu"`
	Cores       int    `toml:"cores"`
	Memory      Bytes  `toml:"memory" json:",omitzero"`
	// Nodes serves only to estimate how long a Slurm campaign takes.
	Nodes int `toml:"nodes"`
	// Executor is Local, which the empty name stands for, or Slurm.
	Executor string       `toml:"executor"`
	Slurm    SlurmOptions `toml:"slurm" json:"-"` // Only the submitter needs these.
}

// SlurmOptions say what to ask of sbatch. All are optional.
type SlurmOptions struct {
	Partition  string `toml:"partition"`
	Constraint string `toml:"constraint"`
	Account    string `toml:"account"`
	// Memory and Time bound what one array task asks for.
	Memory Bytes    `toml:"memory"`
	Time   Duration `toml:"time"`
	// RunsPerTask bounds the runs that one array task does in turn.
	RunsPerTask int `toml:"runs_per_task"`
	// Arguments go to sbatch last, so they win.
	Arguments []string `toml:"arguments"`
}

func (p Profile) validate() error {
	switch {
	case p.Executor != "" && p.Executor != Local && p.Executor != Slurm:
		return fmt.Errorf("executor %q is neither %s nor %s", p.Executor, Local, Slurm)
	case p.Cores < 0 || p.Nodes < 0 || p.Slurm.RunsPerTask < 0 || p.Memory < 0 || p.Slurm.Memory < 0:
		return errors.New("cores, nodes, memory and runs_per_task cannot be negative")
	}
	return nil
}

// Mismatches lists how a host differs from the profile. More cores or memory are
// no mismatch, since a run uses one core and has its own memory limit.
func (p Profile) Mismatches(host Host) []string {
	var found []string
	if !sameModel(p.CPU, host.CPU) {
		found = append(found, "CPU is not "+p.CPU)
	}
	if host.Cores < p.Cores {
		found = append(found, fmt.Sprintf("%d of %d cores", host.Cores, p.Cores))
	}
	// Firmware and kernel keep some of the installed memory.
	if host.MemoryBytes < int64(p.Memory)/10*9 {
		found = append(found, fmt.Sprintf("%s of %s memory", Bytes(host.MemoryBytes), p.Memory))
	}
	return found
}

// sameModel reports whether each word of the profile's CPU is a word of the
// host's, so that "Core i7-6700" is "Intel(R) Core(TM) i7-6700 CPU" but no 6700K.
func sameModel(profile, host string) bool {
	words := func(model string) []string {
		return strings.FieldsFunc(strings.ToLower(model), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	}
	for _, word := range words(profile) {
		if !slices.Contains(words(host), word) {
			return false
		}
	}
	return true
}
