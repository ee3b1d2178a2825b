package codec

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A layout says where the edges of an edge list are.
type layout struct {
	title, header int      // their lines, or 0
	commented     int      // the line of a comment that gives the headings, or 0
	headings      [][]byte // the header's fields, each above its column
	from, to      int      // the columns of an edge's ends
	value         int      // the column of its weight or sign
	settled       bool     // whether the headings or the user chose the ends
	body          []row    // the sample's rows of data
}

// body returns the sample without its title.
func (r *rowReader) body() []row {
	if r.startsWithTitle() {
		return r.sample[1:]
	}
	return r.sample
}

// findLayout tells a title and a header from edges, and finds the columns.
func (r *rowReader) findLayout() (l layout, err error) {
	l = layout{to: 1, body: r.body()}
	if len(l.body) < len(r.sample) {
		l.title = r.sample[0].line
	}
	if len(l.body) == 0 {
		r.options.Report.Columns = r.options.Columns
		return l, nil
	}
	// A table that starts in a later column of a spreadsheet.
	for !slices.ContainsFunc(l.body, func(row row) bool { return len(row.fields[l.from]) > 0 }) {
		l.from, l.to = l.from+1, l.to+1
	}
	if first := l.body[0].fields; len(first) > l.to+1 && text.Is(first[l.to], "-", "--", "->", "<->", "-->", "=>") {
		l.to++
	}
	for i, column := range r.options.Columns[:min(2, len(r.options.Columns))] {
		if number, err := strconv.Atoi(column); err == nil && number > 0 {
			*[]*int{&l.from, &l.to}[i] = number - 1
		}
	}
	r.findHeader(&l)
	if r.options.Columns != nil {
		err = r.chooseColumns(&l)
	} else {
		err = r.guessColumns(&l)
	}
	for _, column := range []int{l.from, l.to, l.value}[:min(max(int(r.options.Values)+1, 2), 3)] {
		r.options.Report.Columns = append(r.options.Report.Columns, l.describe(column))
	}
	return l, err
}

func (l *layout) describe(column int) string {
	if heading := field(l.headings, column); len(heading) > 0 {
		return fmt.Sprintf("%d (%s)", column+1, heading)
	}
	return strconv.Itoa(column + 1)
}

// findHeader takes the first row for a header if its shape or the format says so, or if its
// words are headings that occur nowhere else in the sample. Failing that, a comment may be one.
func (r *rowReader) findHeader(l *layout) {
	first, rest := l.body[0], l.body[1:]
	headings := first.fields
	if lacksRowName(first, rest) {
		headings = append([][]byte{nil}, headings...)
	}
	from, to, named := endColumns(headings)
	if !named {
		from, to = l.from, l.to
	}
	indexed := len(headings) > l.to+1 && len(headings[l.from]) == 0 && countsUp(rest, l.from) // as pandas and R write it
	sure := r.options.Format == EdgesHeader || indexed || len(headings) > len(first.fields) || r.ruled ||
		slices.ContainsFunc(r.options.Columns, func(name string) bool { return !isCount([]byte(name)) && indexOf(headings, name) >= 0 })
	switch {
	case sure:
	case len(headings) <= max(from, to):
		return
	case recurs(headings[from], first, rest) || recurs(headings[to], first, rest):
		if named && r.options.Format == "" {
			r.warn(first.line, "read as an edge, because its names recur; if it is a header, pass --format %s", EdgesHeader)
		}
		r.findCommentedHeader(l)
		return
	case !named && !headsNumbers(first, rest) && (r.options.Format != "" || !isLikeHeadings(first, rest) && !numbersColumns(first, rest)):
		r.findCommentedHeader(l)
		return
	}
	if !named && r.options.Columns == nil && len(headings) > to+1 && len(headings[from]) == 0 {
		from, to = from+1, to+1
	}
	l.header, l.headings, l.from, l.to, l.settled, l.body = first.line, headings, from, to, named, rest
	if !named && !sure {
		r.note(first.line, "skipped %s as a header", text.Quote(bytes.Join(first.fields, []byte{r.separator})))
	}
}

// findCommentedHeader takes the last comment before the rows, if it has as many fields.
func (r *rowReader) findCommentedHeader(l *layout) {
	for _, line := range r.Peeked() {
		if line.Number >= l.body[0].line {
			break
		}
		fields, _ := text.Fields(nil, bytes.TrimLeft(line.Text, "#% "), r.separator)
		width := len(l.body[0].fields)
		if len(fields) > width && len(fields[0]) == 0 { // a separator follows the mark
			fields = fields[1:]
		}
		if text.IsRemark(line.Text) && len(fields) == width {
			l.headings, l.commented = fields, line.Number
		}
	}
	// In prose, "from" and "to" may stand anywhere.
	if from, to, named := endColumns(l.headings); named && r.options.Format == "" && (r.separator != text.Blanks || to == from+1) {
		l.from, l.to, l.settled = from, to, true
	}
}

// lacksRowName reports a header above rows that all have one more field, with which R numbers them.
func lacksRowName(first row, rest []row) bool {
	words := !slices.ContainsFunc(first.fields, isNumber) && !recurs(first.fields[0], first, rest)
	return len(first.fields) > 1 && len(rest) > 0 && (words || isColumnNumbers(first.fields) && len(rest) > 2 && countsUp(rest, 0)) &&
		!slices.ContainsFunc(rest, func(r row) bool { return len(r.fields) != len(first.fields)+1 }) && len(distinctIn(rest, 0)) == len(rest) &&
		(countsUp(rest, 0) || overlap(distinctIn(rest, 0), distinctIn(rest, 1)) == 0 && overlap(distinctIn(rest, 1), distinctIn(rest, 2)) > 0)
}

// isColumnNumbers reports the row "0,1" that pandas puts above columns without names.
func isColumnNumbers(fields [][]byte) bool {
	for i, heading := range fields {
		if string(heading) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// numbersColumns reports such a row above names.
func numbersColumns(first row, rest []row) bool {
	return isColumnNumbers(first.fields) && len(rest) > 0 && !slices.ContainsFunc(rest, func(r row) bool { return isNumber(r.fields[0]) || isNumber(field(r.fields, 1)) })
}

// isLikeHeadings reports a row that recurs nowhere, and either has a pair such as "gene 1" and
// "gene 2" that is unlike the names below it, or has words above a column of dates.
func isLikeHeadings(first row, rest []row) bool {
	for i, heading := range first.fields {
		if len(rest) > 0 && !isDate(heading) && !slices.ContainsFunc(rest, func(r row) bool { return !isDate(field(r.fields, i)) }) {
			return true
		}
	}
	from, _, paired := pairedColumns(first.fields)
	return paired && len(rest) > 0 && !slices.ContainsFunc(rest, func(r row) bool {
		return stem(field(r.fields, from)) == stem(first.fields[from]) || recurs(first.fields[from], first, []row{r})
	})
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
	if r.ruled || lacksRowName(first, rest) {
		return false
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
