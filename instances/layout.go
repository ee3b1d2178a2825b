package instances

import (
	"bytes"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A layout says where the edges of an edge list are.
type layout struct {
	title, header int      // their lines, or 0
	headings      [][]byte // the header's fields
	from, to      int      // the columns of an edge's ends
	body          []row    // the sample's rows of data
}

// findLayout tells a title and a header row from edges. It takes a row for a header
// only if its names occur nowhere else in the sample, or the format says so.
func (r *rowReader) findLayout() layout {
	l := layout{to: 1, body: r.sample}
	if r.startsWithTitle() {
		l.title, l.body = l.body[0].line, l.body[1:]
	}
	if len(l.body) == 0 {
		return l
	}
	// A table that starts in a later column of a spreadsheet.
	for !slices.ContainsFunc(l.body, func(row row) bool { return len(row.fields[l.from]) > 0 }) {
		l.from, l.to = l.from+1, l.to+1
	}
	first, rest := l.body[0], l.body[1:]
	if len(first.fields) > l.to+1 && text.Is(first.fields[l.to], "-", "--", "->", "<->", "-->", "=>") {
		l.to++
	}
	from, to, named := endColumns(first.fields)
	if !named {
		from, to = l.from, l.to
	}
	if r.options.Format != EdgesHeader {
		if len(first.fields) <= max(from, to) {
			return l
		}
		if recurs(first.fields[from], first, rest) || recurs(first.fields[to], first, rest) {
			if named && r.options.Format == "" {
				r.warn(first.line, "read as an edge, because its names recur; if it is a header, pass --format %s", EdgesHeader)
			}
			return l
		}
		if !named && !headsNumbers(first, rest) {
			return l
		}
	}
	if !named && len(first.fields) > to+1 && len(first.fields[from]) == 0 {
		from, to = from+1, to+1 // the index column of pandas and R
	}
	l.header, l.headings, l.from, l.to, l.body = first.line, first.fields, from, to, rest
	return l
}

// startsWithTitle reports whether the first row is unlike a row of the table below it.
func (r *rowReader) startsWithTitle() bool {
	if len(r.sample) < 2 {
		return false
	}
	first, rest := r.sample[0], r.sample[1:]
	ends := first.fields[:min(2, len(first.fields))]
	if _, _, named := endColumns(first.fields); named || allCounts(ends) {
		return false
	}
	isVertex := slices.ContainsFunc(ends, func(name []byte) bool { return len(name) > 0 && recurs(name, first, rest) })
	if from, to, named := endColumns(rest[0].fields); named && (!isVertex || len(first.fields) != len(rest[0].fields)) &&
		!recurs(rest[0].fields[from], rest[0], rest[1:]) && !recurs(rest[0].fields[to], rest[0], rest[1:]) {
		return true
	}
	if r.options.Format == "" && !recurs(ends[0], first, rest) && startsWithCounts(rest) {
		return true
	}
	if isVertex {
		return false
	}
	if len(ends) == 1 {
		return r.numeric || hasSpace(ends[0]) || bytes.HasPrefix(ends[0], []byte("sep="))
	}
	if slices.ContainsFunc(rest, func(row row) bool { return len(row.fields) == len(first.fields) }) {
		return false
	}
	prose := len(first.fields) > 2 && !isNumber(first.fields[2]) && !bytes.HasPrefix(first.fields[2], []byte("{"))
	return r.options.Format != EdgesHeader && (r.numeric || prose)
}

// startsWithCounts reports whether the first row can be "n m" for the others, or for more of their kind.
func startsWithCounts(rows []row) bool {
	if len(rows) < 2 || len(rows[0].fields) != 2 || !allCounts(rows[0].fields) {
		return false
	}
	n, _ := text.Count(rows[0].fields[0])
	m, _ := text.Count(rows[0].fields[1])
	return m >= int64(len(rows)-1) && idsWithin(n, rows[1:])
}

// idsWithin reports whether all rows start with numbers of at most n.
func idsWithin(n int64, rows []row) bool {
	for _, row := range rows {
		for _, field := range row.fields[:min(2, len(row.fields))] {
			if id, ok := text.Count(field); !ok || id > n {
				return false
			}
		}
	}
	return true
}

// recurs reports whether a name of the first row is also in another, that is not its copy.
func recurs(name []byte, first row, rest []row) bool {
	return slices.ContainsFunc(rest, func(row row) bool {
		return slices.ContainsFunc(row.fields, func(field []byte) bool { return bytes.Equal(field, name) }) &&
			!slices.EqualFunc(row.fields, first.fields, bytes.Equal)
	})
}

// headsNumbers reports whether a row of words has a column of numbers below it.
func headsNumbers(first row, rest []row) bool {
	if len(rest) == 0 || slices.ContainsFunc(first.fields, isNumber) {
		return false
	}
	for column := range first.fields {
		if !slices.ContainsFunc(rest, func(row row) bool { return column >= len(row.fields) || !isNumber(row.fields[column]) }) {
			return true
		}
	}
	return false
}

// endColumns finds the usual headings of an edge's two ends.
func endColumns(headings [][]byte) (from, to int, ok bool) {
	plain := make([]string, len(headings))
	for i, heading := range headings {
		name := strings.Map(func(r rune) rune {
			if strings.ContainsRune(" _-.:", r) {
				return -1
			}
			return r
		}, strings.ToLower(string(heading)))
		for _, noun := range []string{"id", "name", "node", "vertex"} {
			name = strings.TrimSuffix(name, noun)
		}
		plain[i] = name
	}
	for _, pair := range [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"},
		{"source", "destination"}, {"origin", "destination"}, {"start", "end"}, {"tail", "head"},
		{"node1", "node2"}, {"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"v1", "v2"}, {"u", "v"},
	} {
		if from, to = slices.Index(plain, pair[0]), slices.Index(plain, pair[1]); from >= 0 && to >= 0 {
			return from, to, true
		}
	}
	return 0, 1, false
}

// isHeader reports whether a row repeats the header, as in files joined together.
func (l *layout) isHeader(fields [][]byte) bool {
	return l.header > 0 && slices.EqualFunc(fields, l.headings, bytes.Equal)
}

// counts returns what the first row of data would declare as a header "n m".
func (l *layout) counts() (n, m int64, ok bool) {
	if l.header > 0 || len(l.body) == 0 || len(l.body[0].fields) != 2 {
		return 0, 0, false
	}
	n, okN := text.Count(l.body[0].fields[0])
	m, okM := text.Count(l.body[0].fields[1])
	return n, m, okN && okM
}
