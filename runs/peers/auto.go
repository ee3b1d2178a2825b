package peers

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
)

// auto is run as a user would run it, so that its time, like a peer's, includes
// starting and reading a text file.
func auto(executable, build string, threads int) Peer {
	const input = "instance.dimacs"
	name := string(algorithms.Auto)
	if threads > 1 {
		name = fmt.Sprintf("%s-%d-threads", name, threads)
	}
	return Peer{command: []string{executable}, build: build, threads: threads, dialect: dialect{
		name: name, ownLimit: true, input: input, parse: parseAuto,
		encode: func(w io.Writer, _ suites.Problem, in *instances.Instance) error {
			return instances.Write(w, &instances.Instance{Graph: in.Graph, Terminals: in.Terminals})
		},
		args: func(_ string, problem suites.Problem, limit time.Duration) ([]string, error) {
			return []string{string(problem), input, "--json", "--threads", strconv.Itoa(threads), "--time-limit", limit.String()}, nil
		},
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
