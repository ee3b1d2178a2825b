package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
)

// kernelRing is an odd cycle from which a, b and c hang.
func kernelRing() string {
	var text strings.Builder
	for v := range 91 {
		fmt.Fprintf(&text, "%d %d\n", v, (v+1)%91)
	}
	return text.String() + "a 0\nb 30\nc 60\n"
}

type kernelJSON struct {
	Deleted, Undeletable []string
	Complete             bool
	Marked               *int
}

func TestKernelWritesAnEquivalentInstance(t *testing.T) {
	for line, optimum := range map[string]int{
		"oct":                        1,
		"oct --method explicit":      1,
		"oct --simple":               1,
		"mwc --terminals a,b,c":      2,
		"mwc --terminals a,b,c -k 2": 2,
		"mwc --terminals a,b,c --method explicit --seed 7": 2,
	} {
		args, path := strings.Fields(line), filepath.Join(t.TempDir(), "reduced.dimacs")
		k := decoded[kernelJSON](t, graphsep(t, kernelRing(), strings.Fields("kernel "+line+" - --json -o "+path)...), 0)
		require.True(t, k.Complete, line)
		require.NotNil(t, k.Deleted, line)
		require.Greater(t, len(k.Undeletable), 60, line)
		require.Equal(t, strings.Contains(line, "simple"), k.Marked == nil, line)
		reduced := decoded[answer](t, graphsep(t, "", args[0], path, "--json"), 0)
		require.Equal(t, optimum, len(k.Deleted)+*reduced.Size, line)
	}
}

func TestKernelKeepsStdoutForTheInstance(t *testing.T) {
	o := graphsep(t, kernelRing(), "kernel", "oct", "-", "-o", "-")
	require.Zero(t, o.code)
	require.Contains(t, o.stderr, "complete: true\n")
	require.Equal(t, 1, *decoded[answer](t, graphsep(t, o.stdout, "oct", "-", "--json"), 0).Size)
}

func TestKernelLimitsAndRefusals(t *testing.T) {
	for _, c := range []struct {
		line, message string
		code          int
	}{
		{"oct - --method explicit --memory-limit 1KiB", "would need 3.0 KiB, over the memory limit of 1.0 KiB", 1},
		{"oct - --memory-limit 1KiB", "raise --memory-limit", 3},
		{"mwc - --terminals a,b,c -k 1", "at least 2 vertices", 1},
		{"mwc - --terminals a,0", "adjacent", 1},
		{"mwc - -k -1", "negative", 2},
		{"oct - --method guess", "use one of sketch, explicit", 2},
		{"oct - --simple --method sketch", "simple", 2},
		{"oct - --memory-limit lots", "--memory-limit", 2},
		{"oct - --json -o -", "stdout", 2},
	} {
		o := graphsep(t, kernelRing(), strings.Fields("kernel "+c.line)...)
		require.Equal(t, c.code, o.code, c.line)
		require.Contains(t, o.stderr, c.message, c.line)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	require.False(t, decoded[kernelJSON](t, graphsepUntil(ended, kernelRing(), "kernel", "oct", "-", "--json"), 3).Complete)
}

func TestKernelsKeepThePublishedOptima(t *testing.T) {
	store, err := catalogue.FromEnvironment()
	require.NoError(t, err)
	for _, name := range []string{
		"aa15", "aa21", "aa30", "aa47", "j14", "j19", "j20", "j21", "j23", "j24", "bqp50_6", "gka_13",
		"sparse_codeminer_4", "sparse_fvs056_4", "sparse_planar400_0",
	} {
		t.Run(name, func(t *testing.T) {
			entry, err := suites.Find(name)
			require.NoError(t, err)
			if file, _ := entry.File(); !store.Has(file) {
				t.Skip("the data set is in neither GRAPHSEP_MIRROR nor the cache")
			}
			in, err := entry.Load(store)
			require.NoError(t, err)
			lift := func(r algorithms.Reduction, best algorithms.Result) []int32 {
				lifted, err := r.Lift(best.Solution)
				require.NoError(t, err)
				require.Len(t, lifted, entry.Optimum)
				return lifted
			}
			if entry.Problem == suites.MWC {
				k, err := mwc.Kernel(t.Context(), in.Graph, in.Terminals, mwc.KernelOptions{Budget: &entry.Optimum})
				require.NoError(t, err)
				require.Positive(t, k.Marked)
				best, err := mwc.Solve(t.Context(), k.Graph, k.Terminals, algorithms.Options{})
				require.NoError(t, err)
				_, err = mwc.Verify(in.Graph, in.Terminals, lift(k.Reduction, best))
				require.NoError(t, err)
				return
			}
			k, err := oct.Kernel(t.Context(), in.Graph, oct.KernelOptions{})
			require.NoError(t, err)
			s, err := oct.Simplify(t.Context(), in.Graph)
			require.NoError(t, err)
			for _, r := range []algorithms.Reduction{k.Reduction, s.Reduction} {
				best, err := oct.Solve(t.Context(), r.Graph, algorithms.Options{})
				require.NoError(t, err)
				_, err = oct.Verify(in.Graph, lift(r, best))
				require.NoError(t, err)
			}
		})
	}
}
