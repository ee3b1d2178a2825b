package progress

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/graphsep/graphsep/runs"
)

func TestPlainLinesAndBar(t *testing.T) {
	r := &runs.Record{Experiment: "e", Instance: runs.Instance{Name: "g"}, Variant: "csp", Limits: runs.Limits{Seconds: 10}, Outcome: runs.Timeout}
	for terminal, want := range map[bool]string{
		false: "[1/2] e g csp: timeout, 0.00 s; about 3h left\nnote\n",
		true:  "\rnote\n1/2 runs [===============               ] about 3h left\n",
	} {
		var out strings.Builder
		m := New(&out, 2, 40)
		m.terminal, m.started = terminal, time.Now().Add(-time.Hour)
		m.Done(r)
		fmt.Fprintln(m, "note")
		m.Close()
		assert.True(t, strings.HasSuffix(out.String(), want), "%q", &out)
	}
}
