// Package labelling holds Multiway Cut in the form that the parts of the auto
// solver share: without the terminals, whose neighbours are anchored instead.
// A solution leaves no path between vertices of different anchors.
package labelling

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// Free is the anchor of a vertex that no terminal is adjacent to.
const Free = -1

// Deleted is what a labelling gives to the vertices of its solution.
const Deleted = anneal.Deleted

// An Instance is a part of the input. All its vertices may be deleted, at a positive cost.
type Instance struct {
	Graph *graph.Graph
	// Anchor is the only label that a vertex may keep, or Free.
	Anchor []int32
	// Origin names each vertex as the input does. Terminals names each label, the
	// same in all instances that are reduced from one another. Both ascend.
	Origin, Terminals []int32
	Costs             graph.Costs
	// Proof is the instance as a proof sees it, or nil if no bound of it is to be proved.
	Proof *proof.Vertices
}

// N returns the number of vertices.
func (in *Instance) N() int { return len(in.Anchor) }

// Labels returns the number of labels.
func (in *Instance) Labels() int { return len(in.Terminals) }

// Lift appends the names that the vertices have in the input.
func (in *Instance) Lift(names, vertices []int32) []int32 {
	return sets.Lift(names, in.Origin, vertices)
}

// Find returns the vertices that have one of the given names.
func (in *Instance) Find(names []int32) []int32 { return sets.Find(in.Origin, names) }

// Anchored lists the anchored vertices. They are a solution.
func (in *Instance) Anchored() []int32 {
	return sets.Where(in.N(), func(v int32) bool { return in.Anchor[v] != Free })
}

// ByLabel lists the anchored vertices of each label.
func (in *Instance) ByLabel() [][]int32 {
	lists := make([][]int32, in.Labels())
	for v, label := range in.Anchor {
		if label != Free {
			lists[label] = append(lists[label], int32(v))
		}
	}
	return lists
}

// While Complete runs, a vertex without a label is in one of these states. All are less than Deleted.
const (
	unseen  = -2 // no label has reached it
	avoided = -3 // the same, for a vertex of the given set
	queued  = -4 // it waits for its label
)

// Complete turns any set of vertices into a minimal solution, in linear time,
// and returns its labelling too. It spreads the labels breadth first, past
// vertices of the set only when nothing else is left, and deletes each vertex
// that would touch two. What no label reaches is walled in by deleted vertices,
// and gets the label 0.
func (in *Instance) Complete(avoid []int32) (solution, labels []int32) {
	labels = slices.Repeat([]int32{unseen}, in.N())
	for _, v := range avoid {
		labels[v] = avoided
	}
	var now, later []int32
	reach := func(v int32) {
		switch labels[v] {
		case unseen:
			labels[v], now = queued, append(now, v)
		case avoided:
			labels[v], later = queued, append(later, v)
		}
	}
	for v, anchor := range in.Anchor {
		if anchor != Free {
			reach(int32(v))
		}
	}
	solution = []int32{}
	for len(now)+len(later) > 0 {
		var v int32
		if len(now) > 0 {
			v, now = now[0], now[1:]
		} else {
			v, later = later[0], later[1:]
		}
		own, contested := in.labelAround(v, labels)
		if contested {
			labels[v], solution = Deleted, append(solution, v)
			continue
		}
		labels[v] = own
		for _, u := range in.Graph.Neighbors(v) {
			reach(u)
		}
	}
	for v, label := range labels {
		if label < Deleted {
			labels[v] = 0
		}
	}
	return solution, labels
}

// labelAround returns the label of v's anchor and neighbours, or Free.
func (in *Instance) labelAround(v int32, labels []int32) (own int32, contested bool) {
	own = in.Anchor[v]
	for _, u := range in.Graph.Neighbors(v) {
		if label := labels[u]; label >= 0 && label != own {
			if own != Free {
				return own, true
			}
			own = label
		}
	}
	return own, false
}
