package signed

import "slices"

// A Block is a maximal subgraph that no single vertex disconnects.
type Block struct {
	Vertices []int32
	// Hinge is the vertex that joins the block to its parent, or -1 for a root.
	Hinge int32
}

// Blocks returns the blocks that have an edge, each before its parent. The root of
// a component is its largest block. It takes linear time.
func (g *Graph) Blocks() []Block {
	sets := g.biconnected()
	start := make([]int32, g.N()+1) // v lies in the blocks member[start[v]:start[v+1]]
	for _, set := range sets {
		for _, v := range set {
			start[v]++
		}
	}
	for v := range g.N() {
		start[v+1] += start[v]
	}
	slices.SortStableFunc(sets, func(a, b []int32) int { return len(b) - len(a) })
	member := make([]int32, start[g.N()])
	for b, set := range sets {
		for _, v := range set {
			start[v]--
			member[start[v]] = int32(b)
		}
	}
	blocks := make([]Block, 0, len(sets))
	placed := make([]bool, len(sets))
	for root, set := range sets {
		if placed[root] {
			continue
		}
		placed[root] = true
		blocks = append(blocks, Block{set, -1})
		for head := len(blocks) - 1; head < len(blocks); head++ {
			for _, v := range blocks[head].Vertices {
				if v == blocks[head].Hinge {
					continue
				}
				for _, b := range member[start[v]:start[v+1]] {
					if !placed[b] {
						placed[b] = true
						blocks = append(blocks, Block{sets[b], v})
					}
				}
			}
		}
	}
	slices.Reverse(blocks)
	return blocks
}

// biconnected is Hopcroft and Tarjan's search, with a stack of its own.
func (g *Graph) biconnected() (sets [][]int32) {
	n := g.N()
	number, low, next := make([]int32, n), make([]int32, n), make([]int32, n)
	var path, open []int32
	count := int32(0)
	enter := func(v int32) {
		count++
		number[v], low[v] = count, count
		path, open = append(path, v), append(open, v)
	}
	for root := range int32(n) {
		if number[root] != 0 {
			continue
		}
		for enter(root); ; {
			v := path[len(path)-1]
			if int(next[v]) < g.Degree(v) {
				u := g.Arcs(v)[next[v]].To
				next[v]++
				if number[u] == 0 {
					enter(u)
				}
				low[v] = min(low[v], number[u])
				continue
			}
			if path = path[:len(path)-1]; len(path) == 0 {
				open = open[:0]
				break
			}
			parent := path[len(path)-1]
			low[parent] = min(low[parent], low[v])
			if low[v] >= number[parent] {
				first := len(open) - 1
				for open[first] != v {
					first--
				}
				set := append(append(make([]int32, 0, len(open)-first+1), open[first:]...), parent)
				slices.Sort(set)
				sets, open = append(sets, set), open[:first]
			}
		}
	}
	return sets
}
