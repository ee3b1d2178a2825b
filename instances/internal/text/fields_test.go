package text_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/instances/internal/text"
)

func TestPairReadsOnlyWhatCountWould(t *testing.T) {
	const alphabet = "00112345678999 \t-e"
	rng, pairs := rand.New(rand.NewPCG(1, 1)), 0
	for range 20_000 {
		line := make([]byte, rng.IntN(22))
		for i := range line {
			line[i] = alphabet[rng.IntN(len(alphabet))]
		}
		before, after, _ := strings.Cut(string(line), " ")
		u, okU := text.Count([]byte(before))
		v, okV := text.Count([]byte(after))
		first, second, ok := text.Pair(line)
		require.Equal(t, okU && okV && max(len(before), len(after)) <= 9, ok, "%q", line)
		if ok {
			pairs++
			require.Equal(t, [2]int64{u, v}, [2]int64{int64(first), int64(second)})
		}
	}
	require.Greater(t, pairs, 100)
}
