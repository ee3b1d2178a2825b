package tables_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

func TestCompareGivesTimesAsRatios(t *testing.T) {
	c, reference := fixture.Campaign(3), fixture.Campaign(4)
	for i := range c.Records {
		c.Records[i].WallSeconds *= 2
		c.Records[i].Host = fixture.Host("Slow CPU")
	}
	fixture.TimeOut(fixture.Find(t, c, "gka_1", "csp"))
	comparison := tables.Compare(c, reference)
	assert.Equal(t, len(c.Records), comparison.Shared)
	assert.Empty(t, comparison.Differences.Rows(), "a time-out is no difference")
	assert.Equal(t, "oct-branching csp 9 8 9 2.00 2.00 2.00", lines(comparison.Times)[0])
	assert.Contains(t, comparison.Times.Notes, "Measured on Slow CPU, 4 cores, 16 GiB, linux/amd64.")
	assert.Contains(t, comparison.Times.Notes, "Measured on Test CPU, 4 cores, 16 GiB, linux/amd64.")
}

func TestCompareListsEachExactDifference(t *testing.T) {
	c := fixture.Campaign(1)
	fixture.Find(t, c, "gka_1", "auto").Solve.Size = 12
	fixture.Find(t, c, "gka_1", "csp").Instance.Checksum = "other"
	fixture.Find(t, c, "gka_1", "csp-lb1").Outcome = runs.Failed
	stopped := fixture.Find(t, c, "gka_1", "csp-lb2")
	fixture.TimeOut(stopped)
	stopped.Solve.LowerBound = 12
	fixture.Find(t, c, "maxcut_1", "preprocess").Preprocess.LB1 = 8
	fixture.Find(t, c, "gka_1", "kernel-sketch").Kernel.Marked = 1
	fixture.Find(t, c, "gka_1", "simplify").Simplify.Forced = 0
	assert.ElementsMatch(t, []string{
		"gka_1 auto size 12 11", "gka_1 csp checksum other 000000000000", "gka_1 csp-lb1 outcome error solved", "gka_1 csp-lb2 bounds ≥12 11–11",
		"maxcut_1 preprocess LB1 8 9", "gka_1 kernel-sketch marked 1 0", "gka_1 simplify forced 0 1",
	}, lines(tables.Compare(c, fixture.Campaign(1)).Differences))
}
