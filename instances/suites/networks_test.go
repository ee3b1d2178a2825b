package suites

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
)

// The data sets come with optima from other solvers: the fewest edges to delete, or the greatest cut.
func TestEdgeSolversProveTheKnownOptima(t *testing.T) {
	mirror := os.Getenv("GRAPHSEP_MIRROR")
	table, err := os.ReadFile(filepath.Join(mirror, "networks.csv"))
	if mirror == "" || err != nil {
		t.Skip("GRAPHSEP_MIRROR does not name a folder with the data sets and their networks.csv")
	}
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	require.NoError(t, err)
	for _, row := range rows[1:] {
		name, known := row[0], row[5]
		if row[4] != "" {
			name, known = name+"_edges", row[4]
		}
		if known == "" {
			continue
		}
		entry, err := Find(name)
		require.NoError(t, err)
		p, err := problem.Find(string(entry.Problem))
		require.NoError(t, err)
		in := load(t, entry)
		result, err := p.Solve(t.Context(), in, algorithms.Options{})
		require.NoError(t, err)
		require.Equal(t, algorithms.Optimal, result.Status)
		got := result.Cost
		if p.Cut {
			got = -got
			for _, e := range in.Edges {
				got += max(e.Weight, 0)
			}
		}
		// A suite counts weights in their last decimal, of which the known value may lack some.
		want, err := strconv.ParseFloat(known, 64)
		require.NoError(t, err)
		assert.InEpsilon(t, want, float64(got)/math.Pow(10, math.Round(math.Log10(float64(got)/want))), 1e-11, name)
	}
}
