package codec

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A matrixShape says which labels an adjacency matrix has.
type matrixShape struct {
	n              int
	header, margin bool // labels above the columns, and before the rows
	echoed         bool // whether several of those are words, and the same
}

// isCell reports whether a field can be an entry. Empty and missing ones are no edge.
func isCell(cell []byte) bool {
	return isNumber(cell) || len(cell) == 0 || text.Is(cell, "NA", "NaN", "true", "false")
}

func isEdgeCell(cell []byte) bool {
	x, ok := text.Number(cell)
	return ok && x != 0 || text.Is(cell, "true")
}

// shapeOf finds the labels from the first rows, and reports whether all else is entries.
func shapeOf(rows []row, all bool) (shape matrixShape, ok bool) {
	if len(rows) < 2 {
		return shape, false
	}
	first, width := rows[0].fields, 0
	entries, echoes := true, 0
	for _, r := range rows[1:] {
		shape.margin, width = shape.margin || !isCell(r.fields[0]), max(width, len(r.fields))
		entries = entries && !slices.ContainsFunc(r.fields[1:], func(cell []byte) bool { return !isCell(cell) })
		if !isCell(r.fields[0]) && bytes.Equal(r.fields[0], field(first, echoes+1)) && isCell(field(r.fields, 1)) {
			echoes++
		}
	}
	// Rows that repeat the header make a matrix in spite of a bad cell, which the reader then names.
	if shape.echoed = echoes > 2; !entries && !shape.echoed {
		return shape, false
	}
	counts := len(first) > 2 && !slices.ContainsFunc(first, func(label []byte) bool { return !isCount(label) })
	for i := 1; counts && i < len(first); i++ {
		a, _ := text.Count(first[i-1])
		b, _ := text.Count(first[i])
		counts = b == a+1 && (!all || len(rows) == len(first)+1)
	}
	corner := len(first[0]) == 0 && len(rows[1].fields[0]) > 0 && !text.Is(field(first, 1), "0", "1") || len(first[0]) == 0 && len(rows[len(rows)-1].fields[0]) > 0
	shape.header = corner || counts || len(first) == width-1 || slices.ContainsFunc(first[1:], func(cell []byte) bool { return !isCell(cell) })
	if shape.header {
		// Labels that are numbers show by a corner, a short header, or being those of the header.
		shape.margin = shape.margin || corner || len(first) == width-1 || bytes.Equal(field(first, 1), rows[1].fields[0]) && !isCell(first[0]) && len(first) == len(rows)
		width = max(width, len(first))
	} else {
		shape.margin, width = shape.margin || !isCell(first[0]), max(width, len(first))
	}
	if shape.n = width; shape.margin {
		shape.n--
	}
	return shape, true
}

// split returns the labels of the columns, and the rows below them.
func (shape matrixShape) split(rows []row) (labels [][]byte, body []row) {
	if !shape.header {
		return nil, rows
	}
	return rows[0].fields[max(len(rows[0].fields)-shape.n, 0):], rows[1:]
}

func (shape matrixShape) cell(r row, column int) []byte {
	if shape.margin {
		column++
	}
	return field(r.fields, column)
}

// sameLabel allows for how R spells a name above a column.
func sameLabel(above, before []byte) bool {
	plain := func(label []byte) string {
		return strings.Map(func(r rune) rune {
			if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
				return -1
			}
			return r
		}, strings.TrimLeft(string(label), "XV"))
	}
	return plain(above) == plain(before)
}

