package claims

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
)

// Noise is the factor by which the ratio of two measured times may be off. The
// report sets it beside the spread of runs that do the same work.
const Noise = 2

// ratios hold what one run needs over what another does, for each instance of a
// family. None is left out for being quick, or for two stopped runs: that is a span from 0 up.
type ratios struct {
	spans []results.Span
	// exact ratios are of counts, which have no noise.
	exact bool
}

func timeRatios(instances []*results.Instance, a, b results.Entrant, clock results.Clock) ratios {
	pairs, _ := results.Match(instances, a, b)
	return ratios{spans: results.Ratios(pairs, clock)}
}

// blurred widens a statistic by the noise that is left when it rests on so many ratios.
func (r ratios) blurred(s results.Span, support int) results.Span {
	if r.exact {
		return s
	}
	factor := math.Pow(Noise, 1/math.Sqrt(float64(support)))
	return results.Span{Low: s.Low / factor, High: s.High * factor}
}

// median judges the median, blurred, and words it after a subject.
func (r ratios) median(subject string, judge func(results.Span) Verdict) Outcome {
	n := len(r.spans)
	if n == 0 {
		return nothing()
	}
	median := results.Enclose(r.spans, results.Median)
	return forEnough(n, Outcome{judge(r.blurred(median, (n+1)/2)), median.String(),
		fmt.Sprintf("%s: median %s over %s.", capitalised(subject), median, results.Count(n, "pair"))})
}

// reach judges whether a share of the ratios, or more, are at least some factor.
func (r ratios) reach(share, factor float64) Verdict {
	n := len(r.spans)
	if n < Enough {
		return Undecidable
	}
	rank := int(math.Ceil(share*float64(n) - 1e-9)) // from the top
	quantile := results.Enclose(r.spans, func(values []float64) float64 { return slices.Sorted(slices.Values(values))[n-rank] })
	return atLeast(r.blurred(quantile, min(rank, n+1-rank)), factor)
}

// count tallies the ratios that are at least some factor.
func (r ratios) count(factor float64) *tally {
	var t tally
	for _, s := range r.spans {
		t.add("", s.Low >= factor, s.High < factor)
	}
	return &t
}

func least(factor float64) func(results.Span) Verdict {
	return func(s results.Span) Verdict { return atLeast(s, factor) }
}

func within(low, high float64) func(results.Span) Verdict {
	return func(s results.Span) Verdict { return between(s, low, high) }
}

// familyName spells a family for prose.
func familyName(family string) string {
	if name, found := map[string]string{results.Wernicke: "Wernicke", results.Beasley: "Beasley", results.GKA: "GKA", results.MaxCut: "Max Cut"}[family]; found {
		return name
	}
	return family
}

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// inEach applies a rule to each of some families, all of which must meet it.
func inEach(families []string, rule func(family string) Outcome) Outcome {
	var parts []Outcome
	for _, family := range families {
		parts = append(parts, rule(family))
	}
	return joined(allOf, parts...)
}
