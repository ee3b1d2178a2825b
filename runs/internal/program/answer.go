package program

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// solutionFile is where a solver that writes its solution to a file is told to.
const solutionFile = "solution.txt"

// output is what a solver left behind.
type output struct{ stdout, stderr, solution string }

// An answer is what a solver claims, in terms of the instance.
type answer struct {
	status      algorithms.Status
	size, lower int
	nodes       int64
	seconds     float64
	// solution is nil where the solver gave only a size.
	solution []int32
}

func optimal(size int) answer { return answer{status: algorithms.Optimal, size: size, lower: size} }

// verify checks a solution with our own verifiers, which share nothing with any encoding.
func (a answer) verify(posed *problem.Problem, in *instances.Instance) error {
	if a.solution == nil {
		return nil
	}
	if cost := posed.Cost(in, a.solution); cost != a.size {
		return fmt.Errorf("it claims size %d, but its solution has %d", a.size, cost)
	}
	_, err := posed.Check(in, a.solution)
	return err
}

func (a answer) statistics(posed *problem.Problem, in *instances.Instance) *runs.SolveStatistics {
	s := &runs.SolveStatistics{Status: a.status, Size: a.size, LowerBound: a.lower, Nodes: a.nodes, Seconds: a.seconds}
	if len(a.solution) > 0 {
		s.Solution = posed.Words(in, slices.Sorted(slices.Values(a.solution)))
	}
	return s
}

// find returns the number that the pattern's one group matches first in text.
func find(pattern, text string) (value float64, found bool) {
	match := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	value, err := strconv.ParseFloat(match[1], 64)
	return value, err == nil
}

// vertices turns ids, which count from 1 up to n, into vertices. The result is not nil.
func vertices(ids []string, n int) ([]int32, error) {
	list := make([]int32, 0, len(ids))
	for _, id := range ids {
		v, err := strconv.Atoi(id)
		if err != nil || v < 1 || v > n {
			return nil, fmt.Errorf("its solution holds %q, which is not an id from 1 to %d", id, n)
		}
		list = append(list, int32(v-1))
	}
	return list, nil
}

// lastWords returns the end of what a solver printed, for a message.
func (o output) lastWords() string {
	words := strings.Join(strings.Fields(o.stdout+" "+o.stderr), " ")
	const most = 300
	if len(words) > most {
		words = "..." + strings.ToValidUTF8(words[len(words)-most:], "")
	}
	return words
}
