//go:build !purego

package relax

import "github.com/graphsep/graphsep/algorithms/internal/vector"

//go:generate go run ./asmgen -out vector_amd64.s

func (c *cliques) step(x, pull, price []float32, stride int) {
	switch {
	case vector.Fastest() == vector.PureGo:
		c.stepPortable(x, pull, price, stride)
	case c.size == 2:
		stepEdges(c.members, c.level, c.state, x, pull, price, stride)
	default:
		stepTriangles(c.members, c.level, c.state, x, pull, price, stride)
	}
}

func stepFree(free []freeVertex, x, pull, gain []float32) {
	if vector.Fastest() >= vector.AVX2 {
		stepVertices(free, x, pull, gain)
	} else {
		stepFreePortable(free, x, pull, gain)
	}
}

//go:noescape
func stepEdges(members []int32, level, state, x, pull, price []float32, stride int)

//go:noescape
func stepTriangles(members []int32, level, state, x, pull, price []float32, stride int)

//go:noescape
func stepVertices(free []freeVertex, x, pull, gain []float32)
