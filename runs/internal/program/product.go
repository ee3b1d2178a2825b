package program

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

func fixedArgs(args ...string) func(string, *runs.Record) ([]string, error) {
	return func(string, *runs.Record) ([]string, error) { return args, nil }
}

// momc is Li, Jiang and Manyà's maximum clique solver.
func momc() dialect {
	const input = "complement.clq"
	return dialect{name: "momc", counts: true, input: input, args: fixedArgs(input), parse: parseMoMC,
		// Its input grows with the square of this, to 8 million edges.
		maxVertices: 2000,
		model: func(e problem.Encoding) func(io.Writer, *instances.Instance) error {
			if e.Name != "clique" {
				return nil
			}
			return e.Write
		}}
}

func parseMoMC(out output, _ *problem.Problem, in *instances.Instance) (answer, error) {
	size, found := find(`Max_CLQ\s+(\d+)`, out.stdout)
	if !found {
		return answer{}, errNoResult
	}
	a := optimal(in.Graph.N() - int(size))
	nodes, _ := find(`Branching\s+(\d+)`, out.stdout)
	a.nodes = int64(nodes)
	line := regexp.MustCompile(`(?m)^M (.*)$`).FindStringSubmatch(out.stdout)
	if line == nil {
		return a, nil
	}
	// The clique instance is made of the vertices without loops.
	var plain []int32
	for v := range int32(in.Graph.N()) {
		if !looped(in, v) {
			plain = append(plain, v)
		}
	}
	clique, err := vertices(strings.Fields(line[1]), 2*len(plain))
	stays := make([]bool, in.Graph.N())
	for _, v := range clique {
		stays[plain[int(v)%len(plain)]] = true
	}
	a.solution = selectVertices(in, func(v int32) bool { return !stays[v] })
	return a, err
}

// akibaIwata is Akiba and Iwata's vertex cover solver, the fastest in Goodrich et al.'s comparison.
func akibaIwata() dialect {
	const input = "product.txt"
	return dialect{name: "akiba-iwata", counts: true, input: input, args: fixedArgs("-p", input), parse: parseAkibaIwata,
		model: func(e problem.Encoding) func(io.Writer, *instances.Instance) error {
			if e.Name != "vertex-cover" {
				return nil
			}
			return func(w io.Writer, in *instances.Instance) error {
				var pace bytes.Buffer
				err := e.Write(&pace, in)
				_, edges, _ := bytes.Cut(pace.Bytes(), []byte("\n")) // It reads no header.
				_, failure := w.Write(edges)
				return errors.Join(err, failure)
			}
		}}
}

func parseAkibaIwata(out output, _ *problem.Problem, in *instances.Instance) (answer, error) {
	size, found := find(`opt = (\d+)`, out.stderr)
	printed := strings.Fields(out.stdout) // the size again, and then the cover
	if !found || len(printed) != int(size)+1 {
		return answer{}, errNoResult
	}
	n := in.Graph.N()
	a := optimal(int(size) - n)
	a.seconds, _ = find(`time = ([\d.]+)`, out.stderr)
	cover, err := vertices(printed[1:], 2*(n+len(in.Graph.Loops())))
	covered := make([]int, n)
	for _, v := range cover {
		if int(v) < 2*n {
			covered[int(v)%n]++
		}
	}
	a.solution = selectVertices(in, func(v int32) bool { return covered[v] == 2 || looped(in, v) })
	return a, err
}

func looped(in *instances.Instance, v int32) bool {
	_, found := slices.BinarySearch(in.Graph.Loops(), v)
	return found
}

func selectVertices(in *instances.Instance, wanted func(v int32) bool) []int32 {
	selected := []int32{}
	for v := range int32(in.Graph.N()) {
		if wanted(v) {
			selected = append(selected, v)
		}
	}
	return selected
}
