package problem

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/veripb"
	"github.com/graphsep/graphsep/internal/veripb/veripbtest"
)

// readWithCosts reads testdata/NAME.dimacs and testdata/NAME.costs.
func readWithCosts(t *testing.T, p *Problem, name string) *instances.Instance {
	open := func(extension string) *os.File {
		file, err := os.Open(filepath.Join("testdata", name+extension))
		require.NoError(t, err)
		t.Cleanup(func() { require.NoError(t, file.Close()) })
		return file
	}
	in, err := p.Read(open(".dimacs"), name, instances.ReadOptions{})
	require.NoError(t, err)
	require.NoError(t, in.ReadCosts(open(".costs"), name, instances.ReadOptions{}))
	return in
}

// On these graphs, reduced costs fix a few vertices at the root, and a block then comes off, which renumbers the rest.
// A search that acts on the old numbers gives a false optimum, an index out of range, or no answer.
func TestFixedVerticesDoNotOutliveTheirGraph(t *testing.T) {
	for _, c := range []struct {
		problem, file string
		optimum       int
	}{
		{"balance", "false-optimum", 550},
		{"oct", "panic", 535},
		{"balance", "hang", 732},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			p, err := Find(c.problem)
			require.NoError(t, err)
			in := readWithCosts(t, p, c.file)
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
			defer cancel()
			for seed := range uint64(6) {
				for _, threads := range []int{1, 2, 4} {
					run := fmt.Sprintf("seed %d, %d threads", seed, threads)
					options := algorithms.Options{Seed: seed, Threads: threads}
					result, err := p.Solve(ctx, in, options)
					require.NoError(t, err, run)
					require.Equal(t, algorithms.Optimal, result.Status, run)
					require.Equal(t, c.optimum, result.Cost, run)

					options.Budget = &c.optimum
					result, err = p.Solve(ctx, in, options)
					require.NoError(t, err, run)
					require.NotNil(t, result.Solution, run)
				}
			}
		})
	}
}

func TestTheGraphOfTheFalseOptimumIsCertified(t *testing.T) {
	veripbtest.Need(t)
	p, err := Find("balance")
	require.NoError(t, err)
	var model, steps bytes.Buffer
	options := algorithms.Options{Threads: 1, Proof: &algorithms.Proof{Model: &model, Steps: &steps}}
	_, err = p.Solve(t.Context(), readWithCosts(t, p, "false-optimum"), options)
	require.NoError(t, err)
	stem := filepath.Join(t.TempDir(), "proof")
	require.NoError(t, os.WriteFile(stem+veripb.Model, model.Bytes(), 0o666))
	require.NoError(t, os.WriteFile(stem+veripb.Steps, steps.Bytes(), 0o666))
	bounds, err := veripbtest.Check(t.Context(), stem)
	require.NoError(t, err)
	require.Equal(t, veripb.Bounds{Lower: 550, Upper: 550}, bounds)
}
