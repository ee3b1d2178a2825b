package codec

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// matrixBanner returns the words after "%%MatrixMarket", if a line is that banner.
// Some collections write it with one percent sign.
func matrixBanner(line []byte) (words [][]byte, ok bool) {
	rest, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("%"))
	if !ok {
		return nil, false
	}
	words = text.Words(nil, bytes.TrimLeft(rest, "%"))
	if len(words) < 2 || !text.Is(words[0], "MatrixMarket") || !text.Is(words[1], "matrix") {
		return nil, false
	}
	return words[1:], true
}

// A matrixReader reads Matrix Market, which lists either entries or, in an array, all values by columns.
type matrixReader struct {
	matrix
	array, triangular, skew bool
	// commented holds the counts in the last comment, since some collections put the size there.
	commented   [][]byte
	row, column int // of an array's next value, from 1
}

func readMatrixMarket(s *source) (*Instance, error) {
	r := &matrixReader{matrix: matrix{numbered: numbered{builder: builder{source: s}}}, column: 1}
	for s.Scan() {
		var err error
		switch s.words = text.Words(s.words[:0], s.Text); {
		case len(s.words) == 0:
			r.readBanner()
		case r.line == 0:
			err = r.readSize()
		case r.array:
			err = r.readValue()
		default:
			err = r.addEntry(s.words)
		}
		if err != nil {
			return nil, err
		}
	}
	if r.line == 0 {
		return nil, s.errorAt(0, `found no line "ROWS COLUMNS ENTRIES"`)
	}
	return r.graph()
}

func (r *matrixReader) readBanner() {
	if words := text.Words(nil, bytes.Clone(bytes.TrimLeft(r.Text, "% "))); len(words) == 3 && allCounts(words) {
		if bytes.Equal(words[1], words[2]) && !bytes.Equal(words[0], words[1]) { // KONECT's order
			words = [][]byte{words[1], words[2], words[0]}
		}
		r.commented = words
	}
	if words, ok := matrixBanner(r.Text); ok && r.line == 0 {
		says := func(keywords ...string) bool {
			return slices.ContainsFunc(words, func(word []byte) bool { return text.Is(word, keywords...) })
		}
		r.array, r.triangular, r.skew = says("array"), says("symmetric", "hermitian", "skew-symmetric"), says("skew-symmetric")
	}
}

func (r *matrixReader) readSize() (err error) {
	words := r.words
	if r.array {
		words = append(words, []byte("0"))
	}
	if size := r.commented; size != nil && !r.array && bytes.Equal(size[0], size[1]) && allCounts(words[:min(2, len(words))]) &&
		(len(words) != 3 || !isCount(words[2]) || !bytes.Equal(words[0], words[1]) || text.Is(words[0], "0", "1") && !text.Is(size[0], "1")) {
		r.note(r.Number, "took the size from a comment")
		if r.header, err = r.parseHeader(size[0], size[2]); err != nil {
			return err
		}
		return r.addEntry(words)
	}
	if len(words) != 3 || !allCounts(words) {
		if !allCounts(words) && r.skipTitle() {
			return nil
		}
		return r.errorf(`expected "ROWS COLUMNS ENTRIES", found %s`, text.Quote(r.Text))
	}
	if r.header, err = r.parseHeader(words[0], words[2]); err != nil {
		return err
	}
	if columns, _ := text.Count(words[1]); columns != int64(r.n) {
		return r.errorf("a matrix of %d rows and %d columns is not square, so it is not that of a graph", r.n, columns)
	}
	if !r.array {
		return nil
	}
	n := int64(r.n)
	values := n * n
	if r.skew {
		values = n * (n - 1) / 2
	} else if r.triangular {
		values = n * (n + 1) / 2
	}
	r.m, r.row = int(values), r.firstRow()
	return r.checkSize(r.line, n, values)
}

func (r *matrixReader) firstRow() int {
	switch {
	case r.skew:
		return r.column + 1
	case r.triangular:
		return r.column
	}
	return 1
}

func (r *matrixReader) readValue() error {
	if r.count+r.skipped == r.m {
		return r.errorf("the array has more than the %d values that line %d declares", r.m, r.line)
	}
	err := r.addValues(int32(r.row), int32(r.column), r.words)
	if r.row++; r.row > r.n {
		r.column++
		r.row = r.firstRow()
	}
	return err
}

func writeMatrixMarket(w *bufio.Writer, in *Instance) error {
	fmt.Fprint(w, "%%", "MatrixMarket matrix coordinate pattern symmetric\n")
	WriteNameComments(w, in.Names, "%")
	fmt.Fprintln(w, in.Graph.N(), in.Graph.N(), in.Graph.M())
	for e := range in.Graph.Edges() {
		fmt.Fprintln(w, e.V+1, e.U+1) // the lower triangle
	}
	return nil
}
