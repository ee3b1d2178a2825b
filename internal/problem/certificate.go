package problem

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/instances"
)

// A Certificate says what becomes of the vertices that a solution leaves. A problem fills one of its lists.
type Certificate struct {
	Sides  [][]string `json:"sides,omitzero"`
	Parts  []Part     `json:"parts,omitzero"`
	Values []Value    `json:"values,omitzero"`
	// For a drawing, Group gives each vertex an index into Groups, or -1.
	Group  []int32  `json:"-"`
	Groups []string `json:"-"`
}

// A Part is the vertices that stay with a terminal.
type Part struct {
	Terminal string   `json:"terminal"`
	Vertices []string `json:"vertices"`
}

// A Value is that of a variable that stays.
type Value struct {
	Variable string `json:"variable"`
	Value    string `json:"value"`
}

// A Refutation shows why a set is no solution.
type Refutation struct {
	Reason string   `json:"reason,omitzero"`
	Cycle  []string `json:"cycle,omitzero"`
	Path   []string `json:"path,omitzero"`
}

func (r *Refutation) Error() string { return "not a solution: " + r.Reason }

// grouped returns the certificate with the given groups, and the names in each.
func grouped[G int8 | int32](in *instances.Instance, groupOf []G, groups ...string) (Certificate, [][]string) {
	c, names := Certificate{Groups: groups}, slices.Repeat([][]string{{}}, len(groups))
	for v, group := range groupOf {
		if c.Group = append(c.Group, int32(group)); group >= 0 {
			names[group] = append(names[group], in.Name(int32(v)))
		}
	}
	return c, names
}

// Names returns the input's names for the vertices. It never returns nil, which JSON prints as null.
func Names(in *instances.Instance, vertices []int32) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = in.Name(v)
	}
	return names
}

// Show quotes a name that would not read as one word, or could command a terminal.
func Show(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r == ' ' || r == '"' || !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// Abridge names the first few vertices, for a message.
func Abridge(in *instances.Instance, vertices []int32) string {
	const most = 5
	names := Names(in, vertices[:min(most, len(vertices))])
	for i, name := range names {
		names[i] = Show(name)
	}
	if len(vertices) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(vertices)-most)
	}
	return strings.Join(names, ", ")
}
