package process

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAKillOnWindowsIsNoFailureOfTheCommand(t *testing.T) {
	assert.Equal(t, -1, exitCode(killedCode))
	assert.Equal(t, 1, exitCode(1))
}
