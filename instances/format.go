package instances

import (
	"bufio"
	"fmt"
	"slices"
	"strings"
)

// A Format names a file format for graphs.
type Format string

// The formats. docs/formats.md describes each.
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

// A codec reads and writes one format.
type codec struct {
	format Format
	// aliases are the format's other names, and its file extensions.
	aliases []string
	loops   bool // whether the format can hold a loop
	read    func(*source) (*Instance, error)
	// write leaves errors of the writer to its Flush.
	write func(*bufio.Writer, *Instance) error
}

func codecs() []codec {
	return []codec{
		{Edges, []string{"edgelist", "el", "csv", "tsv"}, true, readEdges, writeEdges},
		{EdgesHeader, nil, true, readEdges, writeCSV},
		{Counted, nil, true, readCounted, writeCounted},
		{DIMACS, []string{"col", "clq", "dgf"}, true, readDIMACS, writeDIMACS},
		{PACE, []string{"gr"}, true, readDIMACS, writePACE},
		{METIS, nil, false, readMETIS, writeMETIS},
		{MatrixMarket, []string{"matrix-market", "matrixmarket", "mm"}, false, readMatrixMarket, writeMatrixMarket},
		{QUBO, []string{"sparse"}, false, readQUBO, writeQUBO},
		{Huffner, []string{"hueffner", "hüffner"}, true, readHuffner, writeHuffner},
		{Graph6, []string{"g6"}, false, readGraph6, writeGraph6},
		{DOT, []string{"gv"}, true, readDOT, writeDOT},
		{GraphML, nil, true, readGraphML, writeGraphML},
	}
}

// codecOf returns the codec with the given name or alias, or the zero codec.
func codecOf(name Format) codec {
	for _, c := range codecs() {
		if c.format == name || slices.Contains(c.aliases, string(name)) {
			return c
		}
	}
	return codec{}
}

// Formats lists the formats.
func Formats() []Format {
	var formats []Format
	for _, c := range codecs() {
		formats = append(formats, c.format)
	}
	return formats
}

// ParseFormat returns the format with the given name or file extension, in any letter case.
func ParseFormat(name string) (Format, error) {
	if c := codecOf(Format(strings.ToLower(name))); c.format != "" {
		return c.format, nil
	}
	return "", fmt.Errorf("unknown format %q: the formats are %s", name, strings.Trim(fmt.Sprint(Formats()), "[]"))
}
