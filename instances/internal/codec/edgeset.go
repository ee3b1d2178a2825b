package codec

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// An EdgeRow names an edge by its ends, and maybe its weight.
type EdgeRow struct {
	U, V   int32
	Weight float64
	Line   int
}

type edgeSetReader struct {
	setReader
	rows []EdgeRow
}

// ReadEdgeSet reads a set of edges.
func (v Vocabulary) ReadEdgeSet(file io.Reader, name string, options Options) ([]EdgeRow, error) {
	r := &edgeSetReader{setReader: v.newSetReader(file, name, options)}
	read := [...]func() error{r.readRows, r.readPairs, r.readEdgeLines}[r.kind()]
	err := r.finish(read())
	return r.rows, err
}

func (r *edgeSetReader) addEdge(line int, fields []string) (err error) {
	if len(fields) < 2 {
		return r.errorAt(line, "expected the two ends of an edge, found %q", fields)
	}
	row := EdgeRow{Line: line}
	if len(fields) > 2 {
		var numeric bool
		if row.Weight, numeric = text.Number([]byte(fields[2])); !numeric {
			row.Weight = float64(signOf([]byte(fields[2])))
		}
	}
	if row.U, err = r.find(fields[0]); err == nil {
		row.V, err = r.find(fields[1])
	}
	if err != nil {
		return r.errorAt(line, "%w", err)
	}
	r.rows = append(r.rows, row)
	return nil
}

func (r *edgeSetReader) readRows() error {
	rows := newRowReader(r.source)
	for first := true; rows.scan(); first = false {
		if _, _, named := endColumns(rows.fields); first && named && !r.knows(rows.fields[0]) {
			continue
		}
		var fields []string
		for _, f := range rows.fields {
			fields = append(fields, string(f))
		}
		if err := r.addEdge(r.Number, fields); err != nil {
			return err
		}
	}
	return rows.err
}

// readEdgeLines reads a solver's text.
func (r *edgeSetReader) readEdgeLines() error {
	solved := false
	for r.Scan() {
		solved = solved || bytes.HasPrefix(r.Text, []byte("size:"))
		if rest, ok := strings.CutPrefix(string(r.Text), "edge:"); ok {
			if err := r.addEdge(r.Number, printedNames(rest)); err != nil {
				return err
			}
		}
	}
	if !solved {
		return r.errorAt(0, "this answer holds no solution")
	}
	return nil
}

func (r *edgeSetReader) readPairs() error {
	answer, err := r.decodeAnswer()
	for i := 0; err == nil && i < len(answer.Solution); i++ {
		var pair []json.RawMessage
		if json.Unmarshal(answer.Solution[i], &pair) != nil {
			return r.errorAt(0, "expected an edge as [u, v], found %s", text.Quote(answer.Solution[i]))
		}
		if len(answer.Weights) == len(answer.Solution) {
			pair = append(pair, answer.Weights[i])
		}
		var fields []string
		for _, element := range pair {
			fields = append(fields, jsonName(element))
		}
		err = r.addEdge(0, fields)
	}
	return err
}
