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
const resolution = 1e-7

// A Clock encloses what a run needs for its task, by one measure.
type Clock func(*runs.Record) Span

// Time is the clock of the whole process.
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

// AlgorithmTime is the clock of the algorithm, without start-up and input.
func AlgorithmTime(r *runs.Record) Span {
	// One short call may be this much slower than the next, and a peer rounds to this many seconds.
	const coldFactor, rounding = 3, 0.001
	seconds, reported := r.Seconds()
	whole := Time(r)
	switch {
	case !reported || seconds == 0 && !Solved(r):
		return whole
	case !Solved(r):
		return Span{max(min(seconds, whole.Low), resolution), math.Inf(1)}
	case r.Repeats != nil:
		seconds = max(r.Repeats.MedianSeconds, resolution)
	case seconds == 0:
		return Span{resolution, whole.High}
	case seconds < runs.ShortSeconds:
		return Span{seconds / coldFactor, seconds + rounding}
	}
	return Span{seconds, seconds}
}

// AlgorithmSeconds is the one figure to show for AlgorithmTime.
func AlgorithmSeconds(r *runs.Record) float64 {
	span := AlgorithmTime(r)
	if seconds, _ := r.Seconds(); Solved(r) && !span.Exact() {
		return max(seconds, span.Low)
	}
	return span.Low
}

// Nodes is the clock that counts search nodes, which no host affects. For the
// study's published runs, which have only a time, it is that time.
func Nodes(r *runs.Record) Span {
	switch {
	case r.Solve == nil && r.Build == "":
		return Time(r)
	case r.Solve == nil:
		return Span{1, math.Inf(1)}
	case !Solved(r):
		return Span{float64(max(r.Solve.Nodes, 1)), math.Inf(1)}
	}
	return Span{float64(max(r.Solve.Nodes, 1)), float64(max(r.Solve.Nodes, 1))}
}

// A Pair is two runs on one instance whose times may be compared.
type Pair struct {
	Instance *Instance
	A, B     *runs.Record
}

// Ratio encloses the whole-process time of A over that of B.
func (p Pair) Ratio() Span { return p.RatioBy(Time) }

// RatioBy encloses what A needs over what B needs.
func (p Pair) RatioBy(clock Clock) Span { return clock(p.A).Over(clock(p.B)) }

// An Entrant picks a run on an instance, or nil.
type Entrant func(*Instance) *runs.Record

// Variant returns the entrant that is one variant of an experiment.
func Variant(experiment, variant string) Entrant {
	return func(in *Instance) *runs.Record { return in.Run(experiment, variant) }
}

// Match pairs the runs of two entrants. It leaves out runs that crashed, and
// counts apart those that it leaves out because their hosts differ.
func Match(instances []*Instance, a, b Entrant) (pairs []Pair, apart int) {
	for _, in := range instances {
		p := Pair{in, a(in), b(in)}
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

// Pairs matches the runs of variants a and b.
func (e *Experiment) Pairs(instances []*Instance, a, b string) (pairs []Pair, apart int) {
	return Match(instances, Variant(e.Name, a), Variant(e.Name, b))
}

// Records lists the runs of the pairs.
func Records(pairs []Pair) []*runs.Record {
	records := make([]*runs.Record, 0, 2*len(pairs))
	for _, p := range pairs {
		records = append(records, p.A, p.B)
	}
	return records
}

// Ratios encloses the ratio of each pair.
func Ratios(pairs []Pair, clock Clock) []Span {
	ratios := make([]Span, len(pairs))
	for i, p := range pairs {
		ratios[i] = p.RatioBy(clock)
	}
	return ratios
}

// Enclose applies to one or more spans a statistic that no greater value lowers.
func Enclose(spans []Span, statistic func([]float64) float64) Span {
	lows, highs := make([]float64, len(spans)), make([]float64, len(spans))
	for i, s := range spans {
		lows[i], highs[i] = s.Low, s.High
	}
	return Span{statistic(lows), statistic(highs)}
}

// MedianRatio encloses the median of the pairs' ratios, of which there must be
// one at least. Unlike a mean, it stays bounded when a few runs time out.
func MedianRatio(pairs []Pair, clock Clock) Span { return Enclose(Ratios(pairs, clock), Median) }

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
