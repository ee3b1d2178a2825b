package matroid

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/brute"
)

func (m *Matrix) pick(columns []int) *Matrix {
	picked := NewMatrix(m.rows, len(columns))
	for i := range m.rows {
		for j, column := range columns {
			picked.Set(i, j, m.At(i, column))
		}
	}
	return picked
}

// extenders returns, for each independent set of m, the mask of the members whose element extends it.
func extenders(m *Matrix, elements []int) []uint64 {
	var masks []uint64
	var grow func(set []int, from int)
	grow = func(set []int, from int) {
		var mask uint64
		for member, element := range elements {
			if len(greedyBasis(m, append(slices.Clip(set), element))) > len(set) {
				mask |= 1 << member
			}
		}
		masks = append(masks, mask)
		for next := from; next < m.cols; next++ {
			if larger := append(slices.Clip(set), next); len(greedyBasis(m, larger)) == len(larger) {
				grow(larger, next+1)
			}
		}
	}
	grow(nil, 0)
	slices.Sort(masks)
	return slices.Compact(masks)
}

func TestRepresentativeMeetsTheDefinition(t *testing.T) {
	source := rand.NewPCG(7, 7)
	rng := rand.New(source)
	dropped := 0
	for seed := range uint64(150) {
		const ground, members = 8, 40
		gammoid, err := Gammoid(t.Context(), brute.Random(rng, ground/2, 0.6), []int32{0, 1, 2}, Options{Seed: seed})
		require.NoError(t, err)
		matroids := []*Matrix{gammoid, Uniform(1+rng.IntN(3), ground), degenerateMatrix(source, 3, ground)}[:1+rng.IntN(3)]
		// Each mask is the members that extend one choice of an independent set from each matroid.
		var factors []*Matrix
		masks, bound := []uint64{1<<members - 1}, 1
		for _, m := range matroids {
			elements := make([]int, members)
			for i := range elements {
				elements[i] = rng.IntN(ground)
			}
			factors, bound = append(factors, m.pick(elements)), bound*m.rows
			var combined []uint64
			for _, b := range extenders(m, elements) {
				for _, a := range masks {
					combined = append(combined, a&b)
				}
			}
			masks = combined
		}
		for _, method := range []Method{Sketch, Explicit} {
			kept, err := Representative(t.Context(), factors, Options{Method: method, Seed: seed})
			require.NoError(t, err)
			require.LessOrEqual(t, len(kept), bound)
			var keptMask uint64
			for _, member := range kept {
				keptMask |= 1 << member
			}
			require.False(t, slices.ContainsFunc(masks, func(mask uint64) bool { return mask != 0 && mask&keptMask == 0 }))
			dropped += members - len(kept)
		}
	}
	require.Positive(t, dropped)
}

func TestMethodsKeepTheSameSet(t *testing.T) {
	source := rand.NewPCG(8, 8)
	rng := rand.New(source)
	structured := 0
	for seed := range uint64(300) {
		members, dimension := rng.IntN(150), 1
		factors := make([]*Matrix, 1+rng.IntN(4))
		for i := range factors {
			factors[i] = degenerateMatrix(source, rng.IntN(9), members)
			dimension *= factors[i].rows
		}
		sketched, err := Representative(t.Context(), factors, Options{Seed: seed})
		require.NoError(t, err)
		explicit, err := Representative(t.Context(), factors, Options{Method: Explicit})
		require.NoError(t, err)
		require.Equal(t, explicit, sketched)
		if len(explicit) > 0 && len(explicit) < min(members, dimension) {
			structured++
		}
	}
	require.Greater(t, structured, 100, "too few families had dependencies beyond those of their dimension")
}

func TestExplicitDeclinesWhatSketchHandles(t *testing.T) {
	factors := slices.Repeat([]*Matrix{Uniform(10, 40)}, 30)
	_, err := Representative(t.Context(), factors, Options{Method: Explicit})
	require.EqualError(t, err, "the matrix would need 3.2e+32 B, over the memory limit of 1.0 GiB")
	kept, err := Representative(t.Context(), factors, Options{})
	require.NoError(t, err)
	require.Equal(t, upTo(40), kept)
}

func TestRepresentativeRefusals(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Representative(ended, []*Matrix{Uniform(2, 3)}, Options{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = Representative(t.Context(), nil, Options{})
	require.ErrorContains(t, err, "at least one matroid")
	_, err = Representative(t.Context(), []*Matrix{Uniform(2, 3), Uniform(2, 4)}, Options{})
	require.ErrorContains(t, err, "matroid 1 has 4 elements")
	for _, options := range []Options{{Method: "guess"}, {Threads: -1}, {MemoryLimit: -1}, {MemoryLimit: 1}} {
		_, err = Representative(t.Context(), []*Matrix{Uniform(2, 3)}, options)
		require.Error(t, err)
	}
}

func TestFormatBytes(t *testing.T) {
	for bytes, want := range map[int64]string{0: "0 B", 1023: "1023 B", 1536: "1.5 KiB", 32 << 30: "32.0 GiB", 1 << 62: "4.0 EiB"} {
		require.Equal(t, want, FormatBytes(big.NewInt(bytes)))
	}
}

func ExampleRepresentative() {
	// Member j is element j of two uniform matroids. One element of the first and
	// two of the second can block three members, so four must be kept.
	kept, _ := Representative(context.Background(), []*Matrix{Uniform(2, 100), Uniform(3, 100)}, Options{})
	fmt.Println(kept)
	// Output: [0 1 2 3]
}
