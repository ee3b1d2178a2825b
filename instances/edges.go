package instances

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// An edgeReader reads an edge list.
type edgeReader struct {
	builder
	namer
	rows   *rowReader
	layout layout
	// The first lines with a further column, with one name only, and with a name that is no number.
	extraLine, loneLine, nameLine int
}

func readEdges(s *source) (*Instance, error) {
	r := &edgeReader{builder: builder{source: s}, rows: newRowReader(s)}
	r.layout = r.rows.findLayout()
	snap := snapHeader(s.Peeked())
	// Only the whole file can show whether a first row of two numbers is an edge or "n m".
	var doubtful row
	if _, _, ok := r.layout.counts(); ok && s.options.Format == "" {
		doubtful = r.layout.body[0]
	}
	for s.Scan() {
		var err error
		switch {
		case s.Number == r.layout.title:
			s.skipTitle()
		case s.Number == r.layout.header:
			r.noteHeader()
		case s.Number == doubtful.line:
		case r.rows.split() && r.rows.err == nil:
			err = r.addRow(r.rows.fields)
		default:
			err = r.rows.err
		}
		if err != nil {
			return nil, err
		}
	}
	if doubtful.line > 0 {
		if in, done, err := r.settleFirstRow(doubtful); done {
			return in, err
		}
	}
	if s.options.Format == "" && len(r.rows.sample) == 0 && r.count == 0 && len(r.isolated) == 0 {
		s.warn(0, "the file holds no graph: read it as the empty graph")
	}
	if r.count < snap.m {
		s.warn(snap.line, "declares %d edges, but the file has %d: is it cut off?", snap.m, r.count)
	}
	return r.instance()
}

func (r *edgeReader) noteHeader() {
	if _, _, named := endColumns(r.layout.headings); !named && r.options.Format != EdgesHeader {
		r.warn(r.Number, "skipped %s as a header", text.Quote(r.Text))
	}
}

func (r *edgeReader) addRow(fields [][]byte) error {
	if r.layout.isHeader(fields) {
		return nil
	}
	var from, to []byte
	if r.layout.from < len(fields) {
		from = fields[r.layout.from]
	}
	if r.layout.to < len(fields) {
		to = fields[r.layout.to]
	}
	if r.layout.header > 0 {
		from, to = unguard(from), unguard(to)
	}
	if len(from) == 0 || len(to) == 0 {
		return r.addLone(slices.Concat(from, to), fields)
	}
	if r.extraLine == 0 && len(fields) > max(r.layout.from, r.layout.to)+1 {
		r.extraLine = r.Number
	}
	u, v := r.key(from), r.key(to)
	if u|v < 0 {
		if r.nameLine == 0 {
			r.nameLine = r.Number
		}
		if err := r.checkSize(r.Number, int64(len(r.names)), 0); err != nil {
			return err
		}
	}
	return r.add(u, v)
}

// addLone takes a row with one name, which is how an edge list holds an isolated vertex.
func (r *edgeReader) addLone(name []byte, fields [][]byte) error {
	bare := len(fields) == 1 && bytes.HasPrefix(bytes.TrimSpace(r.Text), name) && bytes.IndexByte(r.Text, r.rows.separator) < 0
	if len(name) == 0 || (bare && bytes.ContainsAny(name, ",;\t")) {
		return r.errorf("expected two vertices, separated by %q as in the other lines, found %s", r.rows.separator, text.Quote(r.Text))
	}
	if r.loneLine == 0 {
		r.loneLine = r.Number
	}
	r.isolated = append(r.isolated, r.key(name))
	return r.checkSize(r.Number, int64(len(r.isolated)), 0)
}

func (r *edgeReader) instance() (*Instance, error) {
	numbers := r.renumber(r.edges())
	if r.extraLine > 0 {
		r.warn(r.extraLine, "ignored weights or other columns after an edge's two vertices")
	}
	if r.loneLine > 0 {
		r.warn(r.loneLine, "read %s with one name as a vertex without an edge", plural(len(r.isolated), "line", "lines"))
	}
	if r.nameLine > 0 && len(r.names) < len(numbers) && !isNumber([]byte(r.names[0])) {
		r.warn(r.nameLine, "read %s as a vertex, though most vertices are numbers", text.Quote([]byte(r.names[0])))
	}
	if err := r.checkNames(numbers); err != nil {
		return nil, err
	}
	return r.build(len(numbers)+len(r.names), r.vertexNames(numbers))
}

// checkNames looks for names that suggest a misreading.
func (r *edgeReader) checkNames(numbers []int32) error {
	if i := slices.IndexFunc(r.names, func(name string) bool { return name[0] == '#' || name[0] == '%' }); i >= 0 {
		r.warn(0, "a line that starts with a name like %s is a comment, unless the name is in quotes", text.Quote([]byte(r.names[i])))
	}
	for _, name := range r.names {
		// Spreadsheets and pandas turn a column of 7 into 7.0, or pad it to 007.
		whole, fraction, _ := strings.Cut(name, ".")
		if len(numbers) == 0 || strings.Trim(fraction, "0") != "" || !isCount([]byte(whole)) {
			continue
		}
		id, err := strconv.ParseInt(whole, 10, 32)
		if _, found := slices.BinarySearch(numbers, int32(id)); err == nil && found {
			if r.options.Format != "" {
				return nil
			}
			return r.errorAt(0, "%q and \"%d\" may be one vertex or two: spell them alike, or pass --format %s to keep both", name, id, Edges)
		}
	}
	return nil
}

// snapHeader finds the comment "# Nodes: n Edges: m" of the SNAP collection.
func snapHeader(lines []text.Line) header {
	for _, line := range lines {
		if comment, ok := bytes.CutPrefix(line.Text, []byte("#")); ok {
			if words := text.Words(nil, comment); len(words) == 4 && text.Is(words[0], "nodes:") && text.Is(words[2], "edges:") {
				m, _ := text.Count(words[3])
				return header{line: line.Number, m: int(m)}
			}
		}
	}
	return header{}
}
