package instances

import (
	"bufio"
	"fmt"
	"io"

	"github.com/graphsep/graphsep/instances/internal/codec"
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
// vertices in order. Edges, if not nil, are written with their weights. A loop, a name or
// a weight that the format cannot hold is an error.
func WriteAs(w io.Writer, in *Instance, format Format) error {
	if err := in.validate(); err != nil {
		return err
	}
	return codec.Write(w, in.plain(), codec.Format(format))
}

// WriteCosts writes Costs as ReadCosts reads them, for the file that Write writes: with the vertices numbered from 1.
func WriteCosts(w io.Writer, in *Instance) error {
	buffered := bufio.NewWriter(w)
	for v, cost := range in.Costs {
		fmt.Fprintln(buffered, v+1, in.Decimal(cost))
	}
	return buffered.Flush()
}
