package instances

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

type graphMLReader struct {
	builder
	dictionary
	decoder  *xml.Decoder
	declared []bool // for each vertex, whether it has a <node>
	graphs   int    // not counting those nested in a node
	nesting  int    // open <graph> elements
	counts   header
	directed bool
}

func readGraphML(s *source) (*Instance, error) {
	r := &graphMLReader{builder: builder{source: s}, decoder: xml.NewDecoder(s.Reader())}
	// Whatever the file declares, the scanner has made it UTF-8.
	r.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := r.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = r.start(token)
		case xml.EndElement:
			if strings.EqualFold(token.Name.Local, "graph") {
				r.nesting--
			}
		}
		if errors.Is(err, io.EOF) {
			return r.instance()
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			if syntax.Msg == "unexpected EOF" {
				return nil, s.errorAt(0, "the XML has no end: is the file cut off?")
			}
			return nil, s.errorAt(syntax.Line, "not valid XML: %.200s", syntax.Msg)
		}
		if _, ours := errors.AsType[*ParseError](err); err != nil && !ours {
			err = s.errorf("%w", err)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *graphMLReader) start(element xml.StartElement) error {
	attribute := func(name string) string {
		for _, a := range element.Attr {
			if strings.EqualFold(a.Name.Local, name) {
				return a.Value
			}
		}
		return ""
	}
	switch strings.ToLower(element.Name.Local) {
	case "key":
		r.weights = r.weights || strings.EqualFold(attribute("attr.name"), "weight")
		return r.decoder.Skip()
	case "data":
		return r.decoder.Skip() // it may hold any XML, with nodes of its own
	case "graph":
		r.directed = r.directed || strings.EqualFold(attribute("edgedefault"), "directed")
		if r.nesting++; r.nesting > 1 {
			return nil
		}
		if r.graphs++; r.graphs > 1 {
			return r.errorf("a second graph: the file must hold one")
		}
		if n, m := attribute("parse.nodes"), attribute("parse.edges"); n != "" && m != "" {
			var err error
			r.counts, err = r.parseHeader([]byte(n), []byte(m))
			return err
		}
	case "node":
		v, err := r.vertex(attribute("id"), "<node> has no id")
		if err == nil {
			r.declared[v] = true
		}
		return err
	case "edge":
		r.directed = r.directed || strings.EqualFold(attribute("directed"), "true")
		u, err := r.vertex(attribute("source"), "<edge> has no source")
		if err != nil {
			return err
		}
		v, err := r.vertex(attribute("target"), "<edge> has no target")
		if err != nil {
			return err
		}
		return r.add(u, v)
	case "hyperedge":
		return r.errorf("a graph cannot hold a <hyperedge>")
	}
	return nil
}

func (r *graphMLReader) vertex(id, missing string) (int32, error) {
	if id == "" {
		return 0, r.errorf("%s", missing)
	}
	v := r.intern([]byte(id))
	if int(v) == len(r.declared) {
		r.declared = append(r.declared, false)
	}
	return v, r.checkSize(r.Number, int64(len(r.names)), 0)
}

func (r *graphMLReader) instance() (*Instance, error) {
	if r.graphs == 0 {
		return nil, r.errorAt(0, "found no <graph>")
	}
	if c := r.counts; c.line > 0 {
		if err := r.checkCount(c.line, c.n, len(r.names), "vertices"); err != nil {
			return nil, err
		}
		if err := r.checkCount(c.line, c.m, r.count, "edges"); err != nil {
			return nil, err
		}
	}
	if v := slices.Index(r.declared, false); v >= 0 {
		r.warn(0, "an edge names %s, which has no <node>: added it, and any others like it", text.Quote([]byte(r.names[v])))
	}
	if r.directed {
		r.warn(0, "ignored the directions of the edges")
	}
	return r.build(len(r.names), r.names)
}

func writeGraphML(w *bufio.Writer, in *Instance) error {
	ids := make([]string, in.Graph.N())
	fmt.Fprint(w, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n", `<graph edgedefault="undirected">`, "\n")
	for v := range ids {
		name := in.Name(int32(v))
		if name == "" || strings.ContainsFunc(name, notInXML) {
			return fmt.Errorf("GraphML cannot hold the name %q", name)
		}
		var id strings.Builder
		xml.Escape(&id, []byte(name))
		ids[v] = id.String()
		fmt.Fprintf(w, "<node id=\"%s\"/>\n", ids[v])
	}
	for e := range edgesAndLoops(in) {
		fmt.Fprintf(w, "<edge source=\"%s\" target=\"%s\"/>\n", ids[e.U], ids[e.V])
	}
	fmt.Fprint(w, "</graph>\n</graphml>\n")
	return nil
}

func notInXML(r rune) bool {
	return (r < ' ' && r != '\t' && r != '\n' && r != '\r') || r == 0xfffe || r == 0xffff
}
