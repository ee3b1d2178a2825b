package instances

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func fuzzLimits() Limits {
	return Limits{Vertices: 1000, Edges: 10_000, LineBytes: 1 << 16, Bytes: 1 << 20}
}

// checkRead holds a parser to two things: a fault is a ParseError, and a graph is whole.
func checkRead(t *testing.T, format Format, content []byte) {
	in, err := Read(bytes.NewReader(content), "f", ReadOptions{Format: format, Values: Values(len(content) % 4), Limits: fuzzLimits(), Warn: func(string) {}})
	if err != nil {
		require.ErrorAs(t, err, new(*ParseError))
		return
	}
	require.NoError(t, in.validate())
	for _, e := range in.Edges {
		require.True(t, e.U == e.V || in.Graph.HasEdge(e.U, e.V))
	}
	in.Edges = nil
	seen := map[string]bool{}
	for _, name := range in.Names {
		require.True(t, utf8.ValidString(name) && !seen[name], "name %q", name)
		seen[name] = true
	}
	back, err := Read(strings.NewReader(written(t, in, DIMACS)), "f", ReadOptions{})
	require.NoError(t, err)
	back.Names = in.Names
	require.Equal(t, describe(in), describe(back))
}

func fuzzFormat(f *testing.F, format Format) {
	for _, s := range append(samples(), namedSamples()...) {
		if format == "" || format == s.format {
			f.Add([]byte(s.content))
		}
	}
	f.Fuzz(func(t *testing.T, content []byte) { checkRead(t, format, content) })
}

// Ragged tables reach corners of detection that mutated bytes are slow to find.
func TestRandomTablesNeverPanic(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	cells := []string{"0", "1", "2", "3", "1", "2", "3", "10", "", "", "a", "c", "p", "e", "u", "v", `""`, `"`, "'", "#", "->", "x y", "1.0", ":", "é"}
	formats := append(InputFormats(), "", "", "", "", "", "")
	for range 5000 {
		separator, some := []string{" ", " ", ",", "\t", ";"}[random.IntN(5)], cells[:1+random.IntN(len(cells))]
		var content []byte
		for range random.IntN(6) {
			row := make([]string, random.IntN(5))
			for i := range row {
				row[i] = some[random.IntN(len(some))]
			}
			content = append(append(content, strings.Join(row, separator)...), '\n')
		}
		format := formats[random.IntN(len(formats))]
		require.NotPanics(t, func() { checkRead(t, format, content) }, "%q as %q", content, format)
	}
}

func FuzzDetect(f *testing.F)        { fuzzFormat(f, "") }
func FuzzEdges(f *testing.F)         { fuzzFormat(f, Edges) }
func FuzzEdgesHeader(f *testing.F)   { fuzzFormat(f, EdgesHeader) }
func FuzzCounted(f *testing.F)       { fuzzFormat(f, Counted) }
func FuzzDIMACS(f *testing.F)        { fuzzFormat(f, DIMACS) }
func FuzzPACE(f *testing.F)          { fuzzFormat(f, PACE) }
func FuzzMETIS(f *testing.F)         { fuzzFormat(f, METIS) }
func FuzzMatrixMarket(f *testing.F)  { fuzzFormat(f, MatrixMarket) }
func FuzzQUBO(f *testing.F)          { fuzzFormat(f, QUBO) }
func FuzzHuffner(f *testing.F)       { fuzzFormat(f, Huffner) }
func FuzzGraph6(f *testing.F)        { fuzzFormat(f, Graph6) }
func FuzzDOT(f *testing.F)           { fuzzFormat(f, DOT) }
func FuzzGraphML(f *testing.F)       { fuzzFormat(f, GraphML) }
func FuzzGML(f *testing.F)           { fuzzFormat(f, "gml") }
func FuzzGEXF(f *testing.F)          { fuzzFormat(f, "gexf") }
func FuzzJSON(f *testing.F)          { fuzzFormat(f, "json") }
func FuzzPajek(f *testing.F)         { fuzzFormat(f, "pajek") }
func FuzzMatrix(f *testing.F)        { fuzzFormat(f, "matrix") }
func FuzzAdjacencyList(f *testing.F) { fuzzFormat(f, "adjlist") }
func FuzzSIF(f *testing.F)           { fuzzFormat(f, "sif") }
func FuzzLGL(f *testing.F)           { fuzzFormat(f, "lgl") }
func FuzzTGF(f *testing.F)           { fuzzFormat(f, "tgf") }
func FuzzTwoMode(f *testing.F)       { fuzzFormat(f, "two-mode") }

func FuzzPacking(f *testing.F) {
	for _, file := range packed(f, "a b\n") {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, content []byte) { checkRead(t, "", content) })
}

func FuzzSheet(f *testing.F) {
	f.Add(sheetRows)
	f.Fuzz(func(t *testing.T, rows string) { checkRead(t, "", workbook(t, rows)) })
}

func FuzzSet(f *testing.F) {
	for _, seed := range []string{"a, \"b c\"\n", `{"solution": ["a", 1]}`, "status: optimal\nsolution: \"b c\" a\n"} {
		f.Add([]byte(seed))
	}
	in, _, err := readText("a,b c\n1,a\n", ReadOptions{})
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, content []byte) {
		set, err := in.ReadSet(bytes.NewReader(content), "s", ReadOptions{Limits: fuzzLimits()})
		if err != nil {
			require.ErrorAs(t, err, new(*ParseError))
		}
		require.Subset(t, []int32{0, 1, 2}, set)
	})
}

func FuzzCostsAndEdgeSets(f *testing.F) {
	for _, seed := range []string{"name,cost\na,1.5\n\"b c\",2e3\n", `{"solution": [["a", 1]], "weights": [2]}`, "status: optimal\nsize: 1\nedge: \"b c\" a -1\n", "a 1\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		in, _, err := readText("a,b c\n1,a\n", ReadOptions{})
		require.NoError(t, err)
		_, badEdges := in.ReadEdgeSet(bytes.NewReader(content), "s", ReadOptions{Limits: fuzzLimits()})
		for _, err := range []error{badEdges, in.ReadCosts(bytes.NewReader(content), "s", ReadOptions{Limits: fuzzLimits()})} {
			if err != nil {
				require.ErrorAs(t, err, new(*ParseError))
			}
		}
		require.False(t, slices.ContainsFunc(in.Costs, func(cost int) bool { return cost < 0 }))
	})
}
