package codec

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// An edgeReader reads an edge list.
type edgeReader struct {
	builder
	namer
	rows   *rowReader
	layout layout
	plain  graph.Edge // what isPlainEdge found
	batch  nameBatch  // the ends of edges that are yet to be added
	oddLines
}

func readEdges(s *source) (*Instance, error) {
	r := &edgeReader{builder: builder{source: s}, rows: newRowReader(s)}
	var err error
	if r.layout, err = r.rows.findLayout(); err != nil {
		return nil, err
	}
	if r.rows.mixed {
		s.warn(0, "took the two words before each tab for an edge; if they are one name, pass --format %s", Edges)
	}
	plain := r.layout.from == 0 && r.layout.to == 1 && s.options.Values < signs && s.format != TwoMode
	snap := snapHeader(s.Peeked())
	// Only the whole file can show whether a first row of two numbers is an edge or "n m".
	var doubtful row
	if _, _, ok := r.layout.counts(); ok && s.options.Format == "" && s.options.Columns == nil && s.format != TwoMode {
		doubtful = r.layout.body[0]
	}
	for s.Scan() {
		var err error
		switch {
		case s.Number == r.layout.title:
			s.skipTitle()
		case s.Number == r.layout.header, s.Number == doubtful.line:
		case plain && r.isPlainEdge():
			err = r.add(r.plain.U, r.plain.V)
		case r.rows.split() && r.rows.err == nil:
			err = r.addRow(r.rows.fields)
		default:
			r.noteComment()
			err = r.rows.err
		}
		if err != nil {
			return nil, err
		}
	}
	if err := r.flush(); err != nil {
		return nil, err
	}
	if doubtful.line > 0 {
		if in, err := r.settleFirstRow(doubtful); in != nil || err != nil {
			return in, err
		}
	}
	if r.count == 0 && len(r.isolated) == 0 {
		s.warn(0, "the file holds no edge: read it as the empty graph")
	}
	if r.count < snap.m {
		s.warn(snap.line, "declares %d edges, but the file has %d: is it cut off?", snap.m, r.count)
	}
	return r.instance()
}

// isPlainEdge is the short cut for a line of two plain numbers and nothing else.
func (r *edgeReader) isPlainEdge() bool {
	line := r.Text
	u, i := plainNumber(line)
	if i == 0 || i+1 >= len(line) || line[i] != r.rows.separator {
		return false
	}
	v, j := plainNumber(line[i+1:])
	if i+1+j != len(line) {
		return false
	}
	r.plain, r.top = graph.Edge{U: u, V: v}, max(r.top, u, v)
	return true
}

func (r *edgeReader) addRow(fields [][]byte) error {
	if r.layout.isHeader(fields) {
		return nil
	}
	from, to := field(fields, r.layout.from), field(fields, r.layout.to)
	if r.layout.header > 0 {
		from, to = unguard(from), unguard(to)
	}
	if len(from) == 0 || len(to) == 0 {
		return r.addLone(slices.Concat(from, to), fields)
	}
	if r.extraLine == 0 && len(fields) > max(r.layout.from, r.layout.to)+1 {
		r.extraLine = r.Number
	}
	if r.nameLine == 0 && (!isCount(from) || !isCount(to)) {
		r.nameLine = r.Number
	}
	if r.options.Values >= signs {
		value := field(fields, r.layout.value)
		if bytes.HasPrefix(value, []byte("{")) {
			value = r.dictValue(r.Text)
		}
		if err := r.keepValue(value); err != nil {
			return err
		}
	}
	if r.format == TwoMode { // KONECT numbers the two sides apart.
		from, to = append([]byte("L"), from...), append([]byte("R"), to...)
	}
	r.batch.add(from, r.hash(from))
	r.batch.add(to, r.hash(to))
	if len(r.batch.hashes) < batchNames {
		return nil
	}
	return r.flush()
}

// flush adds the edges of the batch.
func (r *edgeReader) flush() error {
	b := &r.batch
	defer b.reset()
	r.warm(b.hashes)
	for i := 0; i < len(b.hashes); i += 2 {
		if err := r.add(r.key(b.name(i), b.hashes[i]), r.key(b.name(i+1), b.hashes[i+1])); err != nil {
			return err
		}
	}
	return r.checkSize(r.Number, int64(len(r.names)), 0)
}

// addLone takes a row with one name, which is how an edge list holds an isolated vertex.
func (r *edgeReader) addLone(name []byte, fields [][]byte) error {
	bare := len(fields) == 1 && bytes.HasPrefix(bytes.TrimSpace(r.Text), name) && bytes.IndexByte(r.Text, r.rows.separator) < 0
	if len(name) == 0 {
		r.namelessLine = cmp.Or(r.namelessLine, r.Number)
		return nil
	}
	if bare && (bytes.ContainsAny(name, ",;\t") || hasSpace(name) && allCounts(text.Words(nil, name))) {
		return r.errorf("expected two vertices, separated by %q as in the other lines, found %s", r.rows.separator, text.Quote(r.Text))
	}
	r.loneLine = cmp.Or(r.loneLine, r.Number)
	if err := r.flush(); err != nil { // the names keep their order
		return err
	}
	r.isolated = append(r.isolated, r.key(name, r.hash(name)))
	return r.checkSize(r.Number, int64(len(r.isolated)), 0)
}

func (r *edgeReader) instance() (*Instance, error) {
	r.mergeSpellings()
	numbers := r.renumber(r.edges())
	r.warnOfOddLines(len(numbers))
	if err := r.checkSpellings(numbers); err != nil {
		return nil, err
	}
	in, err := r.build(len(numbers)+len(r.names), r.vertexNames(numbers))
	if err == nil && r.options.Format == "" {
		r.reviewFirstRow(in.Graph, int32(len(numbers)))
	}
	return in, err
}
