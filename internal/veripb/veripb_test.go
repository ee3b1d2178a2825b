package veripb

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestParseTakesOnlyAVerdictWithoutAWarning(t *testing.T) {
	const banner = "Running VeriPB version 3.0.2\n"
	for output, want := range map[string]Bounds{
		"s VERIFIED BOUNDS 3 <= obj <= 5\n":       {3, 5},
		"s VERIFIED BOUNDS 0 <= obj <= 0\r\n":     {0, 0},
		"s VERIFIED BOUNDS INF <= obj <= INF\n":   {Infinite, Infinite},
		"s VERIFIED BOUNDS 12 <= obj <= 12345678": {12, 12345678},
	} {
		bounds, err := Parse(banner + output)
		require.NoError(t, err, output)
		require.Equal(t, want, bounds)
	}
	for _, output := range []string{
		"",
		"s VERIFIED NO CONCLUSION\n",
		"s VERIFIED BOUNDS 3 <= obj <= 3\nWarning: The proof used unchecked assumptions.\n",
		"Error: expected s VERIFIED BOUNDS 3 <= obj <= 3\n",
		"s VERIFIED BOUNDS 3 <= obj <= 99999999999999999999\n",
	} {
		_, err := Parse(banner + output)
		require.Error(t, err, output)
	}
}
