package instances

import (
	"bytes"
	"compress/gzip"
	"io"
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// describe spells a graph as its sorted edges and isolated vertices, by name.
func describe(in *Instance) string {
	var items []string
	inEdge := make([]bool, in.Graph.N())
	for e := range allEdges(in) {
		u, v := in.Name(e.U), in.Name(e.V)
		items = append(items, min(u, v)+"-"+max(u, v))
		inEdge[e.U], inEdge[e.V] = true, true
	}
	for v, ok := range inEdge {
		if !ok {
			items = append(items, in.Name(int32(v)))
		}
	}
	slices.Sort(items)
	return strings.Join(items, " ")
}

// sampleLines is how many lines decide a file's format and layout.
const sampleLines = 1000

func allEdges(in *Instance) iter.Seq[graph.Edge] {
	edges := slices.Collect(in.Graph.Edges())
	for _, v := range in.Graph.Loops() {
		edges = append(edges, graph.Edge{U: v, V: v})
	}
	return slices.Values(edges)
}

func readText(content string, options ReadOptions) (in *Instance, warnings string, err error) {
	options.Warn = func(message string) { warnings += message + "\n" }
	in, err = Read(strings.NewReader(content), "f", options)
	return in, warnings, err
}

const (
	triangleWithTail = "1-2 1-3 2-3 3-4"
	withIsolated     = triangleWithTail + " 5"
	fromZero         = "0-1 0-2 1-2 2-3 4"
	namedTriangle    = "Bob-Zoë Bob-ann Zoë-ann"
)

// A sample is a well-made file, with its graph.
type sample struct {
	format        Format
	content, want string
}

func samples() []sample {
	return []sample{
		{Edges, "1 2\n1 3\n2 3\n3 4\n5\n", withIsolated},
		{Edges, "Zoë Bob\nBob ann\nann Zoë\n", namedTriangle},
		{EdgesHeader, "source,target,weight\nZoë,Bob,1\nBob,ann,2\nann,Zoë,0.5\n", namedTriangle},
		{Counted, "5 4\n1 2\n1 3\n2 3\n3 4\n", withIsolated},
		{Counted, "5 4\n0 1\n0 2\n1 2\n2 3\n", fromZero},
		{DIMACS, "c a comment\np edge 5 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n", withIsolated},
		{DIMACS, "p edge 5 4\ne 0 1\ne 0 2\ne 1 2\ne 2 3\n", fromZero},
		{PACE, "p td 5 4\n1 2\n1 3\nc a comment\n2 3\n3 4\n", withIsolated},
		{METIS, "5 4\n2 3\n1 3\n1 2 4\n3\n\n", withIsolated},
		{METIS, "5 4\n3 4\n\n1 4\n1 3 5\n4\n", "1-3 1-4 2 3-4 4-5"},
		{METIS, "5 4 011\n7 2 9 3 9\n7 1 9 3 9\n7 1 9 2 9 4 9\n7 3 9\n7\n", withIsolated},
		{MatrixMarket, "%%MatrixMarket matrix coordinate real symmetric\n5 5 6\n1 1 4\n2 1 -1\n3 1 2e3\n3 2 1\n4 3 1\n5 4 0\n", withIsolated},
		{MatrixMarket, "%%MatrixMarket matrix array real symmetric\n3 3\n1\n0\n2\n1\n3\n1\n", "1-3 2-3"},
		{QUBO, "5 6\n1 1 -3\n1 2 4\n1 3 -1\n2 3 1.5\n3 4 2\n4 5 0\n", withIsolated},
		{Huffner, "# Graph Name\nx y\n# Number of Vertices\n4\n# Number of Edges\n3\n# Vertex names\nZoë\nBob\nann\nv\n" +
			"# Edges\nZoë Bob\nBob ann\nann Zoë\n# EOF\n", namedTriangle + " v"},
		{Graph6, "DQc\n", "0-2 0-4 1-3 3-4"}, // the example in McKay's specification
		{DOT, "strict graph G {\n  node [shape=box];\n  Zoë -- \"Bob\" -- ann:n;\n  ann -- Zoë [color=red];\n  v;\n}\n", namedTriangle + " v"},
		{GraphML, "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<graphml>\n<graph edgedefault=\"undirected\">\n" +
			"<node id=\"Zoë\"/><node id=\"Bob\"/><node id=\"ann\"/><node id=\"v\"/>\n<edge source=\"Zoë\" target=\"Bob\"/>\n" +
			"<edge source=\"Bob\" target=\"ann\"/>\n<edge source=\"ann\" target=\"Zoë\"/>\n</graph>\n</graphml>\n", namedTriangle + " v"},
		{Graph6, ":Fa@x^\n", "0-1 0-2 1-2 3 4 5-6"}, // sparse6, from the same specification
		{"gml", "graph [\n node [ id 1 label \"Zoë\" ]\n node [ id 2 label \"Bob\" ]\n node [ id 3 label \"ann\" ]\n" +
			" edge [ source 1 target 2 ]\n edge [ source 2 target 3 value 2 ]\n edge [ source 3 target 1 ]\n]\n", namedTriangle},
		{"gexf", "<gexf>\n<graph>\n<nodes><node id=\"1\" label=\"Zoë\"/><node id=\"2\" label=\"Bob\"/><node id=\"3\" label=\"ann\"/></nodes>\n<edges>" +
			"<edge source=\"1\" target=\"2\"/><edge source=\"2\" target=\"3\"/><edge source=\"3\" target=\"1\"/></edges>\n</graph>\n</gexf>\n", namedTriangle},
		{"pajek", "*Vertices 4\n1 \"Zoë\"\n2 \"Bob\"\n3 \"ann\"\n4 \"v\"\n*Edges\n1 2 0.5\n*Arcslist\n3 1 2\n", namedTriangle + " v"},
		{"matrix", ",Zoë,Bob,ann\nZoë,0,1,1\nBob,1,0,2\nann,1,2,0\n", namedTriangle},
		{"matrix", "0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 0\n0 0 0 0 0\n", withIsolated},
		{"adjlist", "Zoë: Bob ann\nBob: ann\nv:\n", namedTriangle + " v"},
	}
}

func gzipped(t *testing.T, content string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func TestHowAFileIsSavedChangesNothing(t *testing.T) {
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string {
			encoded, err := e.NewEncoder().String(s)
			require.NoError(t, err)
			return encoded
		}
	}
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	for name, change := range map[string]func(string) string{
		"as it is":          replace(),
		"gzip":              func(s string) string { return gzipped(t, s) },
		"byte-order mark":   encode(unicode.UTF8BOM),
		"UTF-16":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 unmarked":   encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":            encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":      encode(charmap.Windows1252),
		"CRLF":              replace("\n", "\r\n"),
		"CR":                replace("\n", "\r"),
		"blank lines":       replace("\n", "\n\n"),
		"no blank lines":    replace("\n\n", "\n"),
		"comments":          replace("\n", "\n# a remark, of sorts\n"),
		"trailing blanks":   replace("\n", " \t\n"),
		"indented":          replace("\n", "\n  "),
		"tabs":              replace(" ", "\t"),
		"no-break spaces":   replace(" ", "\u00a0"),
		"no final line end": func(s string) string { return strings.TrimRight(s, "\n") },
		"title":             func(s string) string { return "Export of the network\n" + s },
		"letter case": replace("p edge", "P EDGE", "\ne ", "\nE ", "MatrixMarket matrix", "MATRIXMARKET Matrix", "array", "Array",
			"Vertex names", "VERTEX NAMES", "strict graph", "Strict GRAPH", "source", "Source", "graphml", "GraphML"),
	} {
		for _, s := range samples() {
			for _, format := range []Format{"", s.format} {
				in, _, err := readText(change(s.content), ReadOptions{Format: format})
				if assert.NoError(t, err, "%s, format %q:\n%s", name, format, s.content) {
					assert.Equal(t, s.want, describe(in), "%s, format %q:\n%s", name, format, s.content)
				}
			}
		}
	}
}

func TestDetectedGraphsAndWarnings(t *testing.T) {
	const abc, cities = "a-b a-c b-c", "Los Angeles-New York Los Angeles-Rome"
	for name, c := range map[string]struct{ content, want, warning string }{
		"no phantom vertex":     {"1 2\n2 3\n3 1\n", "1-2 1-3 2-3", ""},
		"vertex 0":              {"0 1\n1 2\n2 0\n", "0-1 0-2 1-2", ""},
		"sparse ids":            {"999999999 7\n7 12345678901234567890\n", "12345678901234567890-7 7-999999999", ""},
		"both directions":       {"a b\nb a\nb c\nc b\na c\n", abc, "merged 2 duplicate edges"},
		"semicolons":            {"from;to;km\na;b;1,5\nb;c;2,5\na;c;3\n", abc, "line 2: ignored weights"},
		"decimal commas":        {"a b 1,5\nb c 2,5\na c 0,1\n", abc, "ignored weights"},
		"networkx data":         {"a b {'w': 1, 'x': 2}\nb c {'w': 1, 'x': 2}\na c {}\n", abc, "ignored weights"},
		"spaces in CSV":         {"New York, Los Angeles\nRome , Los Angeles\n", cities, ""},
		"spaces in TSV":         {"New York\tLos Angeles\nRome\tLos Angeles\n", cities, ""},
		"quoted":                {"\"New York\" \"Los Angeles\"\nRome 'Los Angeles'\n", cities, ""},
		"quoted commas":         {"\"a,1\",\"b \"\"x\"\"\"\nO'Neil,\"a,1\"\n", `O'Neil-a,1 a,1-b "x"`, ""},
		"break in quotes":       {"from,to,note\na,b,\"two\nlines\"\nb,c,\na,c,\n", abc, "ignored weights"},
		"tabs and spaces":       {"a\tb\nb c\na\tc\n", abc, ""},
		"arrows":                {"a -> b\nb -> c\nc -> a\n", abc, ""},
		"columns by heading":    {"id,Target,Source\n1,a,b\n2,b,c\n3,c,a\n", abc, ""},
		"index column":          {",x,y\n0,1,2\n1,2,3\n", "1-2 2-3", ""},
		"tab before weight":     {"a b\t4\nb c\t5\nc a\t4\n", abc, "two words before each tab"},
		"tabs in comments":      {"#\tFromNodeId\tToNodeId\n0\t1\n", "0-1", ""},
		"small directed matrix": {"0 2.5 0\n0 0 1.5\n3 0 0\n", "1-2 1-3 2-3", "read as an adjacency matrix"},
		"dates first":           {"2020-01-31,a,b\n2020-02-01,b,c\n2020-02-01,c,a\n", abc, "took columns 2 and 3"},
		"kinds in the middle":   {"a\tpp\tb\nb\tpp\tc\nc\tpp\ta\n", abc, "took columns 1 and 3"},
		"doubled count":         {"p edge 3 4\ne 1 2\ne 2 3\n", "1-2 2-3", "both directions"},
		"two cases":             {"Oslo,Rome\noslo,Rome\n", "Oslo-Rome Rome-oslo", `"Oslo" and "oslo"`},
		"two Unicode forms":     {"Zo\u00eb,a\nZoe\u0308,b\n", "Zoë-a Zoë-b", ""},
		"empty first column":    {",a,b\n,b,c\n,,\n,a,c\n", abc, ""},
		"unusual header":        {"left right\n1 2\n2 3\n", "1-2 2-3", `skipped "left right" as a header`},
		"header again":          {"u,v\na,b\nu,v\nb,c\na,c\n", abc, ""},
		"header or edge":        {"u v\nv w\nw u\n", "u-v u-w v-w", "--format edges-header"},
		"title above header":    {"My network\nsource,target\na,b\nb,c\na,c\n", abc, "as a title"},
		"headings as names":     {"v0 v1\nv1 v2\nv2 v0\n", "v0-v1 v0-v2 v1-v2", ""},
		"headings, apart":       {"v0 v3\nv1 v2\nv3 v4\n", "v0-v3 v1-v2 v3-v4", ""},
		"respelled numbers":     {"1E+00,2\n2.0,3\n3,1\n", "1-2 1-3 2-3", `read "1E+00" as 1`},
		"all with a point":      {"1.0,2.0\n", "1.0-2.0", ""},
		"trailing comments":     {"a b # first\nb c % second\na c // third\n", abc, ""},
		"DIMACS comments":       {"c made by hand\n1 2\nc more\n2 3\n", "1-2 2-3", ""},
		"vertex c":              {"c a\nc b\na b\n", abc, ""},
		"hashtags":              {"a #go\n", "#go-a", "is a comment"},
		"error cell":            {"1,2\n#N/A,2\n", "1-2", "line 2: a line that starts with #"},
		"commented header":      {"#from,to\n1,2\n", "1-2", ""},
		"Markdown fence":        {"```csv\na,b\nb,c\na,c\n```\n", abc, ""},
		"row of units":          {"from,to,length\n,,km\na,b\nb,c\na,c\n", abc, "line 2: skipped this row"},
		"leading zeros":         {"007 7\n", "007-7", "as two vertices"},
		"short title, counts":   {"Graph 2\n3 3\n0 1\n1 2\n2 0\n", "0-1 0-2 1-2", "as a title"},
		"unknown headings":      {"left,right\na,b\nb,c\na,c\n", abc + " left-right", "--format edges-header"},
		"heading far below":     {"u v\n" + strings.Repeat("a b\n", sampleLines) + "u a\n", "a-b a-u", "though it names a vertex"},
		"c among numbers":       {"c 1 5\n1 2 5\n2 3 5\n", "1-2 1-c 2-3", "ignored weights"},
		"lone name in CSV":      {"a,b\nb,c\nNew York\na,c\n", "New York " + abc, "one name"},
		"footer":                {"1 2\n2 3\n3 4\ntotal 3\n", "1-2 2-3 3-4 3-total", `line 4: read "total" as a vertex`},
		"loop":                  {"a a\na b\n", "a-a a-b", ""},
		"empty":                 {"", "", "empty graph"},
		"SNAP cut off":          {"# Nodes: 9 Edges: 5\n1\t2\n", "1-2", "declares 5 edges, but the file has 1"},
		"counts or edge":        {"3 2\n1 2\n1 3\n", "1-2 1-3", "--format edges"},
		"counts or loop":        {"3 3\n1 2\n2 3\n3 1\n", "1-2 1-3 2-3", "--format edges"},
		"counts, harmless":      {"3 2\n0 1\n1 2\n", "0-1 1-2", ""},
		"counts above names":    {"3 3\na b\nb c\na c\n", abc, "--format edges"},
		"counts of pairs":       {"4 2\n0 1\n1 0\n1 2\n2 1\n", "0-1 1-2 3", "merged 2"},
		"counts, no edges":      {"3 0\n", "1 2 3", ""},
		"counts that are wrong": {"5 4\n1 2\n2 3\n", "1-2 2-3 4-5", "would not match"},
		"too many edges":        {"p edge 3 1\ne 1 2\ne 2 3\n", "1-2 2-3", "declares 1 edges, but the file has 2"},
		"DIMACS both ways":      {"p edge 2 1\ne 1 2\ne 2 1\n", "1-2", "merged 1 duplicate edge"},
		"DIMACS arcs":           {"p sp 2 2\na 1 2 5\na 2 1 5\n", "1-2", "ignored the weights"},
		"long DIMACS preamble":  {strings.Repeat("c text\n", 1500) + "p edge 2 1\ne 1 2\n", "1-2", ""},
		"cubic METIS":           {"4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4", ""},
		"METIS cycle":           {"4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4", "read as METIS"},
		"METIS from 0":          {"5 4\n1 2\n0 2\n0 1 3\n2\n\n", fromZero, ""},
		"QUBO diagonal":         {"2 2\n1 1 5\n1 2 1\n", "1-2", "1 entry on the diagonal"},
		"matrix without banner": {"3 3 2\n2 1\n3 3\n", "1-2 3", "size of a matrix"},
		"DOT subgraphs":         {"/* a\nb */\nDIGRAPH{a->{b c} subgraph s {b->c}}", abc, "directions"},
		"GraphML nested": {`<graphml><graph><node id="a"><data key="d"><node id="x"/></data><graph><node id="b"/></graph></node>` +
			`<edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>`, "a-b b-c", `"c", which is not among the nodes`},
	} {
		t.Run(name, func(t *testing.T) {
			in, warnings, err := readText(c.content, ReadOptions{})
			require.NoError(t, err)
			assert.Equal(t, c.want, describe(in))
			if c.warning == "" {
				assert.Empty(t, warnings)
			}
			assert.Contains(t, warnings, c.warning)
		})
	}
}

func TestDetectionLooksPastAnyNumberOfComments(t *testing.T) {
	remark := " " + strings.Repeat("x", 1000) + "\n"
	for mark, rest := range map[string]string{"c": "p edge 3 1\ne 1 2\n", "%": "3 1\n2\n1\n\n"} {
		in, _, err := readText(strings.Repeat(mark+remark, 20_000)+rest, ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, "1-2 3", describe(in))
	}
}

func TestFormatSettlesTheFirstLine(t *testing.T) {
	for format, want := range map[Format]string{Edges: "1-2 1-3 2-3", Counted: "1-2 1-3", EdgesHeader: "1-2 1-3"} {
		in, warnings, err := readText("3 2\n1 2\n1 3\n", ReadOptions{Format: format})
		require.NoError(t, err)
		assert.Equal(t, want, describe(in))
		assert.Empty(t, warnings)
	}
}

func TestVertexOrderTerminalsAndLoops(t *testing.T) {
	in, _, err := readText("z 10\n2 y\n", ReadOptions{})
	require.NoError(t, err)
	assert.Equal(t, []string{"2", "10", "z", "y"}, in.Names)

	in, warnings, err := readText("p edge 3 2\nt 3\nt 1\nt 3\ne 1 2\ne 2 2\n", ReadOptions{DropLoops: true})
	require.NoError(t, err)
	assert.Equal(t, []int32{2, 0}, in.Terminals)
	assert.Equal(t, "1-2 3", describe(in))
	assert.Equal(t, "f: dropped 1 loop\n", warnings)
}

func TestFaultsNameLineAndCause(t *testing.T) {
	zipped := gzipped(t, strings.Repeat("1 2\n", 1000))
	for content, want := range map[string]string{
		"p edge 3 3\ne 1 2\n":                   "f: line 1: declares 3 edges, but the file has 1: is it cut off?",
		"p edge 3 2\ne 1 2\ne 2":                `line 3: "e 2" is not an edge`,
		"p edge 3 1\ne 1 4\n":                   "line 2: vertex 4 is beyond the 3 vertices",
		"p edge 3 2\ne 0 1\ne 1 3\n":            "vertices 0 (line 2) and 3 (line 3)",
		"p edge 3 1\ne 1 2\nt 9\n":              "line 3: vertex 9",
		"p edge 3 1\ne 1 x\n":                   `line 2: "x" is not a vertex number`,
		"p edge -3 1\n":                         `"-3" is not a count`,
		"p cnf 3 1\n1 2 0\n":                    "not a graph",
		"e 1 2\ne 2 3\n":                        `line 1: expected "p edge`,
		"5 9\n1 2\n2 3\n":                       "seems to declare 9 edges, but the file has 2",
		"5 9\n1 2 7\n2 3 7\n":                   "declares 9 entries, but the file has 2",
		"4 4\n2 3\n1 3\n1 2 4\n1\n":             "line 4: vertex 3 lists 4, but vertex 4 (line 5) does not list 3",
		"5 5\n2 3\n1 3\n1 2 4\n":                "vertex 4 has no list",
		"a,b\nb,c\nc;d\nd,a\n":                  "line 3: expected two vertices",
		"a b\n\"b c\n":                          "line 2: a quote is not closed",
		"1,2.0\n2,3.5\n":                        `"2.0" and "2" may be one vertex or two`,
		"1\t1,500\n1500\t2\n":                   `"1,500" and "1500"`,
		"1 3E+00\n3 x\n":                        `"3E+00" and "3"`,
		"1,2\n2 3\n3,4\n4,5\n":                  "line 2: expected two vertices",
		"4 4\n2 3\n3\n4\n\n":                    "METIS lists each edge at both its ends",
		"DQc\nDQc\n":                            "line 2: a second graph",
		"DQ\n":                                  "is it cut off?",
		"graph {\n a -- b\n":                    "cut off",
		"graph {\n a -- ;\n}":                   "line 2: not valid DOT",
		"<graphml><graph>\n<node id='a'/>":      "cut off",
		"<graphml><graph>\n<hyperedge/>":        "line 2: a graph cannot hold",
		"# Vertex names\na\n# Edges\na b":       `line 4: vertex "b" is not under`,
		"# Vertex names\na\n":                   "cut off",
		"10,red,20\n20,blue,30\n30,green,10\n":  `--columns 1,3 gives "10" -- "20"`,
		",a,b,c\na,0,1,n/a\nb,1,0,1\nc,0,1,0\n": `line 2: "n/a" is not a number`,
		"404: Not Found":                        "failed download",
		"<!DOCTYPE html>\n<html>":               "failed download",
		"version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 9\n": "git lfs pull",
		"graph {\n a-b -- c\n}":              "quotes",
		"graph [\n node [ id 1 ]\n":          "cut off",
		"(1, 2)\n(2, 3)\n":                   "tuples",
		"PK\x03\x04":                         "zip data are damaged",
		"1 2\n\x00\x00":                      "not a text file",
		zipped[:len(zipped)-6]:               "gzip data are damaged or cut off",
		"%%MatrixMarket matrix\n2 3 1\n1 2":  "not square",
		"%%MatrixMarket matrix\n3 3 2\n1 2 ": "declares 2 entries",
	} {
		_, _, err := readText(content, ReadOptions{})
		require.ErrorContains(t, err, want, content)
		assert.ErrorAs(t, err, new(*ParseError), content)
	}
}

func TestACutOffFileIsNeverPassedInSilence(t *testing.T) {
	in := &Instance{Graph: randomGraph(t, rand.New(rand.NewPCG(3, 4)), 12, 30)}
	for _, format := range []Format{Counted, DIMACS, PACE, METIS, MatrixMarket, QUBO, Huffner, Graph6, DOT, GraphML} {
		content := written(t, in, format)
		whole, _, err := readText(content, ReadOptions{})
		require.NoError(t, err)
		// A cut inside the first or the last line can leave a file that is whole by all signs.
		first, last := strings.Index(content, "\n"), strings.LastIndex(content[:len(content)-1], "\n")
		if format == Graph6 {
			first, last = 1, len(content)-2
		}
		for end := first; end <= last+1; end++ {
			part, warnings, err := readText(content[:end], ReadOptions{})
			if err == nil && describe(part) != describe(whole) {
				assert.Regexp(t, "--format|cut off|empty graph|one name|both directions", warnings, "%s:\n%s", format, content[:end])
			}
		}
	}
}

// endless repeats a text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestLimitsEndEndlessInput(t *testing.T) {
	for want, c := range map[string]struct {
		input  io.Reader
		limits Limits
	}{
		"over the limit of 10 edges":      {endless("1 2\n"), Limits{Edges: 10}},
		"line 1 is over the limit of 100": {endless("xxxx"), Limits{LineBytes: 100}},
		"limit of 1000 bytes":             {strings.NewReader(gzipped(t, strings.Repeat("\n", 1<<20))), Limits{Bytes: 1000}},
		"over the limit of 2":             {strings.NewReader("a b\nc d\n"), Limits{Vertices: 2}},
		"timeout":                         {iotest.TimeoutReader(endless("1 2\n")), Limits{}},
	} {
		_, err := Read(c.input, "f", ReadOptions{Limits: c.limits})
		assert.ErrorContains(t, err, want)
	}
}

