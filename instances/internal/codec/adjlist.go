package codec

import (
	"bytes"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// writtenByNetworkx looks for the comment "# GMT DATE" above networkx's adjacency lists.
func writtenByNetworkx(lines []text.Line) bool {
	return slices.ContainsFunc(lines[:min(3, len(lines))], func(l text.Line) bool { return bytes.HasPrefix(l.Text, []byte("# GMT ")) })
}

// listFields splits "a b c", "a: b c" or "a: [b, c]".
func listFields(fields [][]byte, line []byte, separator byte) (list [][]byte) {
	head, rest, found := bytes.Cut(line, []byte(":"))
	if words := text.Words(nil, head); !found || len(words) != 1 || len(rest) > 0 && rest[0] > ' ' && separator != text.Blanks || bytes.ContainsAny(head, ",;\"") {
		return fields
	} else if list = words; len(rest) > 0 && rest[0] > ' ' && !isCount(words[0]) {
		return fields // a name with a colon
	}
	return append(list, bytes.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(" \t,;[]", r) })...)
}

// readAdjacencyList reads a vertex and its neighbours on each line.
func readAdjacencyList(s *source) (*Instance, error) {
	b, rows := &listBuilder{builder: builder{source: s, mirrored: true}}, newRowReader(s)
	networkx := writtenByNetworkx(s.Peeked())
	if networkx {
		if rows.separator = text.Blanks; slices.ContainsFunc(s.Peeked(), func(l text.Line) bool { return bytes.HasSuffix(l.Text, []byte("}")) }) {
			return b.readMultiline()
		}
	}
	colons := hasColons(rows.sample)
	for first := true; rows.scan(); first = false {
		if first && colons && !bytes.Contains(s.Text, []byte(":")) && s.skipTitle() {
			continue
		}
		fields := listFields(rows.fields, s.Text, rows.separator)
		if err := b.addList(fields[0], fields[1:], nil); err != nil {
			return nil, err
		}
	}
	if rows.err != nil {
		return nil, rows.err
	}
	lines := len(b.isolated)
	in, err := b.instance()
	if err == nil && networkx && in.Graph.N() != lines {
		return nil, s.errorAt(0, "networkx writes a line for each vertex, but there are %d lines and %d names: "+
			"names with spaces cannot be told apart here, so save the graph as GraphML or GML", lines, in.Graph.N())
	}
	return in, err
}

// readMultiline reads networkx's "VERTEX DEGREE", and then that many lines "NEIGHBOUR {DATA}".
func (b *listBuilder) readMultiline() (*Instance, error) {
	var vertex []byte
	var left int64
	for b.Scan() {
		if text.IsRemark(b.Text) {
			continue
		}
		var err error
		line := bytes.TrimSpace(b.Text)
		if name, _, found := bytes.Cut(line, []byte(" {")); left > 0 && found {
			left, err = left-1, b.addList(vertex, [][]byte{name}, b.dictValue(line))
		} else if space := bytes.LastIndexByte(line, ' '); left == 0 && space > 0 {
			vertex = append(vertex[:0], line[:space]...)
			if left, err = b.parseCount(line[space+1:]); err == nil {
				err = b.addList(vertex, nil, nil)
			}
		} else {
			err = b.errorf(`expected "VERTEX DEGREE" and that many "NEIGHBOUR {DATA}", found %s`, text.Quote(line))
		}
		if err != nil {
			return nil, err
		}
	}
	if left > 0 {
		return nil, b.errorAt(0, "the last vertex lacks %d neighbours: is the file cut off?", left)
	}
	return b.instance()
}

// dictValue returns the weight or sign among networkx's "{'name': value, ...}" at the end of a line, if that is wanted.
func (s *source) dictValue(line []byte) []byte {
	if s.options.Values < signs {
		return nil
	}
	var best attribute
	_, dict, _ := bytes.Cut(line, []byte("{"))
	for entry := range strings.SplitSeq(strings.TrimSuffix(strings.TrimSpace(string(dict)), "}"), ",") {
		name, value, _ := strings.Cut(entry, ":")
		best.offer(s.valueRank(strings.Trim(name, ` '"`)), strings.Trim(value, ` '"`))
	}
	return []byte(best.value)
}

// isAdjacencyList takes rows of several lengths, each for another vertex, for lists of
// neighbours if nothing else explains them.
func isAdjacencyList(rows []row, all bool) bool {
	if hasColons(rows) {
		return true
	}
	heads, lengths := map[string]int{}, map[int]bool{}
	for i, r := range rows {
		heads[string(r.fields[0])], lengths[len(r.fields)] = i, true
	}
	if len(heads) < len(rows) || len(lengths) < 2 {
		return false
	}
	further, strangers, oneWay := 0, 0, 0
	for _, r := range rows {
		for j, name := range r.fields[1:] {
			i, known := heads[string(name)]
			if isCount(name) != isCount(r.fields[0]) && !known || j > 0 && bytes.Equal(name, r.fields[0]) && len(lengths) < 4 {
				return false // a weight, or a note
			}
			further += min(j, 1)
			if !known {
				strangers++
			} else if !slices.ContainsFunc(rows[i].fields, func(back []byte) bool { return bytes.Equal(back, r.fields[0]) }) {
				oneWay++
			}
		}
	}
	numeric := isCount(rows[0].fields[0])
	return further > 0 && (strangers == 0 && (lengths[1] || oneWay == 0 || len(lengths) > 3) || len(lengths) > 4 && (numeric || !all && strangers < further))
}

// hasColons reports whether most rows start with "VERTEX:".
func hasColons(rows []row) bool {
	return 2*count(rows, func(r row) bool { return bytes.HasSuffix(firstWord(r.fields[0]), []byte(":")) }) > len(rows)
}
