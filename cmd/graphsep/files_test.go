package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
)

func TestFilesAsPeopleHaveThem(t *testing.T) {
	const folder = "testdata/files/"
	table, err := os.ReadFile(folder + "expected.csv")
	require.NoError(t, err)
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	require.NoError(t, err)
	warnings := map[string]string{"two-cases.csv": `"Oslo" and "oslo"`, "missing-values.csv": "missing value", "doubled-count.dgf": "both directions"}
	causes := map[string]string{"one-line.txt": "several edges", "matrix.dl": "UCINET", "names-with-spaces.edgelist": "names with spaces"}
	for _, row := range rows[1:] {
		file, args, vertices, size, mayRefuse := row[0], strings.Fields(row[1]), row[2], row[3], row[4] == "yes"
		t.Run(file, func(t *testing.T) {
			o := graphsep(t, "", append(args, folder+file, "--json")...)
			if cause := causes[file]; cause != "" && mayRefuse {
				assert.Equal(t, 1, o.code)
				assert.Contains(t, o.stderr, cause)
				return
			}
			a := decoded[answer](t, o, 0)
			assert.Equal(t, algorithms.Optimal, a.Status)
			assert.Equal(t, size, strconv.Itoa(*a.Size))
			assert.Contains(t, o.stderr, warnings[file])
			assert.Equal(t, warnings[file] == "", o.stderr == "", o.stderr)
			read := decoded[inspection](t, graphsep(t, "", slices.Concat([]string{"inspect", folder + file, "--json"}, args[1:])...), 0)
			assert.Equal(t, vertices, strconv.Itoa(read.Vertices))
		})
	}
}

func TestInspectShowsWhatWasRead(t *testing.T) {
	o := graphsep(t, "id,from,to,km\n1,Oslo,New York,9\n2,New York,Oslo,9\n3,Rome,Oslo,2\n", "inspect", "-", "--edges", "1")
	assert.Empty(t, o.stderr, "weights and repeats are no doubt")
	assert.Equal(t, `format: edges
columns: 2 (from), 3 (to)
vertices: 3
edges: 2
loops: 0
components: 1
note: ignored weights or other columns after an edge's two vertices
note: merged 1 duplicate edge
edge: Oslo "New York"
`, o.stdout)
}

func TestDrawGivesTheLayoutSoFar(t *testing.T) {
	var path strings.Builder
	for v := range 4000 {
		fmt.Fprintln(&path, v, v+1)
	}
	o := graphsep(t, path.String(), "draw", "oct", "-", "--time-limit", "300ms")
	assert.Equal(t, 3, o.code)
	assert.Contains(t, o.stdout, "</svg>")
}
