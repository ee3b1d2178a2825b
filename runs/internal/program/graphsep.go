package program

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// Variant returns the name of one of our algorithms on some threads, for Ours.
func Variant(algorithm string, threads int) string {
	if threads > 1 {
		return fmt.Sprintf("%s-%d-threads", algorithm, threads)
	}
	return algorithm
}

// Ours returns the program for a Variant of the graphsep command, without its Command and Build.
func Ours(variant string) *Program {
	p := &Program{Algorithm: variant, Variant: variant, Threads: 1}
	if match := regexp.MustCompile(`^(.*)-(\d{1,4})-threads$`).FindStringSubmatch(variant); match != nil {
		p.Algorithm = match[1]
		p.Threads, _ = strconv.Atoi(match[2])
	}
	return p
}

// graphsep's time, like a peer's, includes starting and reading a text file.
func graphsep(algorithm string) dialect {
	return dialect{ownLimit: true, input: instanceFile, parse: parseAuto, args: func(_ string, r *runs.Record) ([]string, error) {
		return []string{"--json", "--algorithm", algorithm, "--threads", strconv.Itoa(r.Threads),
			"--seed", fmt.Sprint(r.Seed), "--time-limit", seconds(r)}, nil
	}}
}

const instanceFile, costsFile = "instance.txt", "costs.txt"

// ourArgs puts the problem and the input before the other arguments, and writes the costs.
func ourArgs(dir string, posed *problem.Problem, in *instances.Instance, others []string) ([]string, error) {
	args := append(posed.Command(instanceFile), others...)
	if in.Costs == nil {
		return args, nil
	}
	return append(args, "--costs", costsFile), atomicfile.Stream(filepath.Join(dir, costsFile), 0o666, func(w io.Writer) error { return instances.WriteCosts(w, in) })
}

func parseAuto(out output, posed *problem.Problem, in *instances.Instance) (answer, error) {
	var s struct {
		runs.SolveStatistics
		Cost     int             `json:"cost"`
		Solution json.RawMessage `json:"solution"`
	}
	if err := json.Unmarshal([]byte(out.stdout), &s); err != nil {
		return answer{}, errNoResult
	}
	a := answer{status: s.Status, size: -1, lower: s.LowerBound, nodes: s.Nodes, seconds: s.Seconds}
	if s.Status != algorithms.Optimal && s.Status != algorithms.Feasible {
		return a, nil
	}
	a.size = cmp.Or(s.Cost, s.Size) // The release prints no cost.
	numbered := *in
	numbered.Names, numbered.Aliases = nil, nil
	var err error
	a.solution, err = posed.ReadSolution(&numbered, strings.NewReader(out.stdout), "its answer", instances.ReadOptions{})
	return a, err
}
