package codec

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// A pajekReader reads Pajek's sections: *Vertices, and then *Edges, *Arcs, their lists, or *Matrix.
type pajekReader struct {
	numbered
	labels  map[int32]string
	section string
	// firstMode is the number of vertices in the first mode of a two-mode network, or 0.
	firstMode int
	cells     int // of a matrix, so far
}

func readPajek(s *source) (*Instance, error) {
	r := &pajekReader{numbered: numbered{builder: builder{source: s}}, labels: map[int32]string{}}
	for s.Scan() {
		if text.IsRemark(s.Text) {
			continue
		}
		fields, err := text.Fields(s.words[:0], s.Text, text.Blanks)
		if err != nil && r.section == "*vertices" { // A stray quote is part of a label.
			fields, err = text.Words(nil, s.Text), nil
		}
		switch s.words = fields; {
		case len(fields) > 0 && bytes.HasPrefix(fields[0], []byte("*")):
			err = r.startSection(strings.ToLower(string(fields[0])), fields[1:])
		case err != nil:
			err = s.errorf("%w: %s", err, text.Quote(s.Text))
		case len(fields) > 0:
			err = r.readLine(fields)
		}
		if err != nil {
			return nil, err
		}
	}
	if r.line == 0 {
		return nil, s.errorAt(0, `found no line "*Vertices COUNT"`)
	}
	if err := r.startSection("*end", nil); err != nil {
		return nil, err
	}
	return r.result()
}

func (r *pajekReader) startSection(name string, rest [][]byte) (err error) {
	if rows := cmp.Or(r.firstMode, r.n); r.section == "*matrix" {
		if err := r.checkCount(r.line, rows*(r.n-r.firstMode), r.cells, "matrix entries"); err != nil {
			return err
		}
	}
	switch {
	case r.section == "*partition" && name == "*vertices": // the vertices of a partition or a vector
		return nil
	case name == "*partition", name == "*vector", name == "*permutation", name == "*cluster":
		name = "*partition"
	case name == "*vertices" && r.line > 0:
		return r.errorf("a second network: the file must hold one")
	case name == "*vertices":
		if r.header, err = r.parseHeader(field(rest, 0), []byte("0")); isCount(field(rest, 1)) {
			first, _ := text.Count(rest[1])
			r.firstMode = int(min(first, int64(r.n)))
		}
	case !slices.Contains([]string{"*network", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix", "*end"}, name):
		return r.errorf("%s is no section of a Pajek network", text.Quote([]byte(name)))
	}
	r.section, r.cells = name, 0
	return err
}

func (r *pajekReader) readLine(fields [][]byte) error {
	switch r.section {
	case "*partition":
		return nil
	case "", "*network":
		if r.skipTitle() {
			return nil
		}
		return r.errorf(`expected "*Vertices COUNT" before %s`, text.Quote(r.Text))
	case "*matrix":
		return r.readCells(fields)
	}
	if relation, ok := bytes.CutSuffix(fields[0], []byte(":")); ok && isCount(relation) && len(fields) > 1 {
		fields = fields[1:]
	}
	u, err := r.id(fields[0])
	switch {
	case err != nil:
	case r.section == "*vertices":
		r.labels[u] = string(field(fields, 1))
	case strings.HasSuffix(r.section, "list"):
		for i := 1; i < len(fields) && err == nil; i++ {
			var v int32
			if v, err = r.id(fields[i]); err == nil {
				err = r.addValued(u, v, nil)
			}
		}
	default:
		var v int32
		if u, v, err = r.ends(fields); err == nil {
			err = r.addValued(u, v, field(fields, 2))
		}
	}
	return err
}

func (r *pajekReader) readCells(fields [][]byte) error {
	columns := r.n - r.firstMode
	for _, cell := range fields {
		x, ok := text.Number(cell)
		if !ok || r.cells >= cmp.Or(r.firstMode, r.n)*columns {
			return r.errorf("%s is no number, or is beyond the matrix", text.Quote(cell))
		}
		if r.cells++; x != 0 {
			r.mirrored = true
			if err := r.addValued(int32((r.cells-1)/columns+1), int32((r.cells-1)%columns+r.firstMode+1), cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// result numbers the vertices, and then lets a declared builder choose their names.
func (r *pajekReader) result() (*Instance, error) {
	if len(r.labels) == 0 {
		return r.instance(nil)
	}
	first := int32(1)
	if r.zeroLine > 0 {
		first = 0
	}
	b := declared{builder: r.builder, labels: make([]string, r.n)}
	b.names = numerals(r.n, func(v int) int { return v + int(first) })
	for id, label := range r.labels {
		b.label(id-first, label)
	}
	edges := b.edges()
	for i, e := range edges {
		edges[i] = graph.Edge{U: e.U - first, V: e.V - first}
	}
	return b.instance(true)
}
