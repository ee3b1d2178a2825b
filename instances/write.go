package instances

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Write writes an instance as DIMACS, with ids from 1 and a line "t v" for each
// terminal; or, if it has Constraints, as ReadCSP reads it. Comments give the names that differ from the ids.
func Write(w io.Writer, in *Instance) error {
	if in == nil || in.Constraints == nil {
		return WriteAs(w, in, DIMACS)
	}
	buffered := bufio.NewWriter(w)
	writeCSP(buffered, in)
	return buffered.Flush()
}

// WriteAs writes an instance in the given format. The same instance always gives the
// same bytes. Only DIMACS holds terminals, and a format without names numbers the
// vertices in order. A loop or a name that the format cannot hold is an error.
func WriteAs(w io.Writer, in *Instance, format Format) error {
	format, err := ParseFormat(string(format))
	if err != nil {
		return err
	}
	if err := in.validate(); err != nil {
		return err
	}
	c := codecOf(format)
	if loops := in.Graph.Loops(); len(loops) > 0 && !c.loops {
		return fmt.Errorf("%s cannot hold the loop at vertex %q: pass --drop-loops", format, in.Name(loops[0]))
	}
	buffered := bufio.NewWriter(w)
	if err := c.write(buffered, in); err != nil {
		return err
	}
	return buffered.Flush()
}

func edgeCount(in *Instance) int { return in.Graph.M() + len(in.Graph.Loops()) }

// edgesAndLoops yields what edgeCount counts.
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
	for e := range edgesAndLoops(in) {
		line := append(w.AvailableBuffer(), prefix...)
		line = append(strconv.AppendInt(line, int64(e.U)+1, 10), ' ')
		line = append(append(strconv.AppendInt(line, int64(e.V)+1, 10), suffix...), '\n')
		_, _ = w.Write(line) // Flush reports the error
	}
}

func writeNameComments(w *bufio.Writer, in *Instance, mark string) {
	for v, name := range in.Names {
		if name != strconv.Itoa(v+1) {
			fmt.Fprintf(w, "%s vertex %d is %q\n", mark, v+1, name)
		}
	}
}
