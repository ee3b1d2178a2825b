package matroid

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/vector"
	"github.com/graphsep/graphsep/algorithms/matroid/internal/field"
)

func randomMatrix(source *rand.PCG, rows, cols int) *Matrix {
	m := NewMatrix(rows, cols)
	for i := range rows {
		for j := range cols {
			m.Set(i, j, field.Random(source))
		}
	}
	return m
}

// degenerateMatrix has rows and columns that are zero, sparse or sums of earlier ones.
func degenerateMatrix(source *rand.PCG, rows, cols int) *Matrix {
	rng, m := rand.New(source), randomMatrix(source, rows, cols)
	zeros, repeats := rng.Float64(), rng.Float64()/2
	for i := range rows {
		a, b, repeat := rng.IntN(i+1), rng.IntN(i+1), rng.Float64() < repeats
		for j := range cols {
			if repeat {
				m.Set(i, j, m.At(a, j)+m.At(b, j))
			} else if rng.Float64() < zeros {
				m.Set(i, j, 0)
			}
		}
	}
	for j := range cols {
		if a, b := rng.IntN(j+1), rng.IntN(j+1); rng.Float64() < repeats {
			for i := range rows {
				m.Set(i, j, m.At(i, a)+Order-m.At(i, b))
			}
		}
	}
	return m
}

func (m *Matrix) clone() *Matrix { return &Matrix{m.rows, m.cols, m.stride, slices.Clone(m.data)} }

// greedyBasis returns those of the columns that are outside the span of the ones
// before them. It is the tests' oracle: scalar, and unlike eliminate, by columns.
func greedyBasis(m *Matrix, columns []int) []int {
	basis := []int{}
	var reduced [][]field.Element
	nonzero := func(x field.Element) bool { return x != 0 }
	for _, j := range columns {
		column := make([]field.Element, m.rows)
		for i := range column {
			column[i] = m.At(i, j)
		}
		for _, other := range reduced {
			lead := slices.IndexFunc(other, nonzero)
			a, b := other[lead], field.Neg(column[lead])
			for i := range column {
				column[i] = field.Add(field.Mul(a, column[i]), field.Mul(b, other[i]))
			}
		}
		if slices.ContainsFunc(column, nonzero) {
			basis, reduced = append(basis, j), append(reduced, column)
		}
	}
	return basis
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func TestEliminateFindsTheGreedyBasisAndCoordinates(t *testing.T) {
	source := rand.NewPCG(1, 1)
	rng := rand.New(source)
	for round := range 200 {
		most := []int{6, 30, 30, 200}[round%4]
		input := degenerateMatrix(source, rng.IntN(most), rng.IntN(most))
		m := input.clone()
		pivots, err := newEngine(t.Context(), Options{}).eliminate(m)
		require.NoError(t, err)
		require.ElementsMatch(t, greedyBasis(input, upTo(m.cols)), pivots)
		if len(pivots) == m.cols {
			continue
		}
		rebuilt := NewMatrix(m.rows, m.cols)
		for i := range m.rows {
			for k, pivot := range pivots {
				for j := range m.cols {
					rebuilt.Set(i, j, rebuilt.At(i, j)+field.Mul(input.At(i, pivot), m.At(k, j)))
				}
			}
		}
		require.True(t, slices.Equal(input.data, rebuilt.data), "round %d", round)
	}
}

func TestUnitsAndThreadsGiveIdenticalMatrices(t *testing.T) {
	source := rand.NewPCG(2, 2)
	factors := []*Matrix{degenerateMatrix(source, 70, 500), degenerateMatrix(source, 5, 500)}
	for _, method := range []Method{Sketch, Explicit} {
		var want []field.Element
		for unit := range field.Unit(vector.Fastest()) + 1 {
			for threads := 1; threads <= 4; threads += 3 {
				e := newEngine(t.Context(), Options{Method: method, Threads: threads})
				e.unit = unit
				m := e.tensors(factors)
				_, err := e.eliminate(m)
				require.NoError(t, err)
				if want == nil {
					want = m.data
				}
				require.True(t, slices.Equal(want, m.data), "%s by %s on %d threads", method, unit, threads)
			}
		}
	}
}

// BenchmarkEliminate reports, for each wide unit on one thread, its speed over
// that of pure Go. The two take turns, so that a busy machine slows both.
func BenchmarkEliminate(b *testing.B) {
	for _, n := range []int{256, 1024} {
		input := randomMatrix(rand.NewPCG(3, 3), n, n)
		measure := func(b *testing.B, unit field.Unit) time.Duration {
			e, m := newEngine(context.Background(), Options{Threads: 1}), input.clone()
			e.unit = unit
			start := time.Now()
			pivots, err := e.eliminate(m)
			elapsed := time.Since(start)
			require.NoError(b, err)
			require.Len(b, pivots, n)
			return elapsed
		}
		for unit := field.Unit(vector.AVX2); unit <= field.Unit(vector.AVX512IFMA); unit++ {
			b.Run(fmt.Sprintf("n=%d/unit=%s", n, vector.Level(unit)), func(b *testing.B) {
				if vector.Level(unit) > vector.Fastest() {
					b.Skip("not on this processor")
				}
				scalar, wide := time.Hour, time.Hour
				for b.Loop() {
					scalar, wide = min(scalar, measure(b, field.Unit(vector.PureGo))), min(wide, measure(b, unit))
				}
				b.ReportMetric(float64(wide.Nanoseconds()), "ns/op")
				b.ReportMetric(float64(scalar.Nanoseconds()), "go-ns/op")
				b.ReportMetric(float64(scalar)/float64(wide), "speedup")
			})
		}
	}
}
