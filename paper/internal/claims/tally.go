package claims

import (
	"fmt"

	"github.com/graphsep/graphsep/internal/report/results"
)

// Enough is the number of instances that may speak for a family. It is the size of the smallest, Max Cut.
const Enough = 8

// A tally sorts instances by whether a property holds, fails, or is left open by a limit or by noise.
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

// share encloses the share of the instances on which the property holds.
func (t *tally) share() results.Span {
	n := float64(t.size())
	return results.Span{Low: float64(len(t.holds)) / n, High: float64(len(t.holds)+len(t.open)) / n}
}

// always judges a claim about every instance, which one exception refutes.
func (t *tally) always(property string) Outcome {
	o := t.judged(property, atLeast(t.share(), 1))
	if len(t.fails) > 0 {
		o.Verdict, o.Evidence = Differs, t.describe(property)+" Exceptions: "+results.List(t.fails)+"."
	}
	return o
}

// mostly judges a claim about more than half of the instances.
func (t *tally) mostly(property string) Outcome {
	return t.judged(property, decide(t.share().Low > 0.5, t.share().High <= 0.5))
}

func (t *tally) judged(property string, verdict Verdict) Outcome {
	return forEnough(t.size(), Outcome{verdict, results.Fraction(len(t.holds), t.size()), t.describe(property)})
}

func (t *tally) describe(property string) string {
	text := fmt.Sprintf("%s on %d of %s", property, len(t.holds), results.Count(t.size(), "instance"))
	if len(t.open) > 0 {
		text += fmt.Sprintf(", with %d open", len(t.open))
	}
	return text + "."
}

// forEnough withholds a verdict that rests on too few instances.
func forEnough(instances int, o Outcome) Outcome {
	switch {
	case instances == 0:
		return nothing()
	case instances < Enough:
		o.Verdict, o.Evidence = Undecidable, fmt.Sprintf("%s A verdict needs %d instances.", o.Evidence, Enough)
	}
	return o
}
