package portfolio

import "slices"

// pivot chooses the anchored vertex to branch on. A good one is half deleted,
// has neighbours that lean to other labels, and lies on odd cycles with a price.
// One that lies on none is often half deleted only because two cuts are equally good.
func (n *node) pivot() int32 {
	in, r := n.goal.in, n.relaxation
	vertices := in.Anchored()
	if r == nil {
		return slices.MaxFunc(vertices, func(u, v int32) int { return in.Graph.Degree(u) - in.Graph.Degree(v) })
	}
	best, most := vertices[0], float32(0)
	strains := r.Strains()
	for _, v := range vertices {
		label, kept, resistance := in.Anchor[v], r.Kept(v), float32(0)
		for _, u := range in.Graph.Neighbors(v) {
			resistance += 0.01 + r.Kept(u) - r.Share(u, label)
		}
		doubt := kept * (1 - kept)
		if score := resistance * (unstrained + strains[v]) * (0.001 + doubt*doubt) * float32(in.Costs.Of(v)); score > most {
			best, most = v, score
		}
	}
	return best
}
