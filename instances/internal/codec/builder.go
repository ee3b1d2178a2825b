package codec

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// maxChunk is the most edges for which a builder makes room at once.
const maxChunk = 1 << 16

// A builder collects the edges of a file. Its memory follows what it has been
// given, never what a header claims beyond one chunk.
type builder struct {
	*source
	// Edges wait in chunks, because a slice that grows would be copied many times.
	full    [][]graph.Edge
	chunk   []graph.Edge
	count   int
	weights bool // whether the file has weights
	// values has one for each edge, if the options ask for signs or weights.
	values []decimal
	// mirrored says that the format lists each edge from both ends.
	mirrored bool
}

// addValued adds an edge with its weight or sign, which is empty if the file gives none.
func (b *builder) addValued(u, v int32, value []byte) error {
	b.weights = b.weights || len(value) > 0
	if err := b.keepValue(value); err != nil {
		return err
	}
	return b.add(u, v)
}

func (b *builder) add(u, v int32) error {
	if b.count == b.options.Limits.Edges {
		return b.errorf("the graph is over the limit of %d edges", b.count)
	}
	if len(b.chunk) == cap(b.chunk) {
		b.full = append(b.full, b.chunk)
		b.chunk = make([]graph.Edge, 0, min(max(b.count, 256), maxChunk))
	}
	b.chunk = append(b.chunk, graph.Edge{U: u, V: v})
	b.count++
	return nil
}

// edges returns all edges so far. Changes to them last.
func (b *builder) edges() []graph.Edge {
	if len(b.full) > 0 {
		all := make([]graph.Edge, 0, b.count+1) // an edge list may yet add its first row
		for _, chunk := range b.full {
			all = append(all, chunk...)
		}
		b.chunk, b.full = append(all, b.chunk...), nil
	}
	return b.chunk
}

// build returns the instance on n vertices, and says what it left out.
func (b *builder) build(n int, names []string) (*Instance, error) {
	if err := b.checkSize(0, int64(n), 0); err != nil {
		return nil, err
	}
	in := &Instance{Names: names}
	if b.options.Values != noValues {
		if err := b.weigh(in); err != nil {
			return nil, err
		}
	}
	g, err := graph.New(n, b.edges())
	if err != nil {
		return nil, b.errorAt(0, "%w", err)
	}
	loops := len(g.Loops())
	if repeats := b.count - g.M() - loops; repeats > 0 && b.options.Values == noValues && !b.mirrored {
		b.note(0, "merged %s", plural(repeats, "duplicate edge", "duplicate edges"))
	}
	if b.weights && b.options.Values < signs {
		b.note(0, "ignored the weights")
	}
	if b.options.DropLoops && loops > 0 {
		b.note(0, "dropped %s", plural(loops, "loop", "loops"))
		g, in.Edges = g.WithoutLoops(), slices.DeleteFunc(in.Edges, func(e graph.WeightedEdge) bool { return e.U == e.V })
	}
	b.reviewNames(names)
	in.Graph = g
	return in, nil
}

func (s *source) checkSize(line int, n, m int64) error {
	switch limits := s.options.Limits; {
	case n > int64(limits.Vertices):
		return s.errorAt(line, "%d vertices are over the limit of %d", n, limits.Vertices)
	case m > int64(limits.Edges):
		return s.errorAt(line, "%d edges are over the limit of %d", m, limits.Edges)
	}
	return nil
}

// A header holds the counts that a file declares.
type header struct {
	line int // 0 before the header is read
	n, m int
}

// parseHeader reads the counts in the current line.
func (s *source) parseHeader(vertices, edges []byte) (header, error) {
	n, err := s.parseCount(vertices)
	if err != nil {
		return header{}, err
	}
	m, err := s.parseCount(edges)
	if err != nil {
		return header{}, err
	}
	return header{s.Number, int(n), int(m)}, s.checkSize(s.Number, n, m)
}

func (s *source) parseCount(field []byte) (int64, error) {
	n, ok := text.Count(field)
	if !ok {
		return 0, s.errorf("%s is not a count", text.Quote(field))
	}
	return n, nil
}

