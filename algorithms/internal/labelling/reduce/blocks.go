package reduce

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/blocks"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// mixed stands for two or more labels.
const mixed = -2

func join(a, b int32) int32 {
	switch {
	case a == labelling.Free || a == b:
		return b
	case b == labelling.Free:
		return a
	}
	return mixed
}

// cutBlocks removes each part that hangs on one cut vertex and has at most one
// label. A deletion in it serves no better than that of the cut vertex, which
// inherits the label. So a part with a label must hold nothing cheaper.
func (r *Reducer) cutBlocks() {
	type part struct{ cutVertex, label int32 }
	var parts []part
	var doomed []int32
	below := slices.Clone(r.anchor)      // the label of a vertex and of all that hangs on it
	cheapest := slices.Clone(r.in.Costs) // among the same
	search := blocks.Search{
		Neighbor: func(v int32, i int) int32 {
			switch {
			case i == len(r.adj[v]):
				return blocks.End
			case !r.matters(v, r.adj[v][i]):
				return blocks.Skip
			}
			return r.adj[v][i]
		},
		Found: func(cutVertex int32, others []int32) {
			label, least := int32(labelling.Free), math.MaxInt
			for _, v := range others {
				label, least = join(label, below[v]), min(least, cheapest.Of(v))
			}
			if label != labelling.Free && least < cheapest.Of(cutVertex) {
				cheapest[cutVertex] = least
			}
			if below[cutVertex] = join(below[cutVertex], label); label == labelling.Free || label != mixed && least >= r.in.Costs.Of(cutVertex) {
				doomed, parts = append(doomed, others...), append(parts, part{cutVertex, label})
			}
		},
	}
	for root := range int32(len(r.adj)) {
		if !r.gone[root] && r.anchor[root] != labelling.Free {
			search.From(root, len(r.adj))
		}
	}
	for _, v := range doomed {
		r.drop(v)
	}
	for _, p := range parts {
		if p.label != labelling.Free {
			r.Attach(p.cutVertex, p.label)
		}
	}
}
