package field

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/vector"
)

// awkward favours the elements at which a carry or a last subtraction is missed.
func awkward(source *rand.PCG, n int) []Element {
	edges := []Element{0, 1, 2, excess, 1<<26 - 1, 1 << 26, Order - excess, Order - 2, Order - 1}
	v := make([]Element, n)
	for i := range v {
		if v[i] = Random(source); v[i]%2 == 0 {
			v[i] = edges[source.Uint64()%uint64(len(edges))]
		}
	}
	return v
}

func TestArithmeticMatchesBigIntegers(t *testing.T) {
	order := big.NewInt(Order)
	require.True(t, order.ProbablyPrime(0))
	values := awkward(rand.NewPCG(1, 1), 80)
	for _, a := range values {
		require.Zero(t, Add(a, Neg(a)))
		require.Less(t, Neg(a), Element(Order))
		require.Equal(t, min(a, 1), Mul(a, Inv(a)))
		for _, b := range values {
			product := new(big.Int).Mul(new(big.Int).SetUint64(a), new(big.Int).SetUint64(b))
			require.Equal(t, product.Mod(product, order).Uint64(), Mul(a, b))
			require.Equal(t, (a+b)%Order, Add(a, b))
		}
	}
}

func TestUnitsMatchScalarArithmetic(t *testing.T) {
	for u := range Unit(vector.AVX512IFMA) + 1 {
		t.Run(vector.Level(u).String(), func(t *testing.T) {
			if vector.Level(u) > vector.Fastest() {
				t.Skip("not on this processor")
			}
			source := rand.NewPCG(2, 2)
			largest := func(_ *rand.PCG, n int) []Element { return slices.Repeat([]Element{Order - 1}, n) }
			for _, draw := range []func(*rand.PCG, int) []Element{awkward, largest} {
				for _, depth := range []int{0, 1, 2, 7, Depth, Depth + 1, 200} {
					for n := 0; n <= 11*Lanes; n += Lanes {
						stride := n + 3
						sum, weights, rows := draw(source, n+1), draw(source, depth), draw(source, depth*stride)
						want := slices.Clone(sum)
						for i, w := range weights {
							for j := range n {
								want[j] = Add(want[j], Mul(w, rows[i*stride+j]))
							}
						}
						u.Combine(sum[:n], weights, rows, stride)
						require.Equal(t, want, sum)

						factor := draw(source, n)
						for j, x := range factor {
							want[j] = Mul(want[j], x)
						}
						u.Multiply(sum[:n], factor)
						require.Equal(t, want, sum)
					}
				}
			}
		})
	}
}

func TestShortVectorsNeverReachTheAssembly(t *testing.T) {
	v := make([]Element, 2*Lanes)
	require.Panics(t, func() { Unit(vector.Fastest()).Combine(v, v[:2], v, Lanes) })
	require.Panics(t, func() { Unit(vector.Fastest()).Combine(v[:3], v[:1], v, Lanes) })
	require.Panics(t, func() { Unit(vector.Fastest()).Multiply(v, v[:Lanes]) })
}
