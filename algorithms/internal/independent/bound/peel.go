package bound

// peelGo moves simplicial vertices of degree up to 2 from left to taken, least
// first, drops their neighbours, and returns how many it took.
//
// The neighbours of such a vertex are a clique, so an independent set holds at
// most one of them, and can trade that one for the vertex.
func (b *Bounder) peelGo() int {
	left, low, around := b.left, b.low[:len(b.left)], b.candidates[:len(b.left)]
	clear(low)
	for v := range left.All {
		if b.degree[v] = int32(left.Common(b.graph.Row(v))); b.degree[v] <= 2 {
			low.Add(v)
		}
	}
	taken := 0
	for v := low.First(); v >= 0; v = low.First() {
		low.Remove(v)
		around.And(left, b.graph.Row(v))
		if b.degree[v] == 2 && !around.Meets(b.graph.Row(around.First())) {
			continue
		}
		b.taken[taken] = uint16(v)
		taken++
		left.Remove(v)
		left.AndNot(left, around)
		low.And(low, left)
		for u := range around.All {
			for x := range left.Shared(b.graph.Row(u)) {
				if b.degree[x]--; b.degree[x] <= 2 {
					low.Add(x)
				}
			}
		}
	}
	return taken
}
