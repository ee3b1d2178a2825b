// Package claims states the study's findings as rules, and applies them to logs.
//
// Where the study gives no figure, a rule's threshold is a round number. A test
// applies the rules to the study's own tables, wherever they hold the data.
package claims

import (
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
)

// A Claim is one finding of the study. Its texts are plain.
type Claim struct {
	// Name is a word that a LaTeX macro can hold.
	Name      string
	Statement string
	Rule      string
	// Measure names the one figure that sums the evidence up.
	Measure string
	// Study is that figure as the study's text gives it. Where it is empty, the
	// study's tables hold the data, and the first reading finds it there.
	Study string
	// See lists the labels of the tables and figures that bear on the claim.
	See      []string
	readings []reading
}

// A reading is a rule under one answer to what the study leaves open.
type reading struct {
	// choice is empty if the claim has no other reading.
	choice string
	check  check
}

type check func(*results.Set) Outcome

func only(c check) []reading { return []reading{{check: c}} }

// A Finding is a claim with its verdict.
type Finding struct {
	Claim
	Verdict  Verdict
	Readings []Reading
	// Published is what the rule finds in the study's tables, if they hold the data.
	Published *Outcome
}

// A Reading is the outcome of a rule under one choice.
type Reading struct {
	Choice string
	Outcome
}

// Figures joins the figures of the readings.
func (f Finding) Figures() string {
	figures := make([]string, len(f.Readings))
	for i, r := range f.Readings {
		figures[i] = r.Figure
	}
	if !slices.ContainsFunc(figures, func(figure string) bool { return figure != noFigure }) {
		return noFigure
	}
	return strings.Join(figures, " / ")
}

// all returns the claims in the order that numbers them. Others cite those
// numbers, so a new claim goes last.
func all(study published.Study) []Claim {
	return []Claim{
		optima(study), bounds(study), pruning(), wheels(), componentsImpSeps(), componentsCSP(),
		cspWins("PlantedWinner", results.Planted), cspWins("SparseWinner", results.Sparse), maxCutWinner(), tailored(),
		plantedSettled(), sparseShrunk(), maxCutUntouched(), kernelLoses(), kernelIdle(), kernelMemory(),
		componentsSlow(), maxCutBest(), firstChoice(), reducedAlike(), maxCutHard(),
		plantedHalved(), sparseUnsettled(), fewNeighbors(),
		kernelShare(), rulesShares(), kernelBound(), kernelFits(), kernelTime(), kernelSpace(),
	}
}

// Check applies every claim to a campaign.
func Check(s *results.Set, study published.Study) []Finding {
	var findings []Finding
	for _, c := range all(study) {
		f := Finding{Claim: c}
		var verdicts []Verdict
		for _, r := range c.readings {
			outcome := r.check(s)
			f.Readings, verdicts = append(f.Readings, Reading{r.choice, outcome}), append(verdicts, outcome.Verdict)
		}
		f.Verdict = overReadings(verdicts)
		if c.Study == "" {
			f.Published = new(c.readings[0].check(study.Set))
			f.Study = f.Published.Figure
		}
		findings = append(findings, f)
	}
	return findings
}
