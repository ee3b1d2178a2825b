package oct

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
)

// bypassUndeletable returns the instance that is left when the undeletable
// vertices, which sides colours properly, give way to what they imply.
//
// A connected region of them has one colouring, up to exchange. Its neighbours
// form two classes, by the side that they see. Those that survive must agree
// within a class and differ across the two, and one in both must be deleted.
func bypassUndeletable(g *graph.Graph, undeletable []int32, sides []int8) (algorithms.Reduction, error) {
	r := algorithms.Reduction{Undeletable: undeletable, Deleted: slices.Clone(g.Loops())}
	index := make([]int32, g.N())
	for _, v := range slices.Concat(undeletable, r.Deleted) {
		index[v] = -1
	}
	var boundaries [][2][]int32
	for _, region := range g.Induced(undeletable).Components() {
		var classes [2][]int32
		for _, i := range region.Vertices {
			v := undeletable[i]
			classes[sides[v]] = append(classes[sides[v]], g.Neighbors(v)...)
		}
		for side, class := range classes {
			slices.Sort(class)
			classes[side] = slices.Compact(class)
		}
		for _, v := range classes[0] {
			if _, both := slices.BinarySearch(classes[1], v); both && index[v] == 0 {
				index[v], r.Deleted = -1, append(r.Deleted, v)
			}
		}
		boundaries = append(boundaries, classes)
	}
	slices.Sort(r.Deleted)
	for v := range int32(g.N()) {
		if index[v] == 0 {
			index[v], r.Origin = int32(len(r.Origin)), append(r.Origin, v)
		}
	}
	b := parityGadgets{origin: r.Origin, edges: slices.Collect(g.Induced(r.Origin).Edges()), tied: map[graph.Edge]bool{}}
	for _, classes := range boundaries {
		for side, class := range classes {
			for i, v := range class {
				class[i] = index[v]
			}
			classes[side] = slices.DeleteFunc(class, func(v int32) bool { return v < 0 })
			b.agree(classes[side])
		}
		b.differ(classes[0], classes[1])
	}
	var err error
	r.Origin = b.origin
	r.Graph, err = graph.New(len(b.origin), b.edges)
	return r, err
}

// parityGadgets add constraints to a graph under construction.
type parityGadgets struct {
	origin []int32
	edges  []graph.Edge
	// tied holds the pairs that already have to agree, so that no two hubs are for the same pair.
	tied map[graph.Edge]bool
}

func (b *parityGadgets) differ(left, right []int32) {
	for _, u := range left {
		for _, v := range right {
			b.edges = append(b.edges, graph.Edge{U: u, V: v})
		}
	}
}

// agree makes the survivors of an ascending class take one side. Each member v
// gets a hub, adjacent to v and the later members. The hub stands for v: to
// delete v in its place is never worse.
func (b *parityGadgets) agree(class []int32) {
	for i, v := range class {
		hub, before := int32(len(b.origin)), len(b.edges)
		for _, u := range class[i+1:] {
			if pair := (graph.Edge{U: v, V: u}); !b.tied[pair] {
				b.tied[pair] = true
				b.edges = append(b.edges, graph.Edge{U: hub, V: u})
			}
		}
		if len(b.edges) > before {
			b.edges = append(b.edges, graph.Edge{U: hub, V: v})
			b.origin = append(b.origin, b.origin[v])
		}
	}
}
