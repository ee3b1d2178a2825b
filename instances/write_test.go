package instances

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
)

func randomGraph(t testing.TB, random *rand.Rand, n, m int) *graph.Graph {
	edges := make([]graph.Edge, m)
	for i := range edges {
		edges[i] = graph.Edge{U: random.Int32N(int32(n)), V: random.Int32N(int32(n))}
	}
	g, err := graph.New(n, edges)
	require.NoError(t, err)
	return g.WithoutLoops()
}

func written(t testing.TB, in *Instance, format Format) string {
	var out strings.Builder
	require.NoError(t, WriteAs(&out, in, format))
	return out.String()
}

// Detection may only differ from the truth where it says that the file is ambiguous.
func TestEveryFormatReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		n := 1 + random.IntN(12)
		if trial%150 == 0 {
			n = 3 * sampleLines
		}
		in := &Instance{Graph: randomGraph(t, random, n, random.IntN(3*n))}
		for _, format := range Formats() {
			content := written(t, in, format)
			for _, given := range []Format{format, ""} {
				back, warnings, err := readText(content, ReadOptions{Format: given})
				require.NoError(t, err, "%s:\n%.300s", format, content)
				if !strings.Contains(warnings, "--format") {
					require.Equal(t, n, back.Graph.N(), "%s as %q:\n%.300s", format, given, content)
					require.Equal(t, slices.Collect(in.Graph.Edges()), slices.Collect(back.Graph.Edges()), "%s as %q:\n%.300s", format, given, content)
				}
			}
		}
	}
}

func awkwardStar(t *testing.T) *Instance {
	names := []string{"hub", "New York", `say "hi"`, "a,b", "#tag", "=SUM(A1)", "'=1", "-1", "@x", `back\`, "<b>&", "O'Neil", "node", "Zoë", "all alone"}
	edges := []graph.Edge{{U: 0, V: 0}}
	for v := range int32(len(names) - 2) {
		edges = append(edges, graph.Edge{U: 0, V: v + 1})
	}
	g, err := graph.New(len(names), edges)
	require.NoError(t, err)
	return &Instance{Graph: g, Names: names}
}

func TestAwkwardNamesSurvive(t *testing.T) {
	in := awkwardStar(t)
	for _, format := range []Format{Edges, EdgesHeader, DOT, GraphML} {
		back, _, err := readText(written(t, in, format), ReadOptions{})
		require.NoError(t, err, format)
		assert.Equal(t, describe(in), describe(back), format)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	assert.NotRegexp(t, `(?m)(^|,)"?[=+@-]`, written(t, awkwardStar(t), EdgesHeader))
}

func TestWritersRefuseWhatTheyWouldLose(t *testing.T) {
	for format, want := range map[Format]string{METIS: "loop", Graph6: "loop", Huffner: `"New York"`, "png": "unknown format"} {
		require.ErrorContains(t, WriteAs(&strings.Builder{}, awkwardStar(t), format), want)
	}
	assert.Error(t, Write(&strings.Builder{}, &Instance{}))
}

func TestWriteDIMACS(t *testing.T) {
	g, err := graph.New(3, []graph.Edge{{U: 1, V: 0}, {U: 2, V: 2}})
	require.NoError(t, err)
	in := &Instance{Graph: g, Terminals: []int32{2, 0}, Names: []string{"1", "b\n", "3"}}
	assert.Equal(t, "c vertex 2 is \"b\\n\"\np edge 3 2\ne 1 2\ne 3 3\nt 3\nt 1\n", written(t, in, DIMACS))
}
