package cuts

import (
	"maps"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A Lineage remembers, for a proof, where the {0,1/2} cuts of a node came from. Other cuts need no record, since
// their vertices show what they are. The nil Lineage has no cuts.
type Lineage struct {
	// origin gives each vertex as the root of the search does. Place undoes that, or is bypassed or deleted.
	origin, place []int32
	recipes       map[uint64]*recipe // by the key of the cut in the node's graph
}

const (
	bypassed = -1
	deleted  = -2
)

// A recipe is a cut on the vertices of the root, and the cuts that it is half the sum of, if any.
type recipe struct {
	Cut
	parts []*recipe
}

// NewLineage returns that of a root with n vertices.
func NewLineage(n int) *Lineage { return &Lineage{sets.All(n), sets.All(n), map[uint64]*recipe{}} }

// key returns a hash of the cut that does not depend on the order of its terms.
func (c Cut) key() uint64 { return covering.Fingerprint(c.Members(nil)) + uint64(c.Need) }

// recipeOf returns that of a cut of the node, or a new one without parts.
func (l *Lineage) recipeOf(cut Cut) *recipe {
	if known := l.recipes[cut.key()]; known != nil {
		return known
	}
	r := &recipe{Cut: Cut{slices.Clone(cut.Terms), cut.Need}}
	for i, t := range r.Terms {
		r.Terms[i].Vertex = l.origin[t.Vertex]
	}
	l.recipes[cut.key()] = r
	return r
}

// add notes that a cut is half the sum of the chosen ones, unless it has a recipe.
func (l *Lineage) add(cut Cut, known []Cut, chosen bitset.Set) {
	if l == nil || l.recipes[cut.key()] != nil {
		return
	}
	var parts []*recipe
	for i := range chosen.All {
		parts = append(parts, l.recipeOf(known[i]))
	}
	if l.recipes[cut.key()] == nil { // It may be one of its parts.
		l.recipeOf(cut).parts = parts
	}
}

// here returns what is left of a cut of the root in the node's graph.
func (l *Lineage) here(cut Cut) Cut {
	left := Cut{Need: cut.Need}
	for _, t := range cut.Terms {
		if place := l.place[t.Vertex]; place >= 0 {
			left.Terms = append(left.Terms, Term{place, t.Weight})
		} else if place == deleted {
			left.Need -= t.Weight
		}
	}
	return left
}

// Restricted returns the lineage of a child that has some of the vertices, has deleted some others, and uses some cuts.
func (l *Lineage) Restricted(vertices, gone []int32, used []Cut) *Lineage {
	child := &Lineage{sets.Lift(nil, l.origin, vertices), slices.Clone(l.place), map[uint64]*recipe{}}
	for _, v := range l.origin {
		child.place[v] = bypassed
	}
	for _, v := range gone {
		child.place[l.origin[v]] = deleted
	}
	for i, v := range child.origin {
		child.place[v] = int32(i)
	}
	wanted := map[uint64]bool{}
	for _, cut := range used {
		wanted[cut.key()] = true
	}
	for _, own := range slices.Sorted(maps.Keys(l.recipes)) { // One seed gives one proof.
		if r := l.recipes[own]; r.parts != nil {
			if key := child.here(r.Cut).key(); wanted[key] {
				child.recipes[key] = r
			}
		}
	}
	return child
}
