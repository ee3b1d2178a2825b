package codec

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// An object is a JSON object whose values are yet to be read.
type object map[string]json.RawMessage

// text returns the first of some keys that the object has, as a name.
func (o object) text(keys ...string) string {
	for _, key := range keys {
		if name := scalar(o[key]); name != "" {
			return name
		}
	}
	return ""
}

// scalar returns a string's text, and any other value as it is spelled, without blanks. Null is empty.
func scalar(raw json.RawMessage) (name string) {
	if json.Unmarshal(raw, &name) != nil {
		var compact bytes.Buffer
		_ = json.Compact(&compact, raw) // It is empty or valid.
		name = compact.String()
	}
	return name
}

// decodeAs reports whether a value has the shape of T.
func decodeAs[T any](raw json.RawMessage) (value T, ok bool) {
	return value, len(raw) > 0 && string(raw) != "null" && json.Unmarshal(raw, &value) == nil
}

type jsonReader struct{ declared }

// readJSON reads node-link data as networkx, D3, Cytoscape and graphology write it, networkx's
// adjacency data, a table of pandas, a list of pairs, or each vertex with a list of its neighbours.
func readJSON(s *source) (*Instance, error) {
	document, err := s.readAll()
	if err != nil {
		return nil, err
	}
	var raw json.RawMessage
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(document, &raw)); ok {
		if syntax.Offset >= int64(len(document)) {
			return nil, s.errorAt(0, "the JSON has no end: is the file cut off?")
		}
		return nil, s.errorAt(1+bytes.Count(document[:max(syntax.Offset-1, 0)], []byte("\n")), "not valid JSON: %w", syntax)
	}
	s.Number = 0 // A fault is now one of the whole file.
	r := &jsonReader{declared{builder: builder{source: s}}}
	top, _ := decodeAs[object](raw)
	for _, key := range []string{"graph", "elements"} {
		if inner, ok := decodeAs[object](top[key]); top["nodes"] == nil && ok {
			top = inner
		}
	}
	edges := slices.Concat(top["links"], top["edges"])
	switch {
	case top["nodes"] != nil && (edges != nil || top["adjacency"] != nil):
		err = r.readNodeLink(top, edges)
	case top["elements"] != nil || edges != nil && edges[0] == '[' && top["_subgraph_cnt"] == nil:
		err = r.readRows(slices.Concat(top["elements"], edges))
	case top == nil:
		err = r.readRows(raw)
	default:
		err = r.readKeyed(top)
	}
	if err != nil {
		return nil, err
	}
	if top["nodes"] == nil {
		r.listed = nil
	}
	r.directed = string(top["directed"]) == "true"
	return r.instance(top["multigraph"] == nil) // networkx's ids are its names
}

func (r *jsonReader) unknownShape() error {
	return r.errorf(`this JSON is no graph that graphsep knows: expected "nodes" and "links" or "edges", with "source" and "target"`)
}

// item returns the fields of a node or an edge, with those that Cytoscape and graphology nest.
func item(raw json.RawMessage) object {
	fields, ok := decodeAs[object](raw)
	if !ok {
		return object{"id": raw}
	}
	for _, key := range []string{"attributes", "data"} {
		inner, _ := decodeAs[object](fields[key])
		for name, value := range inner {
			if fields[name] == nil {
				fields[name] = value
			}
		}
	}
	return fields
}

func (r *jsonReader) readNodeLink(top object, edges json.RawMessage) error {
	nodes, ok := decodeAs[[]json.RawMessage](top["nodes"])
	if !ok {
		return r.unknownShape()
	}
	ids := make([]string, len(nodes))
	for i, raw := range nodes {
		node := item(raw)
		ids[i] = cmp.Or(node.text("id", "key"), strconv.Itoa(i))
		if _, err := r.declare(ids[i], node.text("name", "label")); err != nil {
			return err
		}
	}
	if lists, ok := decodeAs[[][]object](top["adjacency"]); ok && len(lists) == len(ids) {
		r.mirrored = true
		for i, list := range lists {
			for _, neighbor := range list {
				if err := r.join(ids[i], neighbor.text("id"), r.value(neighbor)); err != nil {
					return err
				}
			}
		}
		return nil
	}
	rows, err := r.rows(edges)
	// In D3's older form, edges give the places of their ends in the list of nodes.
	byPlace, unknown := true, false
	for _, row := range rows {
		for _, end := range row[:2] {
			_, known := r.find([]byte(end))
			place, numeric := text.Count([]byte(end))
			byPlace, unknown = byPlace && numeric && place < int64(len(ids)), unknown || !known
		}
	}
	for i := 0; i < len(rows) && err == nil; i++ {
		row := rows[i]
		for j := 0; j < 2 && byPlace && unknown; j++ {
			place, _ := strconv.Atoi(row[j])
			row[j] = ids[place]
		}
		err = r.join(row[0], row[1], row[2])
	}
	return err
}

