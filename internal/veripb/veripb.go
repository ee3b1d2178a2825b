// Package veripb reads the verdicts of VeriPB 3, the checker of graphsep's proofs.
package veripb

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

const (
	// Command is the name of the checker.
	Command = "veripb"
	// Model ends the name of the first of its two files.
	Model = ".opb"
	// Steps ends that of the second.
	Steps = ".pbp"
	// Infinite is both bounds of a model that has no solution.
	Infinite = -1
)

// Find returns the path of the checker, or says how to get it.
func Find() (string, error) {
	path, err := exec.LookPath(Command)
	if err != nil {
		return "", errors.New("no veripb, so no proof can be checked: cargo install veripb --version 3.0.2 --locked")
	}
	return filepath.Abs(path)
}

// Bounds are those that the checker has confirmed.
type Bounds struct{ Lower, Upper int }

var verified = regexp.MustCompile(`(?m)^s VERIFIED BOUNDS (\d+|INF) <= obj <= (\d+|INF)\s*$`)

// Parse reads all that the checker printed in a run that ended with the exit code 0. Any warning is a rejection:
// it accepts an unchecked assumption with no more than that.
func Parse(output string) (Bounds, error) {
	match := verified.FindStringSubmatch(output)
	if match == nil || strings.Contains(strings.ToLower(output), "warning") {
		return Bounds{}, fmt.Errorf("VeriPB did not accept the proof: %s", strings.Join(strings.Fields(output), " "))
	}
	var bounds [2]int
	for i, word := range match[1:] {
		var err error
		if bounds[i], err = strconv.Atoi(strings.Replace(word, "INF", strconv.Itoa(Infinite), 1)); err != nil {
			return Bounds{}, fmt.Errorf("VeriPB's bound: %w", err)
		}
	}
	return Bounds{bounds[0], bounds[1]}, nil
}
