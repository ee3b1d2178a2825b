// Package generate builds benchmark instances. A generator's result depends on
// its arguments alone: it is the same on every platform and with every Go release.
package generate

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
)

// maxSize bounds vertices and edges, so that a slip in an argument is an error
// and not the end of the machine's memory.
const maxSize = 100_000_000

// checkSize takes floats because the products that callers form may overflow an int.
func checkSize(vertices, edges float64) error {
	if vertices > maxSize || edges > maxSize {
		return fmt.Errorf("%.0f vertices and %.0f edges are too many: the limit is %d of each", vertices, edges, maxSize)
	}
	return nil
}

// A stream draws from PCG, a fixed algorithm. It avoids rand.Rand, whose methods
// may change, and any floating-point operation that rounds.
type stream struct{ pcg *rand.PCG }

func newStream(seed uint64) stream { return stream{rand.NewPCG(seed, 0x9e3779b97f4a7c15)} }

// below returns a number in [0, n), with a bias of less than n/2^64.
func (s stream) below(n int) int32 {
	high, _ := bits.Mul64(s.pcg.Uint64(), uint64(n))
	return int32(high)
}

func (s stream) chance(p float64) bool { return float64(s.pcg.Uint64()>>11) < p*(1<<53) }

func (s stream) permutation(n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		j := s.below(i + 1)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}
