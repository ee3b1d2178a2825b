package labelling

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// Zones returns the components of the free vertices: the zone of each vertex, or
// Free for an anchored one, and for each zone the labels of the anchors around
// it. No other label can reach a vertex of the zone.
func (in *Instance) Zones() (zone []int32, labels [][]int32) {
	zone = slices.Repeat([]int32{Free}, in.N())
	listed := slices.Repeat([]int32{Free}, in.Labels())
	var stack []int32
	for root := range int32(in.N()) {
		if in.Anchor[root] != Free || zone[root] != Free {
			continue
		}
		z, around := int32(len(labels)), []int32(nil)
		zone[root], stack = z, append(stack, root)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, u := range in.Graph.Neighbors(v) {
				if label := in.Anchor[u]; label == Free && zone[u] == Free {
					zone[u], stack = z, append(stack, u)
				} else if label != Free && listed[label] != z {
					listed[label], around = z, append(around, label)
				}
			}
		}
		labels = append(labels, around)
	}
	return zone, labels
}

// maxZoneLabels bounds the quadratic time that Recolour spends on one zone.
const maxZoneLabels = 2000

// Recolour returns an instance that has the same solutions and fewer labels, or in itself.
//
// Two labels conflict if their anchors share an edge or border the same zone. A path between two labels has a part
// that joins two conflicting ones: from the last anchor of the first label to the next anchor. So labels that do not
// conflict can be merged. This colours the graph of conflicts greedily, in order of falling degree.
func (in *Instance) Recolour() *Instance {
	_, zones := in.Zones()
	touched := make([][]int32, in.Labels())
	degree := make([]int, in.Labels())
	for z, labels := range zones {
		if len(labels) == in.Labels() || len(labels) > maxZoneLabels {
			return in
		}
		for _, label := range labels {
			touched[label] = append(touched[label], int32(z))
			degree[label] += len(labels)
		}
	}
	order := sets.All(in.Labels())
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(degree[b], degree[a]) })

	anchors := in.ByLabel()
	colour := slices.Repeat([]int32{Free}, in.Labels())
	takenFor := slices.Clone(colour) // by colour: the last label that could not have it
	for _, label := range order {
		avoid := func(other int32) {
			if other != Free && colour[other] != Free {
				takenFor[colour[other]] = label
			}
		}
		for _, z := range touched[label] {
			for _, other := range zones[z] {
				avoid(other)
			}
		}
		for _, v := range anchors[label] {
			for _, u := range in.Graph.Neighbors(v) {
				avoid(in.Anchor[u])
			}
		}
		colour[label] = int32(slices.IndexFunc(takenFor, func(last int32) bool { return last != label }))
	}
	return in.merge(int(slices.Max(colour))+1, func(label int32) int32 { return colour[label] })
}

// Fold merges the labels into so many, even if they conflict. Every solution stays one, so a lower bound of the
// result is one of in.
func (in *Instance) Fold(labels int) *Instance {
	return in.merge(labels, func(label int32) int32 { return label % int32(labels) })
}

func (in *Instance) merge(labels int, into func(label int32) int32) *Instance {
	merged := &Instance{in.Graph, slices.Clone(in.Anchor), in.Origin, in.Terminals[:labels], in.Costs, nil}
	for v, label := range in.Anchor {
		if label != Free {
			merged.Anchor[v] = into(label)
		}
	}
	return merged
}