func (r *jsonReader) value(fields object) string {
	var best attribute
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		best.offer(r.valueRank(name), scalar(fields[name]))
	}
	return best.value
}

// ends returns the keys of an edge's two ends.
func (r *jsonReader) ends(fields object) (from, to string, ok bool) {
	if columns := r.options.Columns; columns != nil {
		r.options.Report.Columns = columns
		return columns[0], columns[1], fields[columns[0]] != nil && fields[columns[1]] != nil
	}
	if fields["source"] != nil && fields["target"] != nil {
		return "source", "target", true
	}
	var keys [][]byte
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		keys = append(keys, []byte(key))
	}
	i, j, ok := endColumns(keys)
	return string(field(keys, i)), string(field(keys, j)), ok
}

// rows returns the two ends and the value of each edge of a list. Cytoscape may list nodes among them.
func (r *jsonReader) rows(list json.RawMessage) (rows [][3]string, err error) {
	edges, ok := decodeAs[[]json.RawMessage](list)
	if !ok {
		return nil, r.unknownShape()
	}
	for _, raw := range edges {
		if tuple, ok := decodeAs[[]json.RawMessage](raw); ok && len(tuple) == 2 {
			rows = append(rows, [3]string{scalar(tuple[0]), scalar(tuple[1])})
			continue
		} else if ok && len(tuple) == 3 && len(edges) != 3 { // Three by three may be a matrix.
			rows = append(rows, [3]string{scalar(tuple[0]), scalar(tuple[1]), cmp.Or(r.value(item(tuple[2])), scalar(tuple[2]))})
			continue
		}
		fields := item(raw)
		if from, to, ok := r.ends(fields); ok {
			rows = append(rows, [3]string{item(fields[from]).text("id"), item(fields[to]).text("id"), r.value(fields)})
		} else if fields["data"] == nil {
			return nil, r.unknownShape()
		} else if _, err := r.declare(fields.text("id"), fields.text("name", "label")); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func (r *jsonReader) readRows(list json.RawMessage) error {
	rows, err := r.rows(list)
	for i := 0; i < len(rows) && err == nil; i++ {
		err = r.join(rows[i][0], rows[i][1], rows[i][2])
	}
	return err
}

// readKeyed reads the columns of a table, each by its row labels; or else lists of neighbours.
func (r *jsonReader) readKeyed(top object) (err error) {
	if from, to, ok := r.ends(top); ok {
		columns := map[string]object{}
		for name, raw := range top {
			if columns[name], ok = decodeAs[object](raw); !ok {
				return r.unknownShape()
			}
		}
		for _, label := range slices.SortedFunc(maps.Keys(columns[from]), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }) {
			fields := object{}
			for name, column := range columns {
				fields[name] = column[label]
			}
			err = cmp.Or(err, r.join(fields.text(from), fields.text(to), r.value(fields)))
		}
		return err
	}
	r.mirrored = true
	for _, name := range slices.Sorted(maps.Keys(top)) {
		neighbors, ok := decodeAs[[]json.RawMessage](top[name])
		if _, err = r.declare(name, ""); err != nil || !ok {
			return cmp.Or(err, r.unknownShape())
		}
		for _, raw := range neighbors {
			if top[scalar(raw)] == nil { // Any other object of lists would pass for a graph.
				return r.unknownShape()
			}
			if err := r.join(name, scalar(raw), ""); err != nil {
				return err
			}
		}
	}
	return nil
}
