package program

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// toulbar2 solves cost function networks. -A adds virtual arc consistency at the root, which is its bound of LP strength.
func toulbar2() dialect {
	const input = "model.wcsp"
	return dialect{name: "toulbar2", program: "toulbar2", ownLimit: true, input: input, parse: parseToulbar2,
		model: func(e problem.Encoding) func(io.Writer, *instances.Instance) error {
			if !e.Network {
				return nil
			}
			return e.Write
		},
		args: func(_ string, r *runs.Record) ([]string, error) {
			return []string{input, "-A", "-w=" + solutionFile, fmt.Sprintf("-timer=%.0f", math.Ceil(r.Limits.Seconds))}, nil
		}}
}

func parseToulbar2(out output, posed *problem.Problem, in *instances.Instance) (answer, error) {
	a := answer{status: algorithms.Unknown, size: -1}
	optimum, proven := find(`Optimum: (\d+) in`, out.stdout)
	switch {
	case proven:
		a = optimal(int(optimum))
	case strings.Contains(out.stdout, "Time limit"):
		for _, gap := range regexp.MustCompile(`Optimality gap: \[ ?(\d+)`).FindAllStringSubmatch(out.stdout, -1) {
			a.lower, _ = strconv.Atoi(gap[1])
		}
	case strings.Contains(out.stdout, "No solution"):
		return answer{status: algorithms.Infeasible, size: -1}, nil
	default:
		return a, errNoResult
	}
	nodes, _ := find(`backtracks and (\d+) nodes`, out.stdout)
	a.nodes = int64(nodes)
	var values []int32
	for word := range strings.FieldsSeq(out.solution) {
		value, err := strconv.ParseInt(word, 10, 32)
		if err != nil {
			return a, fmt.Errorf("its solution holds %q", word)
		}
		values = append(values, int32(value))
	}
	if n := in.Graph.N(); len(values) > 0 && len(values) >= n {
		if a.solution = posed.Decode(in, values[len(values)-max(n, 1):]); !proven {
			a.status, a.size = algorithms.Feasible, posed.Cost(in, a.solution)
		}
	}
	return a, nil
}
