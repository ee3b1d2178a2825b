// Package codec reads and writes graph files: one format a file, behind one table.
// Package instances documents the types that it shares.
package codec

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A Format names a file format for graphs.
type Format string

// The formats.
const (
	Edges         Format = "edges"
	EdgesHeader   Format = "edges-header"
	Counted       Format = "nm"
	DIMACS        Format = "dimacs"
	PACE          Format = "pace"
	METIS         Format = "metis"
	MatrixMarket  Format = "mtx"
	QUBO          Format = "qubo"
	Huffner       Format = "huffner"
	Graph6        Format = "graph6"
	DOT           Format = "dot"
	GraphML       Format = "graphml"
	Parity        Format = "parity"
	TwoMode       Format = "two-mode"
	SIF           Format = "sif"
	AdjacencyList Format = "adjlist"
	LGL           Format = "lgl"
	Matrix        Format = "matrix"
	TGF           Format = "tgf"
	Pajek         Format = "pajek"
	GML           Format = "gml"
	GEXF          Format = "gexf"
	JSON          Format = "json"
)

// A codec reads and writes one format.
type codec struct {
	format Format
	// aliases are the format's other names, and its file extensions.
	aliases []string
	// byExtension says that an extension settles the format, where no mark in the content does.
	byExtension bool
	read        func(*source) (*Instance, error)
	// write is nil for a format that is only read. It leaves errors of the writer to its Flush.
	write func(*bufio.Writer, *Instance) error
	loops bool // whether write can hold a loop
}

func codecs() []codec {
	return []codec{
		{Edges, []string{"edgelist", "el", "csv", "tsv", "ncol"}, false, readEdges, writeEdges, true},
		{EdgesHeader, nil, false, readEdges, writeCSV, true},
		{Counted, nil, false, readCounted, writeCounted, true},
		{DIMACS, []string{"col", "clq", "dgf"}, false, readDIMACS, writeDIMACS, true},
		{PACE, []string{"gr"}, false, readDIMACS, writePACE, true},
		{METIS, nil, true, readMETIS, writeMETIS, false},
		{MatrixMarket, []string{"matrix-market", "matrixmarket", "mm"}, true, readMatrixMarket, writeMatrixMarket, false},
		{QUBO, []string{"sparse"}, false, readQUBO, writeQUBO, false},
		{Huffner, []string{"hueffner", "hüffner"}, false, readHuffner, writeHuffner, true},
		{Graph6, []string{"g6", "s6", "sparse6"}, true, readGraph6, writeGraph6, false},
		{DOT, []string{"gv"}, true, readDOT, writeDOT, true},
		{GraphML, nil, true, readXML, writeGraphML, true},
		{format: Parity, read: readEdges},
		{format: TwoMode, read: readEdges},
		{format: SIF, byExtension: true, read: readSIF},
		{format: AdjacencyList, byExtension: true, read: readAdjacencyList},
		{format: LGL, byExtension: true, read: readLGL},
		{format: Matrix, read: readMatrix},
		{format: TGF, byExtension: true, read: readTGF},
		{format: Pajek, aliases: []string{"net", "paj"}, read: readPajek},
		{format: GML, byExtension: true, read: readGML},
		{format: GEXF, aliases: []string{"xgmml"}, byExtension: true, read: readXML},
		{format: JSON, aliases: []string{"cyjs"}, byExtension: true, read: readJSON},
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

// Names lists the formats, or only those that can be written.
func Names(writable bool) (names []string) {
	for _, c := range codecs() {
		if !writable || c.write != nil {
			names = append(names, string(c.format))
		}
	}
	return names
}

// Parse returns the format with the given name or file extension, in any letter case.
func Parse(name string) (Format, error) {
	if c := codecOf(Format(strings.ToLower(name))); c.format != "" {
		return c.format, nil
	}
	return "", fmt.Errorf("unknown format %q: the formats are %s", name, strings.Join(Names(false), " "))
}

// An Instance is what a file holds.
type Instance struct {
	Graph          *graph.Graph
	Terminals      []int32
	Names, Aliases []string
	Edges          []graph.WeightedEdge
	Decimals       int
}

// Name returns what the file calls vertex v.
func (in *Instance) Name(v int32) string {
	if in.Names == nil {
		return strconv.Itoa(int(v) + 1)
	}
	return in.Names[v]
}
