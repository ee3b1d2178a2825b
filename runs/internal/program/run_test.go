package program

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/process"
)

func TestJudge(t *testing.T) {
	// A triangle b, c, d beside a vertex a with a loop.
	g, err := graph.New(4, []graph.Edge{{U: 0, V: 0}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 1, V: 3}})
	require.NoError(t, err)
	in := &instances.Instance{Graph: g, Names: []string{"a", "b", "c", "d"}}
	solution := []string{"a", "c"}
	proven := &runs.SolveStatistics{Status: algorithms.Optimal, Size: 2, LowerBound: 2, Solution: solution}
	bounded := &runs.SolveStatistics{Status: algorithms.Feasible, Size: 2, LowerBound: 1, Solution: solution}
	const (
		cbcValues   = " - objective value 2.00000000\n 0 x1 1 1\n 1 x2 1e-09 1\n 2 x3 0.9999999 1\n 5 l2 1 0\n"
		highsValues = "\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns 4\nx1 1\nx2 -0\nx3 1\nx4 0\n\n# Dual solution values\nx2 1\n"
	)
	for name, c := range map[string]struct {
		dialect dialect
		out     output
		late    bool
		outcome runs.Outcome
		solve   *runs.SolveStatistics
		fault   string
	}{
		"cbc":                 {dialect: cbc(), out: output{solution: "Optimal" + cbcValues}, outcome: runs.Solved, solve: proven},
		"cbc, stopped":        {dialect: cbc(), out: output{stdout: "Lower bound:   1.001\n", solution: "Stopped on time" + cbcValues}, outcome: runs.Timeout, solve: bounded},
		"cbc, within its gap": {dialect: cbc(), out: output{solution: "Optimal (within gap tolerance)" + cbcValues}, outcome: runs.Solved, solve: proven},
		"cbc, late": {dialect: cbc(), out: output{solution: "Optimal" + cbcValues}, late: true, outcome: runs.Timeout,
			solve: &runs.SolveStatistics{Status: algorithms.Feasible, Size: 2, LowerBound: 2, Solution: solution}},
		"cbc, fractional": {dialect: cbc(), out: output{solution: "Stopped on time (no integer solution - continuous used)" + cbcValues},
			outcome: runs.Timeout, solve: &runs.SolveStatistics{Status: algorithms.Unknown, Size: -1}},
		"cbc, late and infeasible": {dialect: cbc(), out: output{solution: "Integer infeasible" + cbcValues}, late: true,
			outcome: runs.Timeout, solve: &runs.SolveStatistics{Status: algorithms.Unknown, Size: -1}},
		"cbc, wrong":     {dialect: cbc(), out: output{solution: "Optimal - objective value 1\n 0 x1 1 1\n"}, outcome: runs.Failed, fault: "solution is invalid"},
		"cbc, silent":    {dialect: cbc(), out: output{stdout: "Unable to open file"}, outcome: runs.Failed, fault: "Unable to open file"},
		"highs":          {dialect: highs(), out: output{solution: "Model status\nOptimal" + highsValues}, outcome: runs.Solved, solve: proven},
		"highs, stopped": {dialect: highs(), out: output{stdout: "  Dual bound   0.5\n", solution: "Model status\nTime limit reached" + highsValues}, outcome: runs.Timeout, solve: bounded},
		"momc":           {dialect: momc(), out: output{stdout: "M 1 6 \ns Instance f Max_CLQ 2\n"}, outcome: runs.Solved, solve: proven},
		"momc, size only": {dialect: momc(), out: output{stdout: "s Instance f Max_CLQ 2\n"}, outcome: runs.Solved,
			solve: &runs.SolveStatistics{Status: algorithms.Optimal, Size: 2, LowerBound: 2}},
		"momc, overstated":  {dialect: momc(), out: output{stdout: "M 1 6\ns Instance f Max_CLQ 3\n"}, outcome: runs.Failed, fault: "claims size 1"},
		"momc, stray id":    {dialect: momc(), out: output{stdout: "M 1 7\ns Instance f Max_CLQ 2\n"}, outcome: runs.Failed, fault: `"7"`},
		"akiba-iwata":       {dialect: akibaIwata(), out: output{stdout: "6\n9\n5\n3\n7\n2\n8\n", stderr: "opt = 6"}, outcome: runs.Solved, solve: proven},
		"akiba-iwata, heap": {dialect: akibaIwata(), out: output{stderr: "java.lang.OutOfMemoryError"}, outcome: runs.OutOfMemory},
	} {
		t.Run(name, func(t *testing.T) {
			r := runs.Record{Instance: runs.Instance{Problem: "oct"}, Limits: runs.Limits{Seconds: 1}}
			result := process.Result{Outcome: runs.Failed} // the exit code must not matter
			if c.late {
				result.WallSeconds = 1.5
			}
			c.dialect.judge(&r, problem.All()[0], in, result, c.out)
			assert.Equal(t, c.outcome, r.Outcome, r.Error)
			assert.Equal(t, c.solve, r.Solve)
			assert.Contains(t, r.Error, c.fault)
		})
	}
}
