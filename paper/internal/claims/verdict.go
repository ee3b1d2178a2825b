package claims

import (
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
)

// A Verdict says whether a claim holds in a campaign.
type Verdict string

// The verdicts. Longer limits can turn Undecidable into any other, and change no other.
const (
	Reproduced  Verdict = "reproduced"
	Differs     Verdict = "differs"
	Depends     Verdict = "depends on a choice"
	Undecidable Verdict = "not decidable at this scale"
)

// An Outcome is what a rule finds.
type Outcome struct {
	Verdict Verdict
	// Figure is the value of the claim's Measure, and Evidence all that the verdict rests on.
	Figure, Evidence string
}

const (
	noFigure = "–"
	noRuns   = "The campaign has no runs that count for this rule."
)

func decide(holds, fails bool) Verdict {
	switch {
	case holds:
		return Reproduced
	case fails:
		return Differs
	}
	return Undecidable
}

func atLeast(s results.Span, least float64) Verdict { return decide(s.Low >= least, s.High < least) }

func between(s results.Span, least, most float64) Verdict {
	return decide(least <= s.Low && s.High <= most, s.High < least || most < s.Low)
}

func (v Verdict) negated() Verdict { return decide(v == Differs, v == Reproduced) }

// allOf judges a claim that needs each of its parts, and anyOf one that needs one.
func allOf(parts ...Verdict) Verdict {
	return decide(!slices.ContainsFunc(parts, func(v Verdict) bool { return v != Reproduced }), slices.Contains(parts, Differs))
}

func anyOf(parts ...Verdict) Verdict {
	return decide(slices.Contains(parts, Reproduced), !slices.ContainsFunc(parts, func(v Verdict) bool { return v != Differs }))
}

// overReadings gives a plain verdict only if every reading does.
func overReadings(verdicts []Verdict) Verdict {
	switch {
	case slices.Contains(verdicts, Reproduced) && slices.Contains(verdicts, Differs):
		return Depends
	case slices.Contains(verdicts, Undecidable):
		return Undecidable
	}
	return verdicts[0]
}

// joined puts the outcomes of a rule's parts together, and lists their figures.
func joined(combine func(...Verdict) Verdict, parts ...Outcome) Outcome {
	var verdicts []Verdict
	var figures, evidence []string
	for _, part := range parts {
		verdicts, figures = append(verdicts, part.Verdict), append(figures, part.Figure)
		if part.Evidence != noRuns {
			evidence = append(evidence, part.Evidence)
		}
	}
	if len(evidence) == 0 {
		return nothing()
	}
	return Outcome{combine(verdicts...), strings.Join(figures, ", "), strings.Join(evidence, " ")}
}

func nothing() Outcome { return Outcome{Undecidable, noFigure, noRuns} }
