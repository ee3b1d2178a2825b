package bound

import "github.com/graphsep/graphsep/algorithms/internal/independent/bitset"

// gatherGo sets dst to the subgraph of src in which vertex i is vertices[i].
func gatherGo(dst, src *bitset.Matrix, vertices []uint16) {
	var (
		index [MaxVertices]uint16
		words [MaxVertices / 64]uint64
	)
	wanted := bitset.Set(words[:src.Words])
	for i, v := range vertices {
		index[v] = uint16(i)
		wanted.Add(int(v))
	}
	clear(dst.Bits[:len(vertices)*dst.Words])
	for i, v := range vertices {
		from, to := src.Row(int(v)), dst.Row(i)
		for u := range from.Shared(wanted) {
			to.Add(int(index[u]))
		}
	}
}
