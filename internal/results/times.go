package results

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/runs"
)

// A Span encloses a quantity that is not negative. A run that hit a limit has
// no time, only a span with no upper end, and all that follows from it inherits that.
type Span struct{ Low, High float64 }

// Exact reports whether the quantity is known.
func (s Span) Exact() bool { return s.Low == s.High }

// Over returns the span of the quotient s/t.
func (s Span) Over(t Span) Span { return Span{s.Low / t.High, s.High / t.Low} }

// resolution is the least time that counts, which keeps quotients finite.
const resolution = 1e-6

// Time encloses the whole-process time that a run needs for its task.
func Time(r *runs.Record) Span {
	wall := max(r.WallSeconds, resolution)
	switch r.Outcome {
	case runs.Solved:
		return Span{wall, wall}
	case runs.Timeout:
		return Span{max(r.Limits.Seconds, resolution), math.Inf(1)}
	}
	return Span{wall, math.Inf(1)}
}

// A Pair is two runs on one instance whose times may be compared.
type Pair struct {
	Instance *Instance
	A, B     *runs.Record
}

// Ratio encloses the time of A over that of B.
func (p Pair) Ratio() Span { return Time(p.A).Over(Time(p.B)) }

// Pairs matches the runs of variants a and b. It leaves out runs that crashed,
// and counts apart those that it leaves out because their hosts differ.
func (e *Experiment) Pairs(instances []*Instance, a, b string) (pairs []Pair, apart int) {
	for _, in := range instances {
		p := Pair{in, e.Run(in, a), e.Run(in, b)}
		switch {
		case p.A == nil || p.B == nil || p.A.Outcome == runs.Failed || p.B.Outcome == runs.Failed:
		case p.A.Host != p.B.Host && p.A.Host.Hardware() != p.B.Host.Hardware():
			apart++
		default:
			pairs = append(pairs, p)
		}
	}
	return pairs, apart
}

// Records lists the runs of the pairs.
func Records(pairs []Pair) []*runs.Record {
	records := make([]*runs.Record, 0, 2*len(pairs))
	for _, p := range pairs {
		records = append(records, p.A, p.B)
	}
	return records
}

// MedianRatio encloses the median of the pairs' ratios, of which there must be
// one at least. Unlike a mean, it stays bounded when a few runs time out.
func MedianRatio(pairs []Pair) Span {
	lows, highs := make([]float64, len(pairs)), make([]float64, len(pairs))
	for i, p := range pairs {
		ratio := p.Ratio()
		lows[i], highs[i] = ratio.Low, ratio.High
	}
	return Span{Median(lows), Median(highs)}
}

// Median returns the median of one or more values.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// GeometricMean returns the geometric mean of one or more positive values.
func GeometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