func TestAHugeHeaderAllocatesNothing(t *testing.T) {
	for _, content := range []string{
		"p edge 2000000000 1\ne 1 2\n", "p edge 5 2000000000\n", "2000000000 1\n1 2\n", "2000000000 1\n1 2 3\n",
		"%%MatrixMarket matrix coordinate\n2000000000 2000000000 1\n1 2\n", "%%MatrixMarket matrix array\n90000000 90000000\n",
		"# Graph Name\nx\n# Number of Vertices\n2000000000\n", "2000000000 2\n2 3\n1\n1\n", "p edge 90000000 9\ne 1 2\n",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := readText(content, ReadOptions{})
		runtime.ReadMemStats(&after)
		require.Error(t, err, content)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20), content)
	}
}

func TestReadSet(t *testing.T) {
	in, _, err := readText("a,New York\nc,\"x,y\"\n7,a\n", ReadOptions{})
	require.NoError(t, err)
	for content, want := range map[string][]string{
		"":                              {},
		"c a\n# remark\n7 7":            {"c", "a", "7"},
		"New York\r\nx,y\r\n":           {"New York", "x,y"},
		"New York, \"x,y\"":             {"New York", "x,y"},
		"\"x,y\" \"New York\" a":        {"x,y", "New York", "a"},
		`["a", 7]`:                      {"a", "7"},
		`{"size": 1, "solution":["c"]}`: {"c"},
		"status: optimal\nsize: 2\nsolution: \"New York\" x,y\nside 1: a\n": {"New York", "x,y"},
	} {
		got, err := in.ReadSet(strings.NewReader(content), "s", ReadOptions{})
		require.NoError(t, err, content)
		vertices, err := in.Vertices(want)
		require.NoError(t, err)
		assert.Equal(t, vertices, got, content)
	}
	for content, want := range map[string]string{
		"a\nParis\n": `s: line 2: no vertex is named "Paris"`, `{"solution": null}`: "holds no", "status: unknown\n": "holds no", "[1,": "JSON",
	} {
		_, err := in.ReadSet(strings.NewReader(content), "s", ReadOptions{})
		assert.ErrorContains(t, err, want)
	}
}
