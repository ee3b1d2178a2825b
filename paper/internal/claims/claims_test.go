package claims

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graphsep/graphsep/internal/fixture"
	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

func check(c *runs.Campaign) map[string]Finding {
	findings := map[string]Finding{}
	for _, f := range Check(results.Index(c), published.Load()) {
		findings[f.Name] = f
	}
	return findings
}

func TestTheStudysOwnTablesMeetTheRules(t *testing.T) {
	for name, f := range check(published.Load().Campaign) {
		if f.inTables || name == "Bounds" || name == "MaxCutUntouched" {
			assert.Equal(t, Reproduced, f.Verdict, "%s: %s", name, f.Evidence)
		}
	}
}

func TestNoRunsDecideNothing(t *testing.T) {
	for name, f := range check(&runs.Campaign{}) {
		assert.Equal(t, Undecidable, f.Verdict, name)
	}
}

func TestStandInsDecideNothing(t *testing.T) {
	c := fixture.Campaign(9)
	for i := range c.Records {
		c.Records[i].Instance.Suite += "-generated"
	}
	for name, f := range check(c) {
		assert.Equal(t, Undecidable, f.Verdict, name)
	}
}

func TestEachClaimCanDiffer(t *testing.T) {
	takes := func(seconds float64) func(*runs.Record) {
		return func(r *runs.Record) { r.Outcome, r.WallSeconds = runs.Solved, seconds }
	}
	agreeing := check(fixture.Campaign(9))
	for _, test := range []struct {
		claim, instances, variant string
		alter                     func(*runs.Record)
	}{
		{"Optima", "gka_1", "auto", func(r *runs.Record) { r.Solve.Size-- }},
		{"Pruning", "", "csp", takes(0.5)},
		{"Wheels", "maxcut", "csp-lb2", takes(0.01)},
		{"ComponentsImpSeps", "maxcut", "impseps", takes(0.15)},
		{"ComponentsCSP", "sparse", "csp-lb2+cc", takes(0.001)},
		{"PlantedWinner", "planted", "impseps+cc", takes(0.2)},
		{"SparseWinner", "sparse", "impseps+cc", takes(0.2)},
		{"MaxCutWinner", "maxcut", "impseps+cc", fixture.TimeOut},
		{"Tailored", "", "auto", takes(1)},
		{"PlantedSettled", "planted", "preprocess", func(r *runs.Record) { r.Preprocess.LeftTerminals = 3 }},
		{"SparseShrunk", "sparse", "preprocess", func(r *runs.Record) { r.Preprocess.Undeletable = 7 }},
		{"MaxCutUntouched", "maxcut_1", "preprocess", func(r *runs.Record) { r.Preprocess.Deleted = 1 }},
		{"KernelLoses", "wernicke_1", "simplify", func(r *runs.Record) { r.Simplify.Removed = 4 }},
		{"KernelIdle", "gka_1", "kernel-sketch", func(r *runs.Record) { r.Kernel.Marked = 1 }},
		{"KernelMemory", "sparse_", "kernel-explicit", func(r *runs.Record) { r.Kernel.Log2NeedBytes = 34 }},
	} {
		c := fixture.Campaign(9)
		for i, r := range c.Records {
			if strings.HasPrefix(r.Instance.Name, test.instances) && r.Variant == test.variant {
				test.alter(&c.Records[i])
			}
		}
		assert.Equal(t, Reproduced, agreeing[test.claim].Verdict, "%s: %s", test.claim, agreeing[test.claim].Evidence)
		assert.Equal(t, Differs, check(c)[test.claim].Verdict, test.claim)
	}
}

func TestAnotherLowerBoundDiffers(t *testing.T) {
	c := published.Load().Campaign
	fixture.Find(t, c, "planted_050_003_050_30", "preprocess").Preprocess.LB1++
	assert.Equal(t, Reproduced, check(c)["Bounds"].Verdict, "a draw of ours is not the study's")
	fixture.Find(t, c, "maxcut_k2", "preprocess").Preprocess.LB1++
	assert.Equal(t, Differs, check(c)["Bounds"].Verdict)
	assert.Contains(t, check(c)["Bounds"].Evidence, "maxcut_k2 (25, published 24)")
}

func TestATimeOutIsNeverATime(t *testing.T) {
	pruning := func(seconds float64) Finding {
		c := fixture.Campaign(Enough)
		for i, r := range c.Records {
			switch r.Variant {
			case "csp":
				fixture.TimeOut(&c.Records[i])
			case "csp-lb1":
				c.Records[i].WallSeconds = seconds
			}
		}
		return check(c)["Pruning"]
	}
	assert.Equal(t, Reproduced, pruning(5).Verdict)
	assert.Equal(t, Undecidable, pruning(16).Verdict, "as a time, the limit would refute the claim")
	assert.Contains(t, pruning(16).Evidence, "≥1.25")
}

func TestNoiseAndOtherHostsAreNoEvidence(t *testing.T) {
	c := fixture.Campaign(9)
	for i, r := range c.Records {
		if r.Variant == "csp-lb2" && !slices.Contains([]string{"gka_1", "gka_2", "gka_3"}, r.Instance.Name) {
			c.Records[i].WallSeconds = 0.05
		}
	}
	assert.Equal(t, Reproduced, check(c)["Tailored"].Verdict)
	fixture.Find(t, c, "gka_1", "auto").Host = fixture.Host("Other CPU")
	f := check(c)["Tailored"]
	assert.Equal(t, Undecidable, f.Verdict)
	assert.Contains(t, f.Evidence, "24 too quick to time and 1 from different hosts")
}

func TestAFewInstancesDoNotSpeakForAFamily(t *testing.T) {
	c := fixture.Campaign(Enough)
	c.Records = slices.DeleteFunc(c.Records, func(r runs.Record) bool { return r.Instance.Name == "maxcut_1" })
	findings := check(c)
	for _, name := range []string{"Pruning", "Wheels", "MaxCutWinner", "MaxCutUntouched"} {
		assert.Equal(t, Undecidable, findings[name].Verdict, name)
	}
	assert.Equal(t, Reproduced, findings["PlantedWinner"].Verdict)
}

func TestAStoppedKernelLeavesItsClaimOpen(t *testing.T) {
	c := fixture.Campaign(9)
	fixture.Find(t, c, "gka_1", "kernel-sketch").Kernel.Complete = false
	assert.Equal(t, Undecidable, check(c)["KernelIdle"].Verdict)
}
