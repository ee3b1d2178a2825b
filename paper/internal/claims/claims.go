// Package claims states the study's findings as rules, and applies them to logs.
//
// Where the study gives no figure, a rule's threshold is a round number that the
// study's own tables meet, as a test checks. None comes from our results.
package claims

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/paper/internal/published"
)

// A Verdict says whether a claim holds in a campaign.
type Verdict string

// The verdicts.
const (
	Reproduced  Verdict = "reproduced"
	Differs     Verdict = "differs"
	Undecidable Verdict = "not decidable at this scale"
)

// A Claim is one finding of the study. Its texts are plain.
type Claim struct {
	// Name is a word that a LaTeX macro can hold.
	Name      string
	Statement string
	Rule      string
	// Departure is a difference in our set-up that may explain a verdict of Differs.
	Departure string
	// See lists the labels of the tables and figures that bear on the claim.
	See   []string
	check func(*results.Set) (Verdict, string)
	// inTables reports that the study's tables hold what the rule needs.
	inTables bool
}

// A Finding is a claim with its verdict.
type Finding struct {
	Claim
	Verdict  Verdict
	Evidence string
	// Published is the evidence that the same rule finds in the study's tables, if they hold any.
	Published string
}

// Check applies every claim to a campaign.
func Check(s *results.Set, study published.Study) []Finding {
	var findings []Finding
	for _, c := range slices.Concat(valueClaims(study), timeClaims(), preprocessingClaims(), kernelClaims()) {
		f := Finding{Claim: c}
		f.Verdict, f.Evidence = c.check(s)
		if c.inTables {
			_, f.Published = c.check(study.Set)
		}
		findings = append(findings, f)
	}
	return findings
}

// Enough is the number of instances that may speak for a family. It is the size of the smallest, Max Cut.
const Enough = 8

// A tally sorts cases by whether a property holds, fails, or is left open by a limit.
type tally struct{ holds, fails, open []string }

func (t *tally) add(name string, holds, fails bool) {
	switch {
	case holds:
		t.holds = append(t.holds, name)
	case fails:
		t.fails = append(t.fails, name)
	default:
		t.open = append(t.open, name)
	}
}

func (t *tally) size() int { return len(t.holds) + len(t.fails) + len(t.open) }

// share encloses the share of the cases in which the property holds.
func (t *tally) share() results.Span {
	n := float64(t.size())
	return results.Span{Low: float64(len(t.holds)) / n, High: float64(len(t.holds)+len(t.open)) / n}
}

// always judges a claim about every instance, which one exception refutes.
func (t *tally) always(property string) (Verdict, string) {
	evidence := t.describe(property) + naming(" Exceptions", t.fails)
	switch {
	case len(t.fails) > 0:
		return Differs, evidence
	case len(t.holds) < Enough:
		return tooFew(evidence, Enough)
	}
	return decide(len(t.open) == 0, false), evidence
}

func (t *tally) describe(property string) string {
	if t.size() == 0 {
		return noRuns
	}
	text := fmt.Sprintf("%s on %d of %s", property, len(t.holds), results.Count(t.size(), "instance"))
	if len(t.open) > 0 {
		text += fmt.Sprintf("; limits leave %d open", len(t.open))
	}
	return text + "."
}

const noRuns = "The campaign has no runs that count for this rule."

func naming(what string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return what + ": " + results.List(names) + "."
}

func tooFew(evidence string, least int) (Verdict, string) {
	return Undecidable, fmt.Sprintf("%s A verdict needs %d.", evidence, least)
}

func decide(holds, fails bool) Verdict {
	switch {
	case holds:
		return Reproduced
	case fails:
		return Differs
	}
	return Undecidable
}

// inSuites keeps the instances of the given suites. Claims name suites, not
// families, because a generated stand-in is no evidence about the study's graphs.
func inSuites(instances []*results.Instance, suites ...string) []*results.Instance {
	return results.Filter(instances, func(in *results.Instance) bool { return slices.Contains(suites, in.Suite) })
}
