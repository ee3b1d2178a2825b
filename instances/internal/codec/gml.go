package codec

import (
	"bytes"
	"cmp"
	"html"
	"io"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A gmlReader reads the Graph Modelling Language: pairs of a key and a value, which may be a list of such pairs in brackets.
type gmlReader struct {
	declared
	rest []byte // of the current line
}

// A gmlItem is a node or an edge.
type gmlItem struct {
	fields map[string]string
	attribute
}

func readGML(s *source) (*Instance, error) {
	r := &gmlReader{declared: declared{builder: builder{source: s}}}
	var path []string // the keys of the open lists
	item, graphs := gmlItem{fields: map[string]string{}}, 0
	for {
		key, _, err := r.token()
		if err == io.EOF && len(path) == 0 && graphs > 0 { //nolint:errorlint // token does not wrap it
			return r.instance(true)
		}
		var value string
		var quoted bool
		if err == nil && key != "]" {
			value, quoted, err = r.token()
		}
		inGraph := len(path) > 0 && path[0] == "graph"
		switch lower := strings.ToLower(key); {
		case err == io.EOF && graphs == 0: //nolint:errorlint // token does not wrap it
			err = s.errorAt(0, `found no "graph ["`)
		case err == io.EOF: //nolint:errorlint // token does not wrap it
			err = s.errorAt(0, "the GML graph has no end: is the file cut off?")
		case err != nil:
		case key == "[" || key == "]" && len(path) == 0 || value == "]" && !quoted:
			err = s.errorf("not valid GML: a key and its value must come before %s", text.Quote([]byte(cmp.Or(value, key))))
		case key == "]":
			if inGraph && len(path) == 2 {
				err = r.addItem(path[1], item)
				clear(item.fields)
				item.attribute = attribute{}
			}
			path = path[:len(path)-1]
		case value == "[" && !quoted:
			if path = append(path, lower); len(path) == 1 && lower == "graph" {
				graphs++
			}
			if graphs > 1 {
				err = s.errorf("a second graph: the file must hold one")
			}
		case inGraph && len(path) == 1:
			r.directed = r.directed || lower == "directed" && value == "1"
		case inGraph && len(path) == 2:
			item.fields[lower] = cmp.Or(item.fields[lower], value)
			item.offer(r.valueRank(key), value)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *gmlReader) addItem(kind string, item gmlItem) (err error) {
	switch f := item.fields; kind {
	case "node":
		// igraph has its names under "name", and networkx under "label".
		_, err = r.declare(f["id"], cmp.Or(f["label"], f["name"]))
	case "edge":
		err = r.join(f["source"], f["target"], item.value)
	}
	return err
}

// token returns the next word, bracket or string.
func (r *gmlReader) token() (token string, quoted bool, err error) {
	for r.rest = bytes.TrimSpace(r.rest); len(r.rest) == 0 || r.rest[0] == '#'; r.rest = bytes.TrimSpace(r.Text) {
		if !r.Scan() {
			return "", false, io.EOF
		}
		if text.IsRemark(r.Text) {
			r.Text = nil
		}
	}
	if r.rest[0] != '"' {
		end := 1
		for r.rest[0] != '[' && r.rest[0] != ']' && end < len(r.rest) && r.rest[end] > ' ' && !strings.ContainsRune(`[]"`, rune(r.rest[end])) {
			end++
		}
		token, r.rest = string(r.rest[:end]), r.rest[end:]
		return token, false, nil
	}
	var whole []byte
	for rest, start := r.rest[1:], r.Number; ; rest = r.Text {
		part, after, closed := bytes.Cut(rest, []byte(`"`))
		if whole = append(whole, part...); closed {
			r.rest = after
			return html.UnescapeString(string(whole)), true, nil
		}
		if whole = append(whole, '\n'); len(whole) > r.options.Limits.LineBytes || !r.Scan() {
			return "", false, r.errorAt(start, "a quote is not closed: is the file cut off?")
		}
	}
}
