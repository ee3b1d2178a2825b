package instances

import "github.com/graphsep/graphsep/instances/internal/codec"

// A Format names a file format for graphs.
type Format string

// The formats that can be written. docs/formats.md describes these, and those that are only read.
const (
	Edges        Format = "edges"        // an edge a line
	EdgesHeader  Format = "edges-header" // the same, below a row that is known to be a header
	Counted      Format = "nm"           // "n m", then m edges
	DIMACS       Format = "dimacs"
	PACE         Format = "pace"
	METIS        Format = "metis"
	MatrixMarket Format = "mtx"
	QUBO         Format = "qubo" // "n m", then m matrix entries
	Huffner      Format = "huffner"
	Graph6       Format = "graph6"
	DOT          Format = "dot"
	GraphML      Format = "graphml"
)

// Formats lists the formats that can be written as well as read.
func Formats() []Format { return formats(true) }

// InputFormats lists all formats that can be read.
func InputFormats() []Format { return formats(false) }

func formats(writable bool) (all []Format) {
	for _, name := range codec.Names(writable) {
		all = append(all, Format(name))
	}
	return all
}

// ParseFormat returns the format with the given name or file extension, in any letter case.
func ParseFormat(name string) (Format, error) {
	format, err := codec.Parse(name)
	return Format(format), err
}
