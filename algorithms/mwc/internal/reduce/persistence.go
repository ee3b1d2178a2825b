package reduce

import (
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
)

// Following starts from an instance and the decisions that an engine has made
// on it. It returns nil if there are none.
func Following(in *anchored.Instance, e *packing.Engine) *Reducer {
	changed := false
	for v := range int32(in.N()) {
		changed = changed || !e.Live(v)
	}
	if !changed {
		return nil
	}
	r := New(in)
	r.deleted = in.Lift(nil, e.Deleted())
	for v := range int32(in.N()) {
		if r.gone[v] = !e.Live(v); e.Live(v) {
			r.anchor[v] = e.Value(v)
		}
	}
	return r
}
