package codec

import (
	"bytes"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// oddLines holds the first line of each kind that an edge list may not mean as it is read.
type oddLines struct {
	extraLine    int // has further columns
	loneLine     int // has one name
	namelessLine int // has other columns only
	nameLine     int // has a name that is no number
	commentLine  int // is a comment that looks like a row
}

// noteComment watches for the likes of "#N/A,7" and "#go,#rust".
func (r *edgeReader) noteComment() {
	if r.commentLine > 0 || r.Number == r.layout.commented && (r.layout.from > 0 || isPaired(r.layout.headings)) || r.rows.separator == text.Blanks || len(r.Text) < 2 || r.Text[0] != '#' || r.Text[1] <= ' ' {
		return
	}
	fields, _ := text.Fields(nil, r.Text[1:], r.rows.separator)
	if _, _, headings := endColumns(fields); len(fields) > 1 && !headings {
		r.commentLine = r.Number
	}
}

func (r *edgeReader) warnOfOddLines(numbers int) {
	if r.extraLine > 0 && r.options.Values < signs {
		r.note(r.extraLine, "ignored weights or other columns after an edge's two vertices")
	}
	if r.loneLine > 0 {
		r.warn(r.loneLine, "read %s with one name as a vertex without an edge", plural(len(r.isolated), "line", "lines"))
	}
	if r.namelessLine > 0 {
		r.warn(r.namelessLine, "skipped this row, and any other that names no vertex")
	}
	if r.nameLine > 0 && len(r.names) < numbers && !isNumber([]byte(r.names[0])) {
		r.warn(r.nameLine, "read %s as a vertex, though most vertices are numbers", text.Quote([]byte(r.names[0])))
	}
	if r.commentLine > 0 || slices.ContainsFunc(r.names, func(name string) bool { return name[0] == '#' || name[0] == '%' }) {
		r.warn(r.commentLine, "a line that starts with # or %% is a comment: put such a name in quotes")
	}
}

// reviewFirstRow holds what the sample made of the first row against the whole
// graph, in which the dictionary's names start at firstName.
func (r *edgeReader) reviewFirstRow(g *graph.Graph, firstName int32) {
	l := r.layout
	first := row{l.header, l.headings}
	if l.header == 0 && len(l.body) > 0 {
		first = l.body[0]
	}
	if len(first.fields) <= max(l.from, l.to) || r.rows.ruled || isCount(first.fields[l.from]) && l.header > 0 {
		return
	}
	u, hasU := r.find(first.fields[l.from])
	v, hasV := r.find(first.fields[l.to])
	switch {
	case l.header == 0 && r.rows.separator == ',' && isColumnNumbers(first.fields) && g.M() > max(g.N(), enoughRows) && g.Degree(0) == 1:
		r.warn(first.line, "read as the only edge of vertex 0; if it numbers the columns, pass --format %s", EdgesHeader)
	case l.header > 0 && (hasU || hasV):
		r.warn(first.line, "skipped as a header, though it names a vertex; if it is an edge, put a header above it and pass --format %s", EdgesHeader)
	case hasU && hasV && g.M() > 1 && g.Degree(firstName+u) == 1 && g.Degree(firstName+v) == 1 && u != v:
		r.warn(first.line, "read as an edge, though it touches no other; if it is a header or a title, pass --format %s", EdgesHeader)
	}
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
