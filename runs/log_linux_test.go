package runs

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFullDiskGivesAClearError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	require.NoError(t, err)
	log := &Log{file: full}
	require.EqualError(t, log.Append(new(sample("g1", "auto", 1))),
		"cannot log auto on g1 (earlier results are safe): write /dev/full: no space left on device")
	assert.NoError(t, log.Close())
}
