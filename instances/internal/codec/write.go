package codec

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Write writes an instance in the given format.
func Write(w io.Writer, in *Instance, format Format) error {
	format, err := Parse(string(format))
	if err != nil {
		return err
	}
	c := codecOf(format)
	if c.write == nil {
		return fmt.Errorf("%s can be read, but not written: choose from %s", format, strings.Join(Names(true), ", "))
	}
	if loops := in.Graph.Loops(); len(loops) > 0 && !c.loops {
		return fmt.Errorf("%s cannot hold the loop at vertex %q: pass --drop-loops", format, in.Name(loops[0]))
	}
	if weighted := []Format{Edges, EdgesHeader, Counted, DIMACS}; in.Edges != nil && !slices.Contains(weighted, format) {
		return fmt.Errorf("%s is written without weights or signs: choose from %v", format, weighted)
	}
	buffered := bufio.NewWriter(w)
	if err := c.write(buffered, in); err != nil {
		return err
	}
	return buffered.Flush()
}

func edgeCount(in *Instance) int {
	if in.Edges != nil {
		return len(in.Edges)
	}
	return in.Graph.M() + len(in.Graph.Loops())
}

// weightedEdges yields what edgeCount counts, each with a separator and its weight if it has one.
// The smaller end comes first, so that no two parallel edges look like one from both ends.
func weightedEdges(in *Instance, separator string) iter.Seq2[graph.Edge, string] {
	return func(yield func(graph.Edge, string) bool) {
		for _, e := range in.Edges {
			if !yield(graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}, separator+Spell(e.Weight, in.Decimals)) {
				return
			}
		}
		for e := range edgesAndLoops(in) {
			if in.Edges != nil || !yield(e, "") {
				return
			}
		}
	}
}

func edgesAndLoops(in *Instance) iter.Seq[graph.Edge] {
	return func(yield func(graph.Edge) bool) {
		for e := range in.Graph.Edges() {
			if !yield(e) {
				return
			}
		}
		for _, v := range in.Graph.Loops() {
			if !yield(graph.Edge{U: v, V: v}) {
				return
			}
		}
	}
}

func writeNumberedEdges(w *bufio.Writer, in *Instance, prefix, suffix string) {
	for e, weight := range weightedEdges(in, " ") {
		line := append(w.AvailableBuffer(), prefix...)
		line = append(strconv.AppendInt(line, int64(e.U)+1, 10), ' ')
		line = append(append(strconv.AppendInt(line, int64(e.V)+1, 10), suffix+weight...), '\n')
		_, _ = w.Write(line) // Flush reports the error
	}
}

// WriteNameComments gives the names that differ from the numbers of their vertices.
func WriteNameComments(w *bufio.Writer, names []string, mark string) {
	for v, name := range names {
		if name != strconv.Itoa(v+1) {
			fmt.Fprintf(w, "%s vertex %d is %q\n", mark, v+1, name)
		}
	}
}
