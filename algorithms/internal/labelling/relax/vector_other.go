//go:build !amd64 || purego

package relax

func (c *cliques) step(x, pull, price []float32, stride int) { c.stepPortable(x, pull, price, stride) }

func stepFree(free []freeVertex, x, pull, gain, kept, spread, push []float32) {
	stepFreePortable(free, x, pull, gain, kept, spread, push)
}
