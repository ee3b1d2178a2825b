package search

import (
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
)

func newEngine(in *anchored.Instance) *packing.Engine {
	e := packing.New(packing.Uniform(in.Graph, packing.Equal))
	for v, label := range in.Anchor {
		if label != anchored.Free {
			e.Assign(int32(v), label)
		}
	}
	return e
}

// halves is branch and bound on the half-integral relaxation alone. Its nodes
// are cheap, so it wins where that bound is close, or where one branch decides much.
type halves struct {
	*task
	engine *packing.Engine
	goal   *goal
	left   int64
}

// densePatience is the nodes that a dense piece gets before any dearer method.
const densePatience = 2000

// dense reports whether to keep one vertex is likely to decide most of the others.
func (p piece) dense() bool { return p.Graph.M() > 10*p.N() }

// branchOnHalves reports whether it finished the piece within the given nodes.
func (s *task) branchOnHalves(p piece, g *goal, nodes int64) bool {
	h := halves{s, p.engine, g, nodes}
	if nodes == 0 {
		return false
	}
	root := p.engine.Checkpoint()
	complete := h.branch()
	p.engine.Undo(root)
	s.tracker.Count(nodes - h.left)
	return complete
}

func (h *halves) branch() bool {
	for e := h.engine; h.left > 0; {
		h.left--
		h.spend(h.goal.in.Graph.M() / 4)
		if !e.Relax(h.ctx, packing.LB2, h.goal.Limit()) {
			return h.ctx.Err() == nil
		}
		if len(e.Assigned()) == 0 {
			h.goal.Offer(e.Deleted())
			return true
		}
		v, before := h.pivot(), e.Checkpoint()
		if e.Fix(v); !h.branch() {
			return false
		}
		e.Undo(before)
		e.Delete(v)
	}
	return false
}

// pivot returns the anchored vertex that would, if kept, anchor or delete most others.
func (h *halves) pivot() int32 {
	e, best, most := h.engine, int32(0), -1
	for _, v := range e.Assigned() {
		around := h.goal.in.Graph.Neighbors(v)
		if len(around) <= most {
			continue
		}
		score, label := 0, e.Value(v)
		for _, u := range around {
			if e.Live(u) && e.Value(u) != label {
				score++
			}
		}
		if score > most {
			best, most = v, score
		}
	}
	return best
}
