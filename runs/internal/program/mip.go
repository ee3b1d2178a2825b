package program

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

const modelFile = "model.lp"

func integerProgram(e problem.Encoding) func(io.Writer, *instances.Instance) error {
	if !e.Program {
		return nil
	}
	return e.Write
}

func seconds(r *runs.Record) string { return strconv.FormatFloat(r.Limits.Seconds, 'f', -1, 64) }

// cbc uses one thread unless it is told otherwise.
func cbc() dialect {
	return dialect{name: "cbc", program: "cbc", ownLimit: true, input: modelFile, model: integerProgram, parse: parseCBC,
		args: func(_ string, r *runs.Record) ([]string, error) {
			return []string{modelFile, "timeMode", "elapsed", "seconds", seconds(r), "solve", "solution", solutionFile}, nil
		}}
}

func parseCBC(out output, posed *problem.Problem, in *instances.Instance) (answer, error) {
	verdict, _, _ := strings.Cut(out.solution, " - objective value")
	a := answer{status: algorithms.Unknown, size: -1, lower: roundedBound(`Lower bound:\s+(\S+)`, out.stdout)}
	switch verdict {
	case "Optimal", "Optimal (within gap tolerance)": // Its default tolerance is far below one vertex.
		a.status = algorithms.Optimal
	case "Stopped on time":
		a.status = algorithms.Feasible
	case "Infeasible", "Integer infeasible":
		a.status = algorithms.Infeasible
	default:
		if !strings.HasPrefix(verdict, "Stopped on") {
			return answer{}, errNoResult
		}
	}
	nodes, _ := find(`Enumerated nodes:\s+(\d+)`, out.stdout)
	a.nodes = int64(nodes)
	a.seconds, _ = find(`Time \(Wallclock seconds\):\s+(\S+)`, out.stdout)
	return a.withDeletions(out.solution, posed, in)
}

func highs() dialect {
	const optionsFile = "options.txt"
	return dialect{name: "highs", program: "highs", ownLimit: true, input: modelFile, model: integerProgram, parse: parseHiGHS,
		args: func(dir string, r *runs.Record) ([]string, error) {
			// Its default gap of 0.01% would pass off a near miss on a large instance as optimal.
			err := os.WriteFile(filepath.Join(dir, optionsFile), []byte("threads = 1\nmip_rel_gap = 0\n"), 0o666)
			return []string{"--options_file", optionsFile, "--time_limit", seconds(r), "--solution_file", solutionFile, modelFile}, err
		}}
}

func parseHiGHS(out output, posed *problem.Problem, in *instances.Instance) (answer, error) {
	lines := strings.SplitN(strings.ReplaceAll(out.solution, "\r", ""), "\n", 3)
	if len(lines) < 3 || lines[0] != "Model status" {
		return answer{}, errNoResult
	}
	primal, _, _ := strings.Cut(lines[2], "# Dual solution values")
	a := answer{status: algorithms.Unknown, size: -1, lower: roundedBound(`Dual bound\s+(\S+)`, out.stdout)}
	switch verdict := lines[1]; {
	case verdict == "Optimal":
		a.status = algorithms.Optimal
	case verdict == "Infeasible":
		a.status = algorithms.Infeasible
	case verdict != "Time limit reached":
		return answer{}, fmt.Errorf("%w: its status is %q", errNoResult, verdict)
	case strings.Contains(primal, "\nFeasible\n"):
		a.status = algorithms.Feasible
	}
	nodes, _ := find(`\n\s*Nodes[ \t]+(\d+)`, out.stdout)
	a.nodes = int64(nodes)
	a.seconds, _ = find(`Timing\s+(\S+)`, out.stdout)
	return a.withDeletions(primal, posed, in)
}

// roundedBound rounds a printed lower bound up, with room for the digits that were cut.
func roundedBound(pattern, text string) int {
	if bound, found := find(pattern, text); found && bound > 0 && bound < graph.MaxTotal {
		return int(math.Ceil(bound - 0.01 - bound*1e-6))
	}
	return 0
}

// withDeletions completes an answer that has a solution from lines that hold "xN value".
func (a answer) withDeletions(values string, posed *problem.Problem, in *instances.Instance) (answer, error) {
	if a.status != algorithms.Optimal && a.status != algorithms.Feasible {
		return a, nil
	}
	var ids []string
	for _, match := range regexp.MustCompile(`\bx(\d+)[ \t]+(\S+)`).FindAllStringSubmatch(values, -1) {
		value, err := strconv.ParseFloat(match[2], 64)
		if err != nil {
			return answer{}, fmt.Errorf("its solution holds %q", match[0])
		}
		if value > 0.5 {
			ids = append(ids, match[1])
		}
	}
	var err error
	a.solution, err = vertices(ids, posed.Size(in))
	a.size = posed.Cost(in, a.solution)
	if a.status == algorithms.Optimal {
		a.lower = a.size
	}
	return a, err
}
