package codec

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// A metisShape says which numbers in a vertex's line are neighbours.
type metisShape struct {
	skip   int // the vertex's size and weights
	stride int // 2 if a weight follows each neighbour
}

// parseMETISShape takes the header "n m [fmt [ncon]]".
func parseMETISShape(words [][]byte) (shape metisShape, ok bool) {
	if len(words) < 2 || len(words) > 4 || !allCounts(words) {
		return shape, false
	}
	code, vertexWeights := int64(0), int64(1)
	if len(words) > 2 {
		code, _ = text.Count(words[2])
	}
	if len(words) > 3 {
		vertexWeights, _ = text.Count(words[3])
		vertexWeights = max(vertexWeights, 1)
	}
	sized, weighted, edgesWeighted := code/100, code/10%10, code%10
	shape = metisShape{skip: int(sized + weighted*vertexWeights), stride: int(1 + edgesWeighted)}
	return shape, max(sized, weighted, edgesWeighted) <= 1 && vertexWeights < 1<<16
}

func (m metisShape) fits(words [][]byte) bool {
	return len(words) >= m.skip && (len(words)-m.skip)%m.stride == 0
}

// A metisList is a line of neighbours.
type metisList struct {
	line   int
	place  int32 // among the lines after the header, blank ones included
	vertex int32 // its id, once known
	start  int32 // its first arc
}

// A metisReader collects arcs as (index of the list, neighbour's id), because
// whose list a line is depends on which blank lines count.
type metisReader struct {
	numbered
	shape metisShape
	lists []metisList
	// plain says that the header ends in "0", as PACE's lists of a directed graph do.
	plain bool
}

func readMETIS(s *source) (*Instance, error) {
	r := &metisReader{numbered: numbered{builder: builder{source: s}}}
	if err := r.readHeader(); err != nil {
		return nil, err
	}
	s.options.Limits.Edges = min(2*s.options.Limits.Edges, maxEdges) // each is listed twice
	for place := int64(0); s.Scan(); {
		s.words = text.Words(s.words[:0], s.Text)
		if len(s.words) > 0 {
			if err := r.readList(int32(min(place, int64(r.n)))); err != nil {
				return nil, err
			}
		}
		if len(s.words) > 0 || len(bytes.TrimSpace(s.Text)) == 0 {
			place++
		}
	}
	directed := r.plain && r.count == r.m
	if err := r.assignLists(directed); err != nil {
		return nil, err
	}
	if directed {
		arcs := r.edges()
		for i, arc := range arcs {
			arcs[i].U = r.lists[arc.U].vertex
		}
		s.note(0, "ignored the directions of the edges")
		return r.instance(nil)
	}
	if err := r.keepOneDirection(); err != nil {
		return nil, err
	}
	return r.counted(nil)
}

func (r *metisReader) readHeader() (err error) {
	for r.scanWords() {
		var ok bool
		if r.shape, ok = parseMETISShape(r.words); ok {
			r.weights, r.plain = r.shape != metisShape{stride: 1}, len(r.words) == 3 && string(r.words[2]) == "0"
			r.header, err = r.parseHeader(r.words[0], r.words[1])
			return err
		}
		if allCounts(r.words) || !r.skipTitle() {
			return r.errorf(`expected "VERTICES EDGES [FMT [NCON]]", found %s`, text.Quote(r.Text))
		}
	}
	return r.errorAt(0, `found no line "VERTICES EDGES"`)
}

