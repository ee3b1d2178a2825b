package soak

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/internal/veripb"
	"github.com/graphsep/graphsep/internal/veripb/veripbtest"
)

// solvable returns an instance of the problem whose optimum is positive, and that optimum.
func solvable(t *testing.T, p problem, n int) (*instance, int) {
	for seed := uint64(0); ; seed++ {
		in := hardInstance(p, n, seed)
		result, err := p.solve(t.Context(), in, algorithms.Options{Threads: 1})
		require.NoError(t, err)
		if result.Cost > 0 {
			return in, result.Cost
		}
	}
}

func TestVeriPBRejectsTamperedProofs(t *testing.T) {
	veripbtest.Need(t)
	replace := func(pattern, with string) func(string) string {
		return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, with) }
	}
	for _, p := range problems {
		in, optimum := solvable(t, p, 14)
		stem := filepath.Join(t.TempDir(), p.name)
		for name, c := range map[string]struct {
			file   string
			tamper func(string) string
		}{
			"a higher bound":       {veripb.Steps, replace(`BOUNDS \d+ :`, fmt.Sprintf("BOUNDS %d :", optimum+1))},
			"a cheaper solution":   {veripb.Steps, replace(`(conclusion.*?) d(\d+) `, "$1 ~d$2 ")},
			"lemmas without sums":  {veripb.Steps, replace(`(?m)^pol .*$`, "rup >= 0 ;")},
			"assumptions":          {veripb.Steps, replace(`(?m)^rup ([^:\n]*)$`, "a $1")},
			"no end":               {veripb.Steps, func(text string) string { return text[:len(text)/2] }},
			"a model without rows": {veripb.Model, replace(`>= 1 ;`, ">= 0 ;")},
			"a model without cost": {veripb.Model, replace(`min: .*`, "min: ;")},
		} {
			_, err := p.prove(t.Context(), in, algorithms.Options{Threads: 1}, stem)
			require.NoError(t, err)
			bounds, err := veripbtest.Check(t.Context(), stem)
			require.NoError(t, err, p.name)
			require.Equal(t, veripb.Bounds{Lower: optimum, Upper: optimum}, bounds, p.name)

			text, err := os.ReadFile(stem + c.file)
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(stem+c.file, []byte(c.tamper(string(text))), 0o666))
			_, err = veripbtest.Check(t.Context(), stem)
			require.Error(t, err, "%s with %s", p.name, name)
		}
	}
}

func TestVeriPBAcceptsProofsAtTheGreatestCosts(t *testing.T) {
	veripbtest.Need(t)
	for _, p := range problems {
		for seed := range uint64(6) {
			in, stem := hardInstance(p, 9, seed), filepath.Join(t.TempDir(), p.name)
			in.keep, in.costs = nil, make(graph.Costs, in.N)
			for v := range in.costs {
				in.costs[v] = graph.MaxTotal/in.N - v*v
			}
			for i, e := range in.Edges {
				in.Edges[i].Weight = max(min(e.Weight, 1), -1) * (graph.MaxTotal/len(in.Edges) - i*i)
			}
			result, err := p.prove(t.Context(), in, algorithms.Options{Threads: 1}, stem)
			require.NoError(t, err, p.name)
			require.Equal(t, p.optimum(in), result.Cost, p.name)
			bounds, err := veripbtest.Check(t.Context(), stem)
			require.NoError(t, err, p.name)
			require.Equal(t, veripb.Bounds{Lower: result.Cost, Upper: result.Cost}, bounds, p.name)
		}
	}
}

var errFull = errors.New("the disk is full")

// A full disk takes nothing.
type full struct{}

func (full) Write([]byte) (int, error) { return 0, errFull }

func TestAWriterThatFailsEndsTheSolveWithItsError(t *testing.T) {
	for _, p := range problems {
		in, _ := solvable(t, p, 40)
		for _, files := range []algorithms.Proof{{Model: full{}, Steps: io.Discard}, {Model: io.Discard, Steps: full{}}} {
			ctx := settings.With(t.Context(), searchOnly())
			result, err := p.solve(ctx, in, algorithms.Options{Threads: 1, Proof: &files})
			require.ErrorIs(t, err, errFull, p.name)
			require.Zero(t, result)
		}
		_, err := p.solve(t.Context(), in, algorithms.Options{Proof: &algorithms.Proof{Model: io.Discard}})
		require.ErrorContains(t, err, "needs a writer", p.name)
	}
}

func TestOneSeedGivesOneProof(t *testing.T) {
	for _, p := range problems {
		in, _ := solvable(t, p, 30)
		var steps [2]strings.Builder
		for i := range steps {
			files := &algorithms.Proof{Model: io.Discard, Steps: &steps[i]}
			ctx := settings.With(t.Context(), settings.Without("Bitsets"))
			_, err := p.solve(ctx, in, algorithms.Options{Threads: 1, Proof: files})
			require.NoError(t, err)
		}
		require.Equal(t, steps[0].String(), steps[1].String(), p.name)
	}
}

func TestProofsWithEdgesToAndBetweenTerminals(t *testing.T) {
	in := &instance{terminals: []int32{2, 1, 2}}
	in.Weighted = graph.Weighted{N: 3, Edges: []graph.WeightedEdge{
		{U: 0, V: 1, Weight: 2}, {U: 0, V: 2, Weight: 3}, {U: 1, V: 2, Weight: 4}, {U: 0, V: 0, Weight: 5},
	}}
	folder, optima := t.TempDir(), map[string]int{"mwc": veripb.Infinite, "mwc-edges": 6}
	for _, p := range problems {
		if optimum, found := optima[p.name]; found {
			result, err := p.prove(t.Context(), in, algorithms.Options{}, filepath.Join(folder, p.name))
			require.NoError(t, err)
			require.Equal(t, optimum == veripb.Infinite, result.Proof.Infeasible)
			require.Equal(t, max(optimum, 0), result.Proof.LowerBound)
		}
	}
	veripbtest.Need(t)
	for name, optimum := range optima {
		bounds, err := veripbtest.Check(t.Context(), filepath.Join(folder, name))
		require.NoError(t, err)
		require.Equal(t, veripb.Bounds{Lower: optimum, Upper: optimum}, bounds)
	}
}
