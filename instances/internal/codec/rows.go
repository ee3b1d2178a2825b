package codec

import (
	"bytes"
	"errors"
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// sampleLines is how many lines decide a file's format and layout.
const sampleLines = 1000

// A row is a line, split into fields.
type row struct {
	line   int
	fields [][]byte
}

// A rowReader reads a table whose separator it finds from the first lines.
type rowReader struct {
	*source
	separator byte
	sample    []row
	all       bool // whether the sample is the whole file
	numeric   bool // whether most rows of the sample start with two whole numbers
	spaced    bool // whether names in the sample hold spaces
	mixed     bool // whether a space parts the ends, and a tab the weight
	ruled     bool // whether a Markdown rule follows the first row

	fields [][]byte // of the current row
	err    error
}

func newRowReader(s *source) *rowReader {
	lines, all := s.Peek(sampleLines)
	r := &rowReader{source: s, all: all, separator: findSeparator(lines)}
	if r.separator == '\t' && s.options.Format == "" && s.options.Columns == nil && hasTabBeforeWeight(lines) {
		r.separator, r.mixed = text.Blanks, true
	}
	numbers, others := 0, 0
	for i, line := range lines {
		fields, _ := text.Fields(nil, line.Text, r.separator) // scan reports the error
		if isRule(line.Text) {
			r.ruled = len(r.sample) == 1
			continue
		}
		if len(fields) == 0 {
			continue
		}
		r.sample = append(r.sample, row{line.Number, fields})
		if ends := fields[:min(2, len(fields))]; allCounts(ends) {
			numbers++
		} else if !isDIMACSComment(firstWord(line.Text)) {
			others++
			r.spaced = r.spaced || (i > 0 && len(ends) == 2 && slices.ContainsFunc(ends, hasSpace))
		}
	}
	if r.numeric = numbers > others; r.numeric {
		r.sample = slices.DeleteFunc(r.sample, func(row row) bool { return r.isComment(row.fields) })
	}
	return r
}

// hasTabBeforeWeight reports lines of two words, a tab and a number, whose first and second words are much the same.
func hasTabBeforeWeight(lines []text.Line) bool {
	var pairs []row
	for _, line := range lines {
		ends, weight, _ := bytes.Cut(line.Text, []byte("\t"))
		words := text.Words(nil, ends)
		if len(words) != 2 || !isNumber(bytes.TrimSpace(weight)) {
			return false
		}
		pairs = append(pairs, row{fields: words})
	}
	return overlap(distinctIn(pairs, 0), distinctIn(pairs, 1)) >= enoughOverlap
}

// isRule reports the line under the header of a Markdown table.
func isRule(line []byte) bool {
	return len(line) > 2 && (line[0] == '|' || line[0] == '-' || line[0] == ':') && len(bytes.Trim(line, "|-:+ \t")) == 0 && bytes.Contains(line, []byte("--"))
}

// isComment recognises comments in the manner of DIMACS, where "c" cannot be a name.
func (r *rowReader) isComment(fields [][]byte) bool {
	if !r.numeric || len(fields[0]) == 0 || fields[0][0]|' ' != 'c' || !isDIMACSComment(firstWord(fields[0])) {
		return false
	}
	return len(fields) == 1 || slices.ContainsFunc(fields[1:], func(field []byte) bool { return !isNumber(field) })
}

// scan advances to the next row that holds anything.
func (r *rowReader) scan() bool {
	for r.Scan() {
		if r.split() || r.err != nil {
			return r.err == nil
		}
	}
	return false
}

// split reports whether the current line is a row.
func (r *rowReader) split() bool {
	if text.IsRemark(r.Text) || isRule(r.Text) {
		return false
	}
	var err error
	r.fields, err = text.Fields(r.fields[:0], r.Text, r.separator)
	if errors.Is(err, text.ErrOpenQuote) && r.separator != text.Blanks {
		err = r.joinLines()
	}
	if len(r.fields) == 1 && r.separator == '\t' && !r.spaced && bytes.IndexByte(r.Text, '\t') < 0 { // tabs and spaces, mixed
		r.fields, err = text.Fields(r.fields[:0], r.Text, text.Blanks)
	}
	if len(r.fields) > 0 && r.isComment(r.fields) {
		return false
	}
	if err != nil {
		r.err = r.errorf("%w: %s", err, text.Quote(r.Text))
	}
	return len(r.fields) > 0
}

// joinLines completes a row that has line breaks inside quotes, as in a column of notes.
func (r *rowReader) joinLines() error {
	const most = 100
	whole, err := text.Line{Number: r.Number, Text: bytes.Clone(r.Text)}, text.ErrOpenQuote
	for i := 0; i < most && errors.Is(err, text.ErrOpenQuote) && r.Scan(); i++ {
		whole.Text = append(append(whole.Text, '\n'), r.Text...)
		r.fields, err = text.Fields(r.fields[:0], whole.Text, r.separator)
	}
	r.Line = whole
	return err
}

// findSeparator returns the first of tab, semicolon, comma and bar that splits most lines.
func findSeparator(lines []text.Line) byte {
	if len(lines) > 2 {
		lines = lines[1:] // it may be a title
	}
	for _, separator := range []byte("\t;,|") {
		votes := 0
		for _, line := range lines {
			votes += separatorVote(line.Text, separator)
		}
		if votes > 0 || (votes == 0 && len(lines) > 0 && separatorVote(lines[len(lines)-1].Text, separator) > 0) {
			return separator
		}
	}
	return text.Blanks
}

// separatorVote returns 1 if a line speaks for a separator, -1 if against, or 0.
func separatorVote(line []byte, separator byte) int {
	line = bytes.TrimRight(line, " \t")
	if bytes.IndexByte(line, separator) < 0 {
		if bytes.ContainsAny(bytes.TrimSpace(line), " \t;,|") {
			return -1
		}
		return 0
	}
	fields, err := text.Fields(nil, line, separator)
	if err != nil || len(fields) == 0 {
		return 0
	}
	// In "1 2 0,5" and "a b {'x': 1, 'y': 2}", the comma is inside a third column.
	words := text.Words(nil, fields[0])
	switch {
	case len(fields) == 1 && len(words) > 1, len(fields[0]) == 0 && separator == '\t' && len(fields) == 2:
		return -1
	case len(words) > 1 && bytes.HasPrefix(bytes.TrimSpace(line), fields[0]):
		if allCounts(words[:2]) || bytes.Contains(fields[0], []byte(` "`)) {
			return -1
		}
		if len(words) > 2 && (words[2][0] == '{' || isNumber(words[2]) && len(fields) == 2 && allCounts(fields[1:])) {
			return -1
		}
	}
	return 1
}

func firstWord(line []byte) []byte {
	if words := text.Words(make([][]byte, 0, 8), line); len(words) > 0 {
		return words[0]
	}
	return []byte(" ")
}

func hasSpace(field []byte) bool { return bytes.IndexByte(field, ' ') >= 0 }

func isCount(field []byte) bool {
	_, ok := text.Count(field)
	return ok
}

func isNumber(field []byte) bool {
	_, ok := text.Number(field)
	return ok
}

func allCounts(fields [][]byte) bool {
	return !slices.ContainsFunc(fields, func(field []byte) bool { return !isCount(field) })
}