func (r *metisReader) readList(place int32) error {
	if len(r.lists) == r.n {
		return r.errorf("there are more lists of neighbours than the %d vertices that line %d declares", r.n, r.line)
	}
	if !r.shape.fits(r.words) {
		return r.errorf("%s lacks a weight that line %d announces", text.Quote(r.Text), r.line)
	}
	r.lists = append(r.lists, metisList{line: r.Number, place: place, start: int32(r.count)})
	for i := r.shape.skip; i < len(r.words); i += r.shape.stride {
		v, err := r.id(r.words[i])
		if err == nil {
			err = r.addValued(int32(len(r.lists)-1), v, field(r.words[i:i+r.shape.stride], 1))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// assignLists finds whose list each line is. A blank line is an isolated vertex,
// but editors add and drop those. So where it can, it goes by the fact that
// the vertices with a list are those that other lists name.
func (r *metisReader) assignLists(directed bool) error {
	base := int32(1)
	if r.zeroLine > 0 {
		base = 0
	}
	var named []int32
	if len(r.lists) < r.n && !directed {
		for _, arc := range r.edges() {
			named = append(named, arc.V)
		}
		slices.Sort(named)
		named = slices.Compact(named)
	}
	if r.shape.skip > 0 { // no line is blank
		if err := r.checkCount(r.line, r.n, len(r.lists), "vertices"); err != nil {
			return err
		}
	}
	for i, list := range r.lists {
		switch {
		case len(r.lists) == r.n:
			r.lists[i].vertex = base + int32(i)
		case len(named) == len(r.lists):
			r.lists[i].vertex = named[i]
		case int(list.place) < r.n:
			r.lists[i].vertex = base + list.place
		default:
			return r.errorAt(list.line, "with the blank lines, there are more lists of neighbours than the %d vertices", r.n)
		}
	}
	return nil
}

// keepOneDirection checks that each arc has its reverse, and turns the arcs into edges.
func (r *metisReader) keepOneDirection() error {
	arcs, listed := r.edges(), r.edges()
	if r.values != nil { // They must stay in step with the arcs.
		arcs = slices.Clone(arcs)
	}
	byNeighbour := func(a, b graph.Edge) int { return int(a.V - b.V) }
	listOf := func(i int) []graph.Edge {
		if i+1 < len(r.lists) {
			return arcs[r.lists[i].start:r.lists[i+1].start]
		}
		return arcs[r.lists[i].start:]
	}
	for i := range r.lists {
		slices.SortFunc(listOf(i), byNeighbour)
	}
	for _, arc := range arcs {
		from := r.lists[arc.U]
		i, found := int(arc.V-r.lists[0].vertex), true
		if len(r.lists) < r.n {
			i, found = slices.BinarySearchFunc(r.lists, arc.V, func(l metisList, v int32) int { return int(l.vertex - v) })
		}
		if !found {
			hint := "METIS lists each edge at both its ends"
			if i == len(r.lists) {
				hint += "; is the file cut off?"
			}
			return r.errorAt(from.line, "vertex %d lists %d, but vertex %[2]d has no list: %s", from.vertex, arc.V, hint)
		}
		if _, found := slices.BinarySearchFunc(listOf(i), graph.Edge{V: from.vertex}, byNeighbour); !found {
			return r.errorAt(from.line, "vertex %d lists %d, but vertex %[2]d (line %d) does not list %[1]d: METIS lists each edge at both its ends",
				from.vertex, arc.V, r.lists[i].line)
		}
	}
	values := r.values
	r.chunk, r.values = listed[:0], values[:0]
	for i, arc := range listed {
		if u := r.lists[arc.U].vertex; u <= arc.V {
			r.chunk = append(r.chunk, graph.Edge{U: u, V: arc.V})
			if values != nil {
				r.values = append(r.values, values[i])
			}
		}
	}
	r.count = len(r.chunk)
	return nil
}

func writeMETIS(w *bufio.Writer, in *Instance) error {
	WriteNameComments(w, in.Names, "%")
	fmt.Fprintln(w, in.Graph.N(), in.Graph.M())
	for u := range int32(in.Graph.N()) {
		for i, v := range in.Graph.Neighbors(u) {
			if i > 0 {
				fmt.Fprint(w, " ")
			}
			fmt.Fprint(w, v+1)
		}
		fmt.Fprintln(w)
	}
	return nil
}
