package codec

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// The headings of Hüffner's sections, in lower case.
const (
	sectionTitle       = "graph name"
	sectionVertexCount = "number of vertices"
	sectionEdgeCount   = "number of edges"
	sectionNames       = "vertex names"
	sectionEdges       = "edges"
	sectionEnd         = "eof"
)

// huffnerSection returns the section that a line starts, or "".
func huffnerSection(line []byte) string {
	heading, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("#"))
	if !ok {
		return ""
	}
	switch name := strings.ToLower(strings.Join(strings.Fields(string(heading)), " ")); name {
	case sectionTitle, sectionVertexCount, sectionEdgeCount, sectionNames, sectionEdges, sectionEnd:
		return name
	}
	return ""
}

type huffnerReader struct {
	builder
	dictionary
	vertexCount, edgeCount header
	listed                 bool // whether the file has listed its vertices
}

func readHuffner(s *source) (*Instance, error) {
	r := &huffnerReader{builder: builder{source: s}}
	section, hasEdges := "", false
	for s.Scan() {
		if next := huffnerSection(s.Text); next != "" {
			section, hasEdges = next, hasEdges || next == sectionEdges
		} else if s.words = text.Words(s.words[:0], s.Text); len(s.words) > 0 {
			if err := r.readLine(section); err != nil {
				return nil, err
			}
		}
	}
	if r.vertexCount.line > 0 {
		if err := s.checkCount(r.vertexCount.line, r.vertexCount.n, len(r.names), "vertices"); err != nil {
			return nil, err
		}
	}
	if !hasEdges {
		return nil, s.errorAt(0, `found no section "# Edges": is the file cut off?`)
	}
	if r.edgeCount.line > 0 {
		if err := s.checkCount(r.edgeCount.line, r.edgeCount.m, r.count, "edges"); err != nil {
			return nil, err
		}
	}
	if section != sectionEnd {
		s.warn(0, `found no line "# EOF": is the file cut off?`)
	}
	return r.build(len(r.names), r.names)
}

func (r *huffnerReader) readLine(section string) (err error) {
	switch words := r.words; {
	case section == sectionTitle, section == "" && r.skipTitle():
	case section == sectionVertexCount && len(words) == 1 && r.vertexCount.line == 0:
		r.vertexCount, err = r.parseHeader(words[0], []byte("0"))
	case section == sectionEdgeCount && len(words) == 1 && r.edgeCount.line == 0:
		r.edgeCount, err = r.parseHeader([]byte("0"), words[0])
	case section == sectionNames && len(words) == 1:
		r.listed = true
		err = r.checkSize(r.Number, int64(r.intern(words[0]))+1, 0)
	case section == sectionEdges && len(words) == 2:
		for _, name := range words {
			if _, known := r.find(name); r.listed && !known {
				return r.errorf(`vertex %s is not under "# Vertex names"`, text.Quote(name))
			}
		}
		err = r.addValued(r.intern(words[0]), r.intern(words[1]), nil)
	default:
		err = r.errorf("%s does not belong in the section %q", text.Quote(r.Text), section)
	}
	return err
}

func writeHuffner(w *bufio.Writer, in *Instance) error {
	fmt.Fprintf(w, "# Graph Name\ngraph\n# Number of Vertices\n%d\n# Number of Edges\n%d\n# Vertex names\n", in.Graph.N(), edgeCount(in))
	for v := range int32(in.Graph.N()) {
		name := in.Name(v)
		if text.IsRemark([]byte(name)) || strings.ContainsFunc(name, unicode.IsSpace) {
			return fmt.Errorf("%s cannot hold the name %q", Huffner, name)
		}
		fmt.Fprintln(w, name)
	}
	fmt.Fprintln(w, "# Edges")
	for e := range edgesAndLoops(in) {
		fmt.Fprintln(w, in.Name(e.U), in.Name(e.V))
	}
	fmt.Fprintln(w, "# EOF")
	return nil
}
