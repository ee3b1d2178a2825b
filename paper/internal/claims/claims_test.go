package claims

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/runs"
)

func TestTheStudysOwnTablesMeetTheRules(t *testing.T) {
	exceptions := map[string]Verdict{
		"PlantedHalved": Differs, // The study's text is at odds with its table.
		// Its time-outs and its two decimals leave these open.
		"ComponentsCSP": Undecidable, "ComponentsSlow": Undecidable,
	}
	for name, f := range (madeUp{&runs.Campaign{}}).findings() {
		if f.Published != nil {
			assert.Equal(t, cmp.Or(exceptions[name], Reproduced), f.Published.Verdict, "%s: %s", name, f.Published.Evidence)
		}
	}
}

func TestNoRunsAndStandInsDecideNothing(t *testing.T) {
	standIns := agreeing()
	for i := range standIns.Records {
		standIns.Records[i].Instance.Suite += "-generated"
	}
	for _, c := range []madeUp{{&runs.Campaign{}}, standIns} {
		for name, f := range c.findings() {
			assert.Equal(t, Undecidable, f.Verdict, name)
		}
	}
}

// A refutation alters the agreeing campaign so that one claim fails under every reading.
type refutation struct {
	instances, variants string
	change              func(*runs.Record)
}

var refutations = map[string]refutation{
	"Optima":            {"gka_1", "csp", func(r *runs.Record) { r.Solve.Size-- }},
	"Bounds":            {"maxcut_k2", "preprocess", func(r *runs.Record) { r.Preprocess.LB1++ }},
	"Pruning":           {"", "csp+cc csp+wf+cc", takes(0.5)},
	"Wheels":            {"maxcut", "csp-lb2 csp-lb2+cc csp-lb2+wf csp-lb2+wf+cc", takes(0.5)},
	"ComponentsImpSeps": {"maxcut", "impseps impseps-plain", takes(0.15)},
	"ComponentsCSP":     {"maxcut", "csp-lb1+cc csp-lb1+wf+cc", takes(0.1)},
	"PlantedWinner":     {"planted", "impseps+cc impseps-plain+cc", takes(0.05)},
	"SparseWinner":      {"sparse", "impseps+cc impseps-plain+cc", takes(0.05)},
	"MaxCutWinner":      {"maxcut", "impseps+cc impseps-plain+cc", fixture.TimeOut},
	"Tailored":          {"wernicke", "akiba-iwata", takes(1)},
	"PlantedSettled":    {"planted", "preprocess", func(r *runs.Record) { r.Preprocess.LeftTerminals = 3 }},
	"SparseShrunk":      {"sparse", "preprocess", func(r *runs.Record) { r.Preprocess.Undeletable = 7 }},
	"MaxCutUntouched":   {"maxcut_k2", "preprocess", func(r *runs.Record) { r.Preprocess.Deleted = 1 }},
	"KernelLoses":       {"wernicke_2", "simplify", func(r *runs.Record) { r.Simplify.Removed = 4 }},
	"KernelIdle":        {"gka_2", "kernel-study-ranks", func(r *runs.Record) { r.Kernel.Marked = 1 }},
	"KernelMemory":      {"sparse", "preprocess", func(r *runs.Record) { r.Preprocess.LeftTerminals = 3 }},
	"ComponentsSlow":    {"", "csp+cc csp+wf+cc csp-red+cc csp-red+wf+cc csp-lb1+cc csp-lb1+wf+cc", takes(0.05)},
	"MaxCutBest":        {"maxcut", "csp-lb1+cc csp-lb1+wf+cc", takes(0.1)},
	"FirstChoice":       {"planted", "csp-lb1 csp-lb1+wf", takes(0.02)},
	"ReducedAlike":      {"", "csp-red", takes(15)},
	"MaxCutHard":        {"sparse", "csp-lb1 csp-lb1+wf csp-lb2 csp-lb2+wf", takes(3)},
	"PlantedHalved": {"planted", "preprocess", func(r *runs.Record) {
		r.Preprocess.LeftVertices, r.Preprocess.LeftEdges, r.Preprocess.Deleted = 900, 4500, 2
	}},
	"SparseUnsettled": {"sparse_1", "preprocess", func(r *runs.Record) { r.Preprocess.LeftTerminals = 0 }},
	"FewNeighbors":    {"sparse_2", "preprocess", func(r *runs.Record) { r.Preprocess.LeftNeighbors = 21 }},
	"KernelShare":     {"wernicke", "kernel-study-ranks", func(r *runs.Record) { r.Kernel.Marked = 184 }},
	"RulesShares":     {"wernicke", "simplify", func(r *runs.Record) { r.Simplify.Forced = 30 }},
	"KernelBound":     {"wernicke", "kernel-study-ranks", func(r *runs.Record) { r.Kernel.K = 5 }},
	"KernelFits":      {"sparse_planar400_0", "kernel-study-ranks", func(r *runs.Record) { r.Kernel.Marked = 24 }},
	"KernelTime":      {"beasley", "kernel-explicit", takes(2)},
	"KernelSpace":     {"gka", "csp-lb2", func(r *runs.Record) { r.PeakBytes = 1 << 30 }},
}

