package search

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/lp"
)

// pivot chooses the vertex to branch on. Where the gap promises a large tree,
// it tries both branches of the best candidates (strong branching).
func (n *node) pivot() int32 {
	gap := float64(n.goal.Limit()-1) - n.relaxation.Bound
	count := 1
	if n.uses(StrongBranching) {
		count = min(max(int((gap-float64(tune("G0", 10))/10)*float64(tune("K", 4))), 1), tune("KMAX", 12))
	}
	candidates := n.candidates(count)
	if len(candidates) == 1 {
		return candidates[0]
	}
	best, most := candidates[0], 0.0
	for _, v := range candidates {
		if score := n.gain(v, true, gap) * n.gain(v, false, gap); score > most {
			best, most = v, score
		}
	}
	return best
}

// gain estimates how much a branch raises the bound, up to the gap.
func (n *node) gain(v int32, keep bool, gap float64) float64 {
	pieces, deleted, ok := n.decide(v, keep)
	if !ok {
		return gap
	}
	bound := float64(len(deleted))
	for _, p := range pieces {
		r := n.relaxation.Derive(p.Instance)
		r.Run(n.ctx, tune("SB", 20))
		n.spend(lp.Size(p.Instance) / 4)
		bound += max(r.Bound, float64(p.lower))
	}
	return min(max(bound-n.relaxation.Bound+float64(tune("OFF", 3))/10, 0.01), gap)
}

// candidates ranks the anchored vertices. A good one is half deleted, has
// neighbours that lean to other labels, and belongs to a label with many anchors.
func (n *node) candidates(count int) []int32 {
	in, r := n.goal.in, n.relaxation
	vertices, anchors := in.Anchored(), make([]float32, in.Labels())
	for _, v := range vertices {
		anchors[in.Anchor[v]]++
	}
	score := make([]float32, in.N())
	for _, v := range vertices {
		label, kept, resistance := in.Anchor[v], r.Kept(v), float32(0)
		for _, u := range in.Graph.Neighbors(v) {
			against := 0.01 + r.Kept(u) - r.Share(u, label)
			if resistance += against; in.Anchor[u] >= 0 {
				resistance += against
			}
		}
		doubt := kept * (1 - kept)
		score[v] = resistance * (0.001 + doubt*doubt) * anchors[label]
	}
	slices.SortStableFunc(vertices, func(u, v int32) int { return cmp.Compare(score[v], score[u]) })
	return vertices[:min(count, len(vertices))]
}