// isMatrix tells an adjacency matrix from a list of edges with several columns of numbers.
// It also takes a wide table of zeros and ones that is not square, which the reader then refuses by that cause.
func (s *source) isMatrix(rows []row, all bool) bool {
	shape, ok := shapeOf(rows, all)
	labels, body := shape.split(rows)
	if _, _, named := endColumns(labels); !ok || shape.n < 2 || named && shape.n < 8 {
		return false
	}
	if shape.echoed {
		return true
	}
	binary, symmetric, hollow, zeros, matching, full := true, true, true, 0, shape.header && shape.margin, true
	for i, r := range body {
		matching = matching && sameLabel(field(labels, i), r.fields[0])
		full = full && shape.cell(r, shape.n-1) != nil
		for j := range min(shape.n, sampleLines) {
			x, _ := text.Number(shape.cell(r, j))
			if binary = binary && (x == 0 || x == 1); x == 0 {
				zeros++
			}
			if hollow = hollow && (i != j || x == 0); j < len(body) {
				y, _ := text.Number(shape.cell(body[j], i))
				symmetric = symmetric && x == y && (i != j || x == 0 || shape.n > 4)
			}
		}
	}
	square := len(body) == shape.n || !all && len(body) < shape.n
	switch {
	case square && matching:
		return shape.n > 2 || !isCount(body[0].fields[0]) || len(rows[0].fields[0]) == 0 && binary && symmetric
	case !full && !shape.header || shape.n < 3:
		return false
	case !square:
		return shape.n > 4 && (binary || 2*zeros > len(body)*min(shape.n, sampleLines)) && len(body) > 2
	case !binary && hollow && shape.n < 5 && !shape.header && !shape.margin:
		s.warn(body[0].line, "read as an adjacency matrix; if the rows are edges, pass --format %s", Edges)
	}
	return binary || symmetric || hollow && !shape.header && !shape.margin || shape.n > 4 && zeros > 0 || shape.n > 8
}

// readMatrix reads a square adjacency matrix, in which each entry but 0 is an edge.
func readMatrix(s *source) (*Instance, error) {
	rows := newRowReader(s)
	sample := rows.body()
	shape, _ := shapeOf(sample, rows.all)
	if len(sample) < 2 {
		return nil, s.errorAt(0, "an adjacency matrix needs two rows or more")
	}
	above, body := shape.split(sample)
	b := &builder{source: s, mirrored: true}
	var names dictionary
	var diagonal [][]byte
	n := 0
	for rows.scan() {
		r := row{s.Number, rows.fields}
		if r.line < body[0].line {
			continue
		}
		label := field(above, n)
		if shape.margin {
			label = r.fields[0]
		}
		switch {
		case n == shape.n || shape.cell(r, shape.n) != nil:
			return nil, s.errorf("the matrix is not square, so it is not that of a graph: list a two-mode network as edges")
		case shape.header && !sameLabel(field(above, n), label):
			return nil, s.errorf("row %s stands where column %s does: an adjacency matrix lists the same vertices in the same order", text.Quote(label), text.Quote(field(above, n)))
		case (shape.header || shape.margin) && int(names.intern(label)) != n:
			return nil, s.errorf("the label %s stands twice", text.Quote(label))
		}
		for j := range shape.n {
			var err error
			switch cell := shape.cell(r, j); {
			case len(cell) == 1 && cell[0] == '0':
			case !isCell(cell):
				err = s.errorf("%s is not a number", text.Quote(cell))
			case j == n:
				diagonal = append(diagonal, bytes.Clone(cell))
			case isEdgeCell(cell):
				err = b.addValued(int32(n), int32(j), cell)
			}
			if err != nil {
				return nil, err
			}
		}
		n++
		diagonal = append(diagonal, nil)[:n]
	}
	if rows.err == nil && n < shape.n {
		rows.err = s.errorAt(0, "the matrix has %d rows and %d columns, so it is not that of a graph: is it cut off? List a two-mode network as edges", n, shape.n)
	}
	if err := cmp.Or(rows.err, b.addDiagonal(diagonal)); err != nil {
		return nil, err
	}
	return b.build(n, names.names)
}

// addDiagonal adds the loops, unless every vertex would have one, as in a matrix of similarities.
func (b *builder) addDiagonal(diagonal [][]byte) (err error) {
	if !slices.ContainsFunc(diagonal, func(cell []byte) bool { return !isEdgeCell(cell) }) {
		b.warn(0, "every entry of the diagonal is set: made no loops of those")
		return nil
	}
	for v, cell := range diagonal {
		if isEdgeCell(cell) {
			err = cmp.Or(err, b.addValued(int32(v), int32(v), cell))
		}
	}
	return err
}
