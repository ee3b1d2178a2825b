package problem

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
)

// edgesSuffix ends the name of a problem that deletes edges. A solution of one lists indices into Instance.Edges.
const edgesSuffix = "-edges"

// byEdges starts the entry of the problem that deletes edges in place of p's vertices.
func (p *Problem) byEdges(title string, breaks func(e graph.WeightedEdge, a, b int32) bool) *Problem {
	return &Problem{
		Name: p.Name + edgesSuffix, Title: title, Algorithms: []algorithms.Description{{Name: algorithms.Auto}},
		Detail: p.Detail, AlwaysDetail: p.AlwaysDetail, Terminals: p.Terminals, Loops: p.Loops, Values: max(p.Values, instances.Repeats), Breaks: breaks,
	}
}

func (p *Problem) encode(program, network, proof func(io.Writer, *instances.Instance) error) {
	p.Encodings = []Encoding{
		{Name: p.Name + "-lp", Summary: p.Title + " as an integer program", Program: true, Write: program},
		{Name: p.Name + "-wcsp", Summary: "the same as a cost function network", Network: true, Write: network},
		model(p.Name, proof),
	}
}

// DeletesEdges reports whether a solution is a set of edges.
func (p *Problem) DeletesEdges() bool { return p.Breaks != nil }

// ByEdges returns the problem that deletes edges in place of p's vertices, or nil.
func (p *Problem) ByEdges() *Problem {
	other, _ := Find(p.Name + edgesSuffix)
	return other
}

// Command returns the arguments that solve a file which Nameless wrote.
func (p *Problem) Command(file string) []string {
	if name, found := strings.CutSuffix(p.Name, edgesSuffix); found {
		return []string{name, file, "--delete", "edges", "--weighted"}
	}
	return []string{p.Name, file}
}

// Size returns how many things a solution may delete.
func (p *Problem) Size(in *instances.Instance) int {
	if p.DeletesEdges() {
		return len(in.Edges)
	}
	return in.Graph.N()
}

// Words names a solution for a log, in which an edge is its two ends.
func (p *Problem) Words(in *instances.Instance, solution []int32) []string {
	if !p.DeletesEdges() {
		return Names(in, solution)
	}
	words := make([]string, len(solution))
	for i, edge := range solution {
		words[i] = Show(in.Name(in.Edges[edge].U)) + " " + Show(in.Name(in.Edges[edge].V))
	}
	return words
}

// Decode returns the solution that the values of a cost function network stand for.
func (p *Problem) Decode(in *instances.Instance, values []int32) []int32 {
	solution := []int32{}
	for i := range int32(p.Size(in)) {
		if !p.DeletesEdges() && values[i] == 0 || p.DeletesEdges() && p.Breaks(in.Edges[i], values[in.Edges[i].U], values[in.Edges[i].V]) {
			solution = append(solution, i)
		}
	}
	return solution
}

// ReadSolution reads a set of vertices or edges.
func (p *Problem) ReadSolution(in *instances.Instance, r io.Reader, name string, options instances.ReadOptions) ([]int32, error) {
	if !p.DeletesEdges() {
		return in.ReadSet(r, name, options)
	}
	rows, err := in.ReadEdgeSet(r, name, options)
	if err != nil {
		return nil, err
	}
	return p.match(in, rows, name)
}

// match returns the edges that the rows of a file name. Where parallel edges leave
// a choice, it takes first those that the rest of the solution breaks, and then the cheapest.
func (p *Problem) match(in *instances.Instance, rows []instances.EdgeRow, file string) ([]int32, error) {
	pair := func(u, v int32) graph.Edge { return graph.Edge{U: min(u, v), V: max(u, v)} }
	left, wanted := map[graph.Edge][]int32{}, map[graph.Edge]int{}
	for _, row := range rows {
		left[pair(row.U, row.V)] = nil
	}
	for i, e := range in.Edges {
		if parallel, listed := left[pair(e.U, e.V)]; listed {
			left[pair(e.U, e.V)] = append(parallel, int32(i))
		}
	}
	solution := []int32{}
	var open []graph.Edge
	for _, row := range rows {
		ends := pair(row.U, row.V)
		if wanted[ends] == len(left[ends]) {
			return nil, &instances.ParseError{File: file, Line: row.Line,
				Err: fmt.Errorf("no edge between %s and %s is left to delete", Show(in.Name(row.U)), Show(in.Name(row.V)))}
		}
		weight := math.Round(row.Weight * math.Pow10(in.Decimals))
		if i := slices.IndexFunc(left[ends], func(i int32) bool { return float64(in.Edges[i].Weight) == weight }); i >= 0 {
			solution, left[ends] = append(solution, left[ends][i]), slices.Delete(left[ends], i, i+1)
		} else if wanted[ends]++; wanted[ends] == 1 {
			open = append(open, ends)
		}
	}
	// The groups must suit each sign of which a pair has more edges than it may lose.
	trial := slices.Clone(solution)
	for _, ends := range open {
		for _, negative := range []bool{false, true} {
			if class := slices.DeleteFunc(slices.Clone(left[ends]), func(i int32) bool { return (in.Edges[i].Weight < 0) != negative }); len(class) <= wanted[ends] {
				trial = append(trial, class...)
			}
		}
	}
	c, fault := p.Certify(in, trial)
	for _, ends := range open {
		rank := func(i int32) int {
			if e := in.Edges[i]; fault != nil || !p.Breaks(e, c.Group[e.U], c.Group[e.V]) {
				return e.Cost()
			}
			return 0
		}
		slices.SortStableFunc(left[ends], func(i, j int32) int { return cmp.Compare(rank(i), rank(j)) })
		solution = append(solution, left[ends][:wanted[ends]]...)
	}
	return solution, nil
}
