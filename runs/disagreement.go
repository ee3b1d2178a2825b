package runs

import (
	"fmt"
	"math"

	"github.com/graphsep/graphsep/algorithms"
)

// A bound is a claim about an optimum, with its author.
type bound struct {
	value int
	by    string
}

// An enclosure holds the strongest claims about one instance.
type enclosure struct {
	instance     *Instance
	lower, upper bound
}

// unbounded stands for the optimum of an instance that has no solution.
const unbounded = math.MaxInt

// Disagreements describes each instance on which the records and the catalogue
// cannot all be right, because one's lower bound exceeds another's solution.
// That covers two different optima, and also the bounds of runs that timed out.
func Disagreements(records []Record) []string {
	type key struct{ problem, name, checksum string }
	index := map[key]int{}
	var enclosures []enclosure
	for i := range records {
		r := &records[i]
		k := key{r.Instance.Problem, r.Instance.Name, r.Instance.Checksum}
		if _, seen := index[k]; !seen {
			index[k] = len(enclosures)
			enclosures = append(enclosures, enclosure{instance: &r.Instance, upper: bound{value: unbounded}})
		}
		enclosures[index[k]].add(r)
	}
	var found []string
	for _, e := range enclosures {
		if e.lower.value <= e.upper.value {
			continue
		}
		claim := fmt.Sprintf("the optimum is at least %d", e.lower.value)
		if e.lower.value == unbounded {
			claim = "there is no solution"
		}
		found = append(found, fmt.Sprintf("%s: %s says that %s, but %s has a solution of size %d",
			e.instance.Name, e.lower.by, claim, e.upper.by, e.upper.value))
	}
	return found
}

func (e *enclosure) add(r *Record) {
	if optimum := r.Instance.Optimum; optimum != nil {
		e.narrow("the catalogue", *optimum, *optimum)
	}
	if r.Preprocess != nil {
		e.narrow(r.Variant, max(r.Preprocess.LB1, r.Preprocess.LB2), unbounded)
	}
	if r.Solve == nil {
		return
	}
	switch s := r.Solve; s.Status {
	case algorithms.Optimal:
		e.narrow(r.Variant, s.Size, s.Size)
	case algorithms.Feasible:
		e.narrow(r.Variant, s.LowerBound, s.Size)
	case algorithms.Infeasible:
		e.narrow(r.Variant, unbounded, unbounded)
	case algorithms.Unknown:
		e.narrow(r.Variant, s.LowerBound, unbounded)
	}
}

func (e *enclosure) narrow(by string, lower, upper int) {
	if lower > e.lower.value {
		e.lower = bound{lower, by}
	}
	if upper < e.upper.value {
		e.upper = bound{upper, by}
	}
}