// checkCount holds a file to the count in one of its lines. Too few is how a
// cut-off file looks, and an error; with too many, nothing is missing.
func (s *source) checkCount(line, declared, found int, what string) error {
	switch {
	case found >= declared:
	case 2*found == declared && what == "edges":
		s.warn(line, "declares %d edges, twice the %d that the file has: took that to count both directions", declared, found)
	case s.options.AllowShort:
		s.warn(line, "declares %d %s, but the file has %d: read those", declared, what, found)
	default:
		return s.errorAt(line, "declares %d %s, but the file has %d: is it cut off? If not, pass --allow-short", declared, what, found)
	}
	if found > declared {
		s.warn(line, "declares %d %s, but the file has %d: read them all", declared, what, found)
	}
	return nil
}

// A numbered builder takes the ids of a file that declares its n vertices.
// They run from 1 to n, unless one of them is 0.
type numbered struct {
	builder
	header
	zeroLine, topLine int // lines that hold the ids 0 and n
}

func (b *numbered) id(field []byte) (int32, error) {
	id, ok := text.Count(field)
	switch {
	case !ok:
		return 0, b.errorf("%s is not a vertex number", text.Quote(field))
	case id > int64(b.n) || b.n == 0:
		return 0, b.errorf("vertex %d is beyond the %d vertices that line %d declares", id, b.n, b.line)
	case id == 0:
		b.zeroLine = b.Number
	case id == int64(b.n):
		b.topLine = b.Number
	}
	if b.zeroLine > 0 && b.topLine > 0 {
		return 0, b.errorf("vertices 0 (line %d) and %d (line %d) cannot both be among the %d that line %d declares",
			b.zeroLine, b.n, b.topLine, b.n, b.line)
	}
	return int32(id), nil
}

func (b *numbered) ends(fields [][]byte) (u, v int32, err error) {
	if len(fields) < 2 {
		return 0, 0, b.errorf("%s is not an edge: it needs two vertices", text.Quote(b.Text))
	}
	if u, err = b.id(fields[0]); err == nil {
		v, err = b.id(fields[1])
	}
	return u, v, err
}

// addEdge adds "u v", which a weight may follow.
func (b *numbered) addEdge(fields [][]byte) error {
	u, v, err := b.ends(fields)
	if err != nil {
		return err
	}
	if len(fields) > 3 {
		return b.errorf("%s is not an edge: it has more than two vertices and a weight", text.Quote(b.Text))
	}
	return b.addValued(u, v, field(fields, 2))
}

// addPlainEdge is a short cut for the usual line, "u v", where that needs no thought. It reports whether it took the line.
func (b *numbered) addPlainEdge(line []byte) bool {
	u, v, ok := text.Pair(line)
	return ok && min(u, v) > 0 && int(max(u, v)) < b.n && b.options.Values == noValues && b.add(u, v) == nil
}

// instance returns the graph, with terminals given by their ids.
func (b *numbered) instance(terminals []int32) (*Instance, error) {
	var names []string
	if b.zeroLine > 0 {
		names = numerals(b.n, func(v int) int { return v })
	} else {
		edges := b.edges()
		for i, e := range edges {
			edges[i] = graph.Edge{U: e.U - 1, V: e.V - 1}
		}
		for i := range terminals {
			terminals[i]--
		}
	}
	in, err := b.build(b.n, names)
	if err == nil {
		in.Terminals = terminals
	}
	return in, err
}

// counted is instance for a file whose header counts its edges: by their lines,
// or, where it lists both directions, by their pairs.
func (b *numbered) counted(terminals []int32) (*Instance, error) {
	rows := b.count
	if rows < b.m {
		if err := b.checkCount(b.line, b.m, rows, "edges"); err != nil {
			return nil, err
		}
	}
	in, err := b.instance(terminals)
	if err == nil && rows > b.m && in.Graph.M()+len(in.Graph.Loops()) != b.m {
		err = b.checkCount(b.line, b.m, rows, "edges")
	}
	return in, err
}

// field returns the i-th field, or nothing.
func field(fields [][]byte, i int) []byte {
	if i < 0 || i >= len(fields) {
		return nil
	}
	return fields[i]
}
