package portfolio

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/relax"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/internal/search"
)

// A piece is a connected instance with two or more labels.
type piece struct {
	*labelling.Instance
	// engine holds a maximum packing, unless the context has ended or there are costs.
	engine *packing.Engine
	lower  int
}

// A remainder is what the rules leave: pieces, the smallest first, and deletions, by their names in the input.
type remainder struct {
	pieces  []piece
	deleted []int32
}

// simplify takes turns at the local rules and at persistence, until they change next to nothing. It returns nil
// once the deletions and the bounds of the pieces reach the cutoff. If the context ends, it returns what it has.
func (s *portfolio) simplify(r *reduce.Reducer, cutoff int) *remainder {
	var left remainder
	for work := []*reduce.Reducer{r}; len(work) > 0 && cutoff > 0; {
		r, work = work[len(work)-1], work[:len(work)-1]
		if s.Use.LowDegree {
			r.Exhaust(s.ctx, &s.Labelling)
		}
		left.deleted = append(left.deleted, r.Deleted()...)
		cutoff -= r.Paid()
		for _, in := range r.Pieces() {
			p, smaller := s.persist(in, cutoff)
			if smaller != nil {
				work = append(work, smaller)
				continue
			}
			left.pieces = append(left.pieces, p)
			cutoff -= p.lower
		}
	}
	if cutoff <= 0 {
		return nil
	}
	slices.SortStableFunc(left.pieces, func(a, b piece) int { return a.N() - b.N() })
	return &left
}

// persist bounds a piece by the half-integral relaxation, or with costs by isolating cuts.
// If those decide enough vertices, it returns the smaller instance instead.
func (s *portfolio) persist(in *labelling.Instance, cutoff int) (p piece, smaller *reduce.Reducer) {
	p.Instance = in
	switch {
	case s.Input != nil: // A proof has only the bounds of the relaxation.
		return p, nil
	case s.ctx.Err() != nil || cutoff <= 0:
	case in.Costs == nil:
		p.engine = newEngine(in)
		if p.engine.Relax(s.ctx, packing.LB2, cutoff) && s.Use.Persistence && p.engine.Farthest(s.ctx) {
			smaller = reduce.Following(in, p.engine, in.N()/s.Labelling.PersistOneIn)
		}
		p.lower = p.engine.Bound(packing.LB2)
	case s.Use.Persistence:
		smaller, p.lower = reduce.Isolating(s.ctx, in, in.N()/s.Labelling.IsolateOneIn)
	}
	p.lower = max(p.lower, 1) // Two labels are connected, and every vertex costs something.
	return p, smaller
}

// reduction poses a remainder to the search. It is what is left of the parent, or if that is nil of the input.
func (s *portfolio) reduction(
	left *remainder, parent *labelling.Instance, open func(i int, place *search.Node) search.Subproblem,
) *search.Reduction {
	r := &search.Reduction{Paid: s.costs.Sum(left.deleted)}
	// The way back holds only names, since it outlives the graphs.
	origins, inParent := make([][]int32, len(left.pieces)), slices.Clip[[]int32]
	if parent != nil {
		inParent = (&labelling.Instance{Origin: parent.Origin}).Find
	}
	for i, p := range left.pieces {
		origins[i] = p.Origin
		r.Pieces = append(r.Pieces, search.Piece{
			Piece:    incumbent.Piece{Size: p.N(), Costs: p.Costs},
			Vertices: p.N(),
			Edges:    p.Graph.M(),
			Bytes:    4 * min(relax.Size(p.Instance), s.Labelling.RelaxationFloats),
			Open:     func(place *search.Node) search.Subproblem { return open(i, place) },
		})
	}
	union := search.Union(left.deleted, origins)
	r.Combine = func(solutions [][]int32) []int32 { return inParent(union(solutions)) }
	return r
}
