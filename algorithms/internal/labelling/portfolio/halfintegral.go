package portfolio

import (
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

func newEngine(in *labelling.Instance) *packing.Engine {
	e := packing.New(packing.Uniform(in.Graph, packing.Equal))
	for v, label := range in.Anchor {
		if label != labelling.Free {
			e.Assign(int32(v), label)
		}
	}
	return e
}

// halfIntegral is branch and bound on the half-integral relaxation alone. Its nodes
// are cheap, so it wins where that bound is close, or where one branch decides much.
type halfIntegral struct {
	*task
	engine *packing.Engine
	goal   goal
	left   int64
}

// dense reports whether to keep one vertex is likely to decide most of the others.
func (p piece) dense() bool { return p.Graph.M() > denseEdges*p.N() }

// branchHalfIntegral reports whether it finished the piece within the given nodes.
func (s *task) branchHalfIntegral(p piece, g goal, nodes int64) bool {
	h := halfIntegral{s, p.engine, g, nodes}
	if nodes == 0 {
		return false
	}
	root := p.engine.Checkpoint()
	complete := h.branch()
	p.engine.Undo(root)
	g.Count(nodes - h.left)
	return complete
}

func (h *halfIntegral) branch() bool {
	for e := h.engine; h.left > 0; {
		h.left--
		h.work.Add(int64(h.goal.in.Graph.M() / 4))
		h.anneal()
		if !e.Relax(h.ctx, packing.LB2, h.goal.Cutoff()) {
			return h.ctx.Err() == nil
		}
		if len(e.Assigned()) == 0 {
			h.goal.Offer(e.Deleted())
			return true
		}
		v, before := h.pivot(), e.Checkpoint()
		e.Fix(v)
		if !h.branch() {
			return false
		}
		e.Undo(before)
		e.Delete(v)
	}
	return false
}

// pivot returns the anchored vertex that would, if kept, anchor or delete most others.
func (h *halfIntegral) pivot() int32 {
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
