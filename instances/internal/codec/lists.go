package codec

import (
	"bytes"
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A listBuilder takes a file whose lines each give a vertex and some neighbours.
type listBuilder struct {
	builder
	namer
}

func (b *listBuilder) addList(vertex []byte, neighbors [][]byte, value []byte) error {
	if len(vertex) == 0 {
		return b.errorf("%s names no vertex", text.Quote(b.Text))
	}
	u := b.key(vertex, b.hash(vertex))
	b.isolated = append(b.isolated, u)
	for _, name := range neighbors {
		if len(name) == 0 {
			continue
		}
		if err := b.addValued(u, b.key(name, b.hash(name)), value); err != nil {
			return err
		}
	}
	return b.checkSize(b.Number, int64(len(b.names)), int64(len(b.isolated)))
}

func (b *listBuilder) instance() (*Instance, error) {
	numbers := b.renumber(b.edges())
	return b.build(len(numbers)+len(b.names), b.vertexNames(numbers))
}

// readSIF reads Cytoscape's "SOURCE KIND TARGET...". If the file has a tab, names may hold spaces.
func readSIF(s *source) (*Instance, error) {
	b, separator := &listBuilder{builder: builder{source: s}}, byte(text.Blanks)
	if lines, _ := s.Peek(sampleLines); slices.ContainsFunc(lines, func(l text.Line) bool { return bytes.ContainsRune(bytes.TrimSpace(l.Text), '\t') }) {
		separator = '\t'
	}
	rows := &rowReader{source: s, separator: separator, spaced: true}
	for first := true; rows.scan(); first = false {
		fields := rows.fields
		if _, _, named := endColumns(fields); first && named {
			s.note(s.Number, "skipped %s as a header", text.Quote(s.Text))
			continue
		}
		if len(fields) == 2 {
			return nil, s.errorf(`expected "SOURCE KIND TARGET...", found %s: for an edge list, pass --format %s`, text.Quote(s.Text), Edges)
		}
		if err := b.addList(fields[0], fields[min(2, len(fields)):], field(fields, 1)); err != nil {
			return nil, err
		}
	}
	if b.weights = false; rows.err != nil {
		return nil, rows.err
	}
	return b.instance()
}

// lglVertex returns the name in a line "# NAME" of the Large Graph Layout, which the neighbours follow.
func lglVertex(line []byte) ([]byte, bool) {
	name, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("#"))
	return bytes.TrimSpace(name), ok
}

// isLGL looks for two such lines, and otherwise for one name a line, maybe with a weight.
// Where names are numbers, lines with weights could as well be edges below comments.
func isLGL(lines []text.Line) bool {
	vertices, lone, others := 0, 0, 0
	for _, line := range lines {
		name, starts := lglVertex(line.Text)
		switch words := text.Words(nil, line.Text); {
		case starts && len(name) > 0:
			vertices++
		case len(words) == 0:
		case vertices == 0 || len(words) > 1 && !isNumber(words[len(words)-1]) && len(words) > 3:
			return false
		case len(words) == 1 || !isCount(words[0]) && isNumber(words[len(words)-1]) && len(words) == 2:
			lone++
		default:
			others++
		}
	}
	return vertices > 1 && lone > others && 2*vertices > min(lone, 20)/4 && !text.IsRemark(lines[min(1, len(lines)-1)].Text)
}

func readLGL(s *source) (*Instance, error) {
	b := &listBuilder{builder: builder{source: s}}
	var vertex []byte
	for s.Scan() {
		name, starts := lglVertex(s.Text)
		words := text.Words(s.words[:0], s.Text)
		if starts {
			vertex = append(vertex[:0], name...)
		} else if len(words) == 0 {
			continue
		}
		if hasSpace(vertex) || len(words) > 2 || len(words) == 2 && !isNumber(words[1]) {
			return nil, s.errorf("a name with spaces, as in %s, cannot be told from a name and a weight: save the graph as GraphML or GML", text.Quote(s.Text))
		}
		if err := b.addList(vertex, words[:min(1, len(words))], field(words, 1)); err != nil {
			return nil, err
		}
	}
	return b.instance()
}
