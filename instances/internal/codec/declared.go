package codec

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A declared builder takes a file that lists its vertices by id, maybe each with a label.
type declared struct {
	builder
	dictionary
	labels   []string
	listed   []bool
	directed bool
}

// vertex returns the vertex of an id, which need not have been declared yet.
func (b *declared) vertex(id, missing string) (int32, error) {
	if id == "" {
		return 0, b.errorf("%s", missing)
	}
	v := b.intern([]byte(norm.NFC.String(id)))
	if int(v) == len(b.listed) {
		b.listed, b.labels = append(b.listed, false), append(b.labels, "")
	}
	return v, b.checkSize(b.Number, int64(len(b.names)), 0)
}

func (b *declared) declare(id, label string) (int32, error) {
	v, err := b.vertex(id, "a node has no id")
	if err == nil {
		b.listed[v] = true
		b.label(v, label)
	}
	return v, err
}

func (b *declared) label(v int32, label string) {
	if label = strings.TrimSpace(label); label != "" {
		b.labels[v] = norm.NFC.String(label)
	}
}

func (b *declared) join(source, target, value string) error {
	u, err := b.vertex(source, "an edge has no source")
	if err != nil {
		return err
	}
	v, err := b.vertex(target, "an edge has no target")
	if err != nil {
		return err
	}
	return b.addValued(u, v, []byte(value))
}

// counts reports whether the ids are the prefix and 0, 1, 2 and so on, as igraph makes them up.
func (b *declared) counts(prefix string) bool {
	for v, id := range b.names {
		if id != prefix+strconv.Itoa(v) {
			return false
		}
	}
	return true
}

// instance names the vertices by their ids, with the labels as aliases; or, if byLabel and
// each vertex has a label of its own, the other way round.
func (b *declared) instance(byLabel bool) (*Instance, error) {
	if v := slices.Index(b.listed, false); v >= 0 {
		b.warn(0, "an edge names %s, which is not among the nodes: added it, and any others like it", text.Quote([]byte(b.names[v])))
	}
	if b.directed {
		b.note(0, "ignored the directions of the edges")
	}
	if len(b.options.Columns) == 3 {
		b.options.Report.Columns = b.options.Columns
	}
	names, aliases := b.names, b.labels
	if sorted := slices.Compact(slices.Sorted(slices.Values(aliases))); len(sorted) == 0 || len(sorted) == 1 && sorted[0] == "" || slices.Equal(names, aliases) {
		aliases = nil
	} else if byLabel && !b.options.IDs && len(sorted) == len(names) && sorted[0] != "" {
		names, aliases = aliases, names
	} else if byLabel && !b.options.IDs {
		b.note(0, "named the vertices by their ids, since not each has a label of its own")
	}
	in, err := b.build(len(names), names)
	if err == nil {
		in.Aliases = aliases
	}
	return in, err
}
