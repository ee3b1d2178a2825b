package suites

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
)

// mirror returns a store that reads GRAPHSEP_MIRROR, if that is a folder, and nothing else.
func mirror() *catalogue.Store { return &catalogue.Store{Mirror: os.Getenv("GRAPHSEP_MIRROR")} }

func load(t *testing.T, e Entry) *instances.Instance {
	if f, needed := e.File(); needed && !mirror().Has(f) {
		t.Skipf("GRAPHSEP_MIRROR does not name a folder that holds %s", f.Name)
	}
	in, err := e.Load(mirror())
	require.NoError(t, err)
	return in
}

func Example() {
	suite, err := Get("maxcut")
	if err != nil {
		panic(err)
	}
	entry := suite.Entries[0]
	in, err := entry.Load(nil) // only third-party files need a catalogue.Store
	if err != nil {
		panic(err)
	}
	fmt.Println(entry.Name, in.Graph.N(), entry.Optimum)
	// Output: maxcut_bull 273 136
}

// Load compares each generated instance with its recorded checksum, so this also
// shows that the generators give the same graphs on the platform of the test.
func TestEveryInstanceIsAsListed(t *testing.T) {
	for _, suite := range All() {
		require.NotEmpty(t, suite.Entries, suite.Name)
		for _, e := range suite.Entries {
			t.Run(e.Name, func(t *testing.T) {
				require.Len(t, e.Checksum, 64)
				in := load(t, e)
				assert.Equal(t, []int{e.Vertices, e.Edges, e.Terminals}, []int{in.Graph.N(), in.Graph.M(), len(in.Terminals)})
				assert.Equal(t, strings.HasPrefix(string(e.Problem), string(MWC)), len(in.Terminals) > 1)
				assert.Empty(t, in.Graph.Loops())
			})
		}
	}
}

func TestRecordHasOneLineForEachDraw(t *testing.T) {
	draws, err := parseRecord(recordText)
	require.NoError(t, err)
	var want, got []string
	counts := map[string]int{}
	for _, d := range definitions() {
		if d.Draws == nil {
			continue
		}
		for _, e := range d.Draws() {
			want = append(want, d.Name+"/"+e.Name)
			if line, _ := recorded(e.Name); d.Filtered && line.Verdict == Kept {
				assert.Greater(t, line.Approx, line.Optimum, e.Name)
				assert.NotEqual(t, Unknown, line.Optimum, e.Name)
			}
		}
	}
	for _, d := range draws {
		got = append(got, d.Suite+"/"+d.Name)
		counts[d.Suite]++
	}
	assert.Equal(t, want, got)
	assert.Equal(t, 135, counts["planted"])

	var written bytes.Buffer
	require.NoError(t, WriteRecord(&written, draws))
	assert.Equal(t, string(bytes.ReplaceAll([]byte(recordText), []byte("\r"), nil)), written.String())
}

func TestSurveyGivesTheRecordBack(t *testing.T) {
	want, err := parseRecord(recordText)
	require.NoError(t, err)
	solved := 0
	got, err := Survey(t.Context(), nil, SurveyOptions{Suites: []string{"near-bipartite"}, TimeLimit: 1, Progress: func(Draw) { solved++ }})
	require.NoError(t, err)
	assert.Equal(t, want, got, "a survey without time must lose no optimum")
	assert.Equal(t, 24, solved, "each draw of the suite")

	_, err = Survey(t.Context(), nil, SurveyOptions{Suites: []string{"gka"}})
	assert.ErrorContains(t, err, "not a generated suite")
}

func TestNamesAreUnique(t *testing.T) {
	seen, used := map[string]bool{}, map[string]bool{}
	for _, suite := range All() {
		assert.False(t, seen[suite.Name], suite.Name)
		seen[suite.Name] = true
		for _, e := range suite.Entries {
			assert.False(t, seen[e.Name], e.Name)
			seen[e.Name] = true
			if f, needed := e.File(); needed {
				used[f.Name] = true
			}
		}
	}
	for _, f := range catalogue.Files() {
		assert.True(t, used[f.Name], "%s is in no suite", f.Name)
	}
	_, err := Get("nothing")
	require.ErrorContains(t, err, "wernicke, beasley")
	_, err = Find("nothing")
	assert.ErrorContains(t, err, `"nothing"`)
}

func TestWithoutData(t *testing.T) {
	empty := &catalogue.Store{Cache: t.TempDir(), Mirror: t.TempDir()}
	for _, suite := range All() {
		present, missing := suite.Split(empty)
		for _, e := range missing {
			_, err := e.Load(empty)
			require.ErrorIs(t, err, catalogue.ErrMissing)
		}
		if suite.Name == "hard" {
			assert.GreaterOrEqual(t, len(present), 40)
		}
		if suite.StandIn != "" {
			standIn, err := Get(suite.StandIn)
			require.NoError(t, err)
			assert.Empty(t, standIn.Files(), standIn.Name)
			assert.Equal(t, suite.Problem, standIn.Problem)
		}
	}
}

func TestLoadRefusesAnInstanceThatChanged(t *testing.T) {
	e, err := Find("maxcut_k2")
	require.NoError(t, err)
	other, err := Find("maxcut_k3")
	require.NoError(t, err)
	e.recipe = other.recipe
	_, err = e.Load(nil)
	assert.ErrorContains(t, err, "graphsep generate record maxcut")
}

func TestSelect(t *testing.T) {
	names := func(entries []Entry, err error) (names []string) {
		require.NoError(t, err)
		for _, e := range entries {
			names = append(names, e.Name)
		}
		return names
	}
	assert.Equal(t, []string{"gka_24", "gka_25", "maxcut_k4"}, names(Select([]string{Everything}, []string{"maxcut_k4", "gka_2[45]"}, 0)))
	assert.Equal(t, []string{"maxcut_c5", "maxcut_p3"}, names(Select([]string{"maxcut", "maxcut"}, nil, 2)))
	assert.Equal(t, []string{"maxcut_k3"}, names(Select([]string{"maxcut"}, []string{"*_k?"}, 1)))
}
