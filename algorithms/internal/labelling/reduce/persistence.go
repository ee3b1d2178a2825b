package reduce

import (
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

// Following starts from an instance and the decisions that an engine has made
// on it. It returns nil unless they are more than few.
func Following(in *labelling.Instance, e *packing.Engine, few int) *Reducer {
	changed := 0
	for v := range int32(in.N()) {
		if !e.Live(v) {
			changed++
		}
	}
	if changed <= few {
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
