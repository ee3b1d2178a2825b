package portfolio

import "slices"

// pivot chooses the anchored vertex to branch on. A good one is half deleted,
// and has neighbours that lean to other labels.
func (n *node) pivot() int32 {
	in, r := n.goal.in, n.relaxation
	vertices := in.Anchored()
	if r == nil {
		return slices.MaxFunc(vertices, func(u, v int32) int { return in.Graph.Degree(u) - in.Graph.Degree(v) })
	}
	best, most := vertices[0], float32(0)
	for _, v := range vertices {
		label, kept, resistance := in.Anchor[v], r.Kept(v), float32(0)
		for _, u := range in.Graph.Neighbors(v) {
			resistance += 0.01 + r.Kept(u) - r.Share(u, label)
		}
		doubt := kept * (1 - kept)
		if score := resistance * (0.001 + doubt*doubt) * float32(in.Costs.Of(v)); score > most {
			best, most = v, score
		}
	}
	return best
}
