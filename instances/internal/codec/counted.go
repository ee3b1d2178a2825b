package codec

import (
	"bufio"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// readCounted reads the study's lists: "n m", and then m edges.
func readCounted(s *source) (*Instance, error) {
	b := &numbered{builder: builder{source: s}}
	if err := b.readRows(b.addEdge); err != nil {
		return nil, err
	}
	return b.counted(nil)
}

// readQUBO reads "n m", and then m entries "i j value" of a matrix.
func readQUBO(s *source) (*Instance, error) {
	b := &matrix{numbered: numbered{builder: builder{source: s}}}
	err := b.readRows(func(fields [][]byte) error {
		if len(fields) != 3 {
			return s.errorf(`expected "ROW COLUMN VALUE", found %s`, text.Quote(s.Text))
		}
		return b.addEntry(fields)
	})
	if err != nil {
		return nil, err
	}
	if s.options.Format == "" && b.skipped > 0 {
		s.warn(0, "read as a QUBO matrix, so %s on the diagonal or zero made no edge (for weighted edges, pass --format %s)",
			plural(b.skipped, "entry", "entries"), Counted)
	}
	return b.graph()
}

// isCountsLine reports "n m", which words may follow.
func isCountsLine(fields [][]byte) bool {
	return len(fields) >= 2 && allCounts(fields[:2]) && !slices.ContainsFunc(fields[2:], isNumber)
}

// readRows reads the header "n m", and hands each later row to take.
func (b *numbered) readRows(take func(fields [][]byte) error) error {
	rows := newRowReader(b.source)
	for rows.scan() {
		var err error
		switch fields := rows.fields; {
		case b.line > 0:
			err = take(fields)
		case isCountsLine(fields):
			b.header, err = b.parseHeader(fields[0], fields[1])
		case allCounts(fields) || !b.skipTitle():
			err = b.errorf(`expected "VERTICES EDGES", found %s`, text.Quote(b.Text))
		}
		if err != nil {
			return err
		}
	}
	if rows.err == nil && b.line == 0 {
		return b.errorAt(0, `found no line "VERTICES EDGES"`)
	}
	return rows.err
}

// A matrix builder takes the graph of the non-zero entries off the diagonal.
type matrix struct {
	numbered
	skipped int
}

// addEntry adds "i j", which values may follow.
func (b *matrix) addEntry(fields [][]byte) error {
	u, v, err := b.ends(fields)
	if err != nil {
		return err
	}
	return b.addValues(u, v, fields[2:])
}

func (b *matrix) addValues(u, v int32, values [][]byte) error {
	zero := len(values) > 0
	for _, field := range values {
		x, ok := text.Number(field)
		if !ok {
			return b.errorf("%s is not a number", text.Quote(field))
		}
		zero = zero && x == 0
		b.weights = b.weights || (x != 0 && x != 1)
	}
	if zero || u == v {
		b.skipped++
		return nil
	}
	if err := b.keepValue(field(values, 0)); err != nil {
		return err
	}
	return b.add(u, v)
}

func (b *matrix) graph() (*Instance, error) {
	if err := b.checkCount(b.line, b.m, b.count+b.skipped, "entries"); err != nil {
		return nil, err
	}
	return b.instance(nil)
}

func writeCounted(w *bufio.Writer, in *Instance) error {
	fmt.Fprintln(w, in.Graph.N(), edgeCount(in))
	writeNumberedEdges(w, in, "", "")
	return nil
}

func writeQUBO(w *bufio.Writer, in *Instance) error {
	fmt.Fprintln(w, in.Graph.N(), edgeCount(in))
	writeNumberedEdges(w, in, "", " 1")
	return nil
}
