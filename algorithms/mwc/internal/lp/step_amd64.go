//go:build !purego

package lp

import "golang.org/x/sys/cpu"

//go:generate go run avx2.go -out avx2_amd64.s -stubs avx2_amd64.go -pkg lp

func vectorised() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

func (c *cliques) step(x, pull, price []float32, stride int) {
	switch {
	case !vectorised():
		c.stepPortable(x, pull, price, stride)
	case c.size == 2:
		stepEdges(c.members, c.level, c.state, x, pull, price, stride)
	default:
		stepTriangles(c.members, c.level, c.state, x, pull, price, stride)
	}
}

func stepFree(free []freeVertex, x, pull, gain []float32) {
	if vectorised() {
		stepVertices(free, x, pull, gain)
	} else {
		stepFreePortable(free, x, pull, gain)
	}
}
