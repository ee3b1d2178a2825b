package bitset

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRangesAtWordBoundaries(t *testing.T) {
	ends := []int{0, 1, 63, 64, 65, 127, 128, 191, 192}
	for i, from := range ends {
		for _, end := range ends[i:] {
			var want []int
			for v := from; v < end; v++ {
				want = append(want, v)
			}
			run, below, difference := New(192), New(192), New(192)
			run.AddRange(from, end)
			below.Fill(from)
			difference.Fill(end)
			difference.AndNot(difference, below)
			assert.Equal(t, want, slices.Collect(run.All))
			assert.Equal(t, want, slices.Collect(run.Shared(difference)))
			assert.Equal(t, run, difference)
			assert.Equal(t, len(want), run.Common(difference))
			assert.Equal(t, append(want, -1)[0], run.First())
			assert.False(t, run.Meets(below))
		}
	}
}
