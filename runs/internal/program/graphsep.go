package program

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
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
	const input = "instance.txt"
	return dialect{ownLimit: true, input: input, parse: parseAuto, args: func(_ string, r *runs.Record) ([]string, error) {
		return []string{r.Instance.Problem, input, "--json", "--algorithm", algorithm, "--threads", strconv.Itoa(r.Threads),
			"--seed", fmt.Sprint(r.Seed), "--time-limit", seconds(r)}, nil
	}}
}

func parseAuto(out output, in *instances.Instance) (answer, error) {
	s := runs.SolveStatistics{Size: -1}
	if err := json.Unmarshal([]byte(out.stdout), &s); err != nil {
		return answer{}, errNoResult
	}
	a := answer{status: s.Status, size: -1, lower: s.LowerBound, nodes: s.Nodes, seconds: s.Seconds}
	var err error
	if s.Status == algorithms.Optimal || s.Status == algorithms.Feasible {
		a.size = s.Size
		a.solution, err = vertices(s.Solution, in.Graph.N())
	}
	return a, err
}
