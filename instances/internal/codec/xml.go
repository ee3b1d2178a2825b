package codec

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// An xmlReader reads GraphML, Gephi's GEXF and Cytoscape's XGMML. All have a <graph> of <node> and <edge> elements.
type xmlReader struct {
	declared
	decoder *xml.Decoder
	root    string
	graphs  int // not counting those nested in a node
	nesting int // open <graph> elements
	header  header
	// keys gives the name of each attribute by its id. For edges the id starts with "edge".
	keys  map[string]string
	class string // of GEXF's open <attributes>
	usual attribute
	// nodes holds the open <node> elements, and edge the open <edge>.
	nodes []int32
	edge  *xmlEdge
	named bool // whether nodes have an attribute "name"
}

type xmlEdge struct {
	source, target string
	attribute
}

// xmlData is the content of GraphML's <data> or <key>. yEd nests its labels there.
type xmlData struct {
	Text    string `xml:",chardata"`
	Default string `xml:"default"`
	Shapes  []struct {
		Labels []string `xml:"NodeLabel"`
	} `xml:",any"`
}

func readXML(s *source) (*Instance, error) {
	r := &xmlReader{declared: declared{builder: builder{source: s}}, decoder: xml.NewDecoder(s.Reader()), keys: map[string]string{}}
	// Whatever the file declares, the scanner has made it UTF-8.
	r.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := r.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = r.start(token)
		case xml.EndElement:
			err = r.end(strings.ToLower(token.Name.Local))
		}
		if errors.Is(err, io.EOF) {
			return r.result()
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			if syntax.Msg == "unexpected EOF" {
				return nil, s.errorAt(0, "the XML has no end: is the file cut off?")
			}
			return nil, s.errorAt(syntax.Line, "not valid XML: %.200s", syntax.Msg)
		}
		if _, ours := errors.AsType[*Error](err); err != nil && !ours {
			err = s.errorf("%w", err)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *xmlReader) start(element xml.StartElement) (err error) {
	get := func(name string) string {
		for _, a := range element.Attr {
			if strings.EqualFold(a.Name.Local, name) {
				return a.Value
			}
		}
		return ""
	}
	kind := strings.ToLower(element.Name.Local)
	r.root = cmp.Or(r.root, kind)
	var data xmlData
	switch kind {
	case "key":
		name := cmp.Or(get("attr.name"), get("id"))
		r.keys[get("id")], r.keys["edge"+get("id")] = name, name
		if err = r.decoder.DecodeElement(&data, &element); get("for") == "edge" && data.Default != "" {
			r.usual.offer(r.valueRank(name), data.Default)
		}
	case "attributes":
		r.class = strings.TrimPrefix(get("class"), "node")
	case "attribute":
		r.keys[r.class+get("id")] = get("title")
	case "data": // It may hold any XML, with nodes of its own.
		err = r.decoder.DecodeElement(&data, &element)
		r.attribute(get("key"), data.Text)
		for _, shape := range data.Shapes {
			if last := len(r.nodes) - 1; last >= 0 && r.edge == nil && r.labels[r.nodes[last]] == "" {
				r.label(r.nodes[last], strings.Join(shape.Labels, " "))
			}
		}
	case "attvalue":
		r.attribute(cmp.Or(get("for"), get("id")), get("value"))
	case "att":
		r.attribute(get("name"), get("value"))
	case "graph":
		r.directed = r.directed || strings.EqualFold(get("edgedefault")+get("defaultedgetype"), "directed")
		if r.nesting++; r.nesting > 1 {
			return nil
		}
		if r.graphs++; r.graphs > 1 {
			return r.errorf("a second graph: the file must hold one")
		}
		if n, m := get("parse.nodes"), get("parse.edges"); n != "" && m != "" {
			r.header, err = r.parseHeader([]byte(n), []byte(m))
		}
	case "node":
		if get("href") != "" { // XGMML's reference to a node that stands elsewhere
			return r.decoder.Skip()
		}
		var v int32
		v, err = r.declare(get("id"), get("label"))
		r.nodes = append(r.nodes, v)
	case "edge":
		if get("href") != "" {
			return r.decoder.Skip()
		}
		if r.edge != nil {
			return r.errorf("an <edge> within an <edge>")
		}
		r.directed = r.directed || strings.EqualFold(get("directed"), "true")
		r.edge = &xmlEdge{source: get("source"), target: get("target")}
		if weight := get("weight"); weight != "" {
			r.edge.offer(r.valueRank("weight"), weight)
		}
	case "hyperedge":
		return r.errorf("a graph cannot hold a <hyperedge>")
	}
	return err
}

// attribute takes a value of the open edge or node.
func (r *xmlReader) attribute(key, value string) {
	if r.edge != nil {
		r.edge.offer(r.valueRank(cmp.Or(r.keys["edge"+key], key)), value)
	} else if name, last := strings.ToLower(cmp.Or(r.keys[key], key)), len(r.nodes)-1; last >= 0 {
		if v := r.nodes[last]; name == "name" && r.root == "graphml" || (name == "label" || name == "name") && r.labels[v] == "" {
			r.named = r.named || name == "name"
			r.label(v, value)
		}
	}
}

func (r *xmlReader) end(kind string) error {
	switch kind {
	case "graph":
		r.nesting--
	case "node":
		r.nodes = r.nodes[:len(r.nodes)-1]
	case "edge":
		e := r.edge
		r.edge = nil
		e.offer(r.usual.rank, r.usual.value)
		if r.root == "gexf" && r.options.Values >= signs { // Gephi leaves out a weight of 1.
			e.value = cmp.Or(e.value, "1")
		}
		return r.join(e.source, e.target, e.value)
	}
	return nil
}

func (r *xmlReader) result() (*Instance, error) {
	if r.graphs == 0 {
		return nil, r.errorAt(0, "found no <graph>")
	}
	if h := r.header; h.line > 0 {
		if err := cmp.Or(r.checkCount(h.line, h.n, len(r.names), "vertices"), r.checkCount(h.line, h.m, r.count, "edges")); err != nil {
			return nil, err
		}
	}
	return r.instance(r.root != "graphml" || r.named && r.counts("n"))
}