func TestEachClaimCanHoldAndCanFail(t *testing.T) {
	for name, f := range agreeing().findings() {
		assert.Equal(t, Reproduced, f.Verdict, "%s: %v", name, f.Readings)
		r, found := refutations[name]
		require.True(t, found, "no made-up logs refute %s", name)
		f = agreeing().alter(r.instances, r.variants, r.change).findings()[name]
		assert.Equal(t, Differs, f.Verdict, "%s: %v", name, f.Readings)
	}
}

func TestAVerdictThatTurnsOnAChoiceSaysSo(t *testing.T) {
	for name, r := range map[string]refutation{
		"MaxCutWinner":  {"maxcut", "impseps-plain+cc", fixture.TimeOut},
		"ComponentsCSP": {"maxcut", "csp-red+cc", takes(0.1)},
		"Tailored":      {"", "akiba-iwata", func(r *runs.Record) { r.WallSeconds += 0.5 }},
		"KernelIdle":    {"gka_2", "kernel-study-ranks", func(r *runs.Record) { r.Kernel.Marked, r.Kernel.Untouched = 1, new(1) }},
	} {
		assert.Equal(t, Depends, agreeing().alter(r.instances, r.variants, r.change).findings()[name].Verdict, name)
	}
}

func TestOneSideOfAChoiceDecidesNothing(t *testing.T) {
	c := agreeing()
	c.Records = slices.DeleteFunc(c.Records, func(r runs.Record) bool { return strings.HasPrefix(r.Variant, "impseps-plain") })
	assert.Equal(t, Undecidable, c.findings()["MaxCutWinner"].Verdict)
}

// This is what lets a quick campaign stand beside the reference.
func TestAShorterLimitGivesTheSameVerdictOrNone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	names := slices.Sorted(maps.Keys(refutations))
	for _, name := range names {
		r := refutations[name]
		c := agreeing().alter(r.instances, r.variants, r.change)
		for i := range c.Records {
			if r := &c.Records[i]; r.Repeats != nil && r.Outcome == runs.Solved && r.Solve != nil && name != "Optima" {
				takes(r.Solve.Seconds * (0.5 + random.Float64()))(r)
			}
		}
		long, limit := c.findings(), 0.05+5*random.Float64()*random.Float64()
		for i := range c.Records {
			if r := &c.Records[i]; r.Solve != nil && r.WallSeconds > limit {
				r.Outcome, r.Limits.Seconds, r.Repeats = runs.Timeout, limit, nil
				r.Solve = &runs.SolveStatistics{Status: "unknown", Size: -1, Seconds: limit - 0.01, Nodes: int64(1e4 * (limit - 0.01))}
			}
		}
		for claim, f := range c.findings() {
			if claim != "Optima" { // A stopped run takes its wrong optimum with it.
				assert.Contains(t, []Verdict{long[claim].Verdict, Undecidable}, f.Verdict, "%s, where %s is refuted", claim, name)
			}
		}
	}
}

func TestStartUpDoesNotHideAShortRun(t *testing.T) {
	c := agreeing().alter("maxcut", "impseps+cc impseps-plain+cc", takes(1e-4)).alter("maxcut", "csp-lb2 csp-lb2+wf", takes(2e-4))
	assert.Equal(t, Reproduced, c.findings()["MaxCutWinner"].Verdict)
	c.alter("maxcut", "impseps+cc", func(r *runs.Record) { r.Repeats = nil })
	assert.Equal(t, Undecidable, c.findings()["MaxCutWinner"].Verdict, "one short call is no measurement")
}

func TestNoiseAndOtherHostsAreNoEvidence(t *testing.T) {
	assert.Equal(t, Undecidable, agreeing().alter("maxcut", "impseps+cc", takes(3.2)).findings()["MaxCutWinner"].Verdict)
	elsewhere := func(r *runs.Record) { r.Host = fixture.Host("Other CPU") }
	assert.Equal(t, Undecidable, agreeing().alter("gka", "akiba-iwata", elsewhere).findings()["Tailored"].Verdict)
}

func TestAFewInstancesDoNotSpeakForAFamily(t *testing.T) {
	c := agreeing()
	c.Records = slices.DeleteFunc(c.Records, func(r runs.Record) bool { return r.Instance.Name == "maxcut_k2" })
	findings := c.findings()
	for _, name := range []string{"Wheels", "ComponentsCSP", "MaxCutWinner", "MaxCutBest", "MaxCutHard", "MaxCutUntouched"} {
		assert.Equal(t, Undecidable, findings[name].Verdict, name)
	}
	assert.Equal(t, Reproduced, findings["PlantedWinner"].Verdict)
}

func TestAStoppedKernelLeavesItsClaimsOpen(t *testing.T) {
	findings := agreeing().alter("", "kernel-study-ranks", func(r *runs.Record) { r.Kernel.Complete = !strings.HasSuffix(r.Instance.Name, "_2") }).findings()
	for _, name := range []string{"KernelLoses", "KernelIdle", "KernelShare"} {
		assert.Equal(t, Undecidable, findings[name].Verdict, name)
	}
}
