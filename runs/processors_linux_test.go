package runs

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestProcessorsOfDifferentGenerationsHaveDifferentNames(t *testing.T) {
	for want, info := range map[string]string{
		"AMD EPYC 7763 64-Core Processor": "cpu family\t: 25\nmodel\t\t: 1\nmodel name\t: AMD EPYC 7763 64-Core Processor\n",
		"AMD EPYC family 25 model 1":      "cpu family\t: 25\nmodel\t\t: 1\nmodel name\t: AMD EPYC\n",
		"AMD EPYC family 26 model 2":      "cpu family\t: 26\nmodel\t\t: 2\nmodel name\t: AMD EPYC\n",
		"ARM part 0xd0c":                  "CPU part\t: 0xd0c\n",
		"":                                "",
	} {
		model, count := parseProcessors(strings.Repeat("processor\t: 0\n"+info+"\n", 2))
		assert.Equal(t, want, model)
		assert.Equal(t, 2, count)
	}
}
