package generate

import (
	"fmt"
	"math"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
)

// Segmentation returns an instance of edge Multiway Cut that labels a noisy square image. The image has
// patches of t shades. A pixel is tied to the terminal of each shade, and to its neighbours, the more the closer they are.
func Segmentation(side, t int, seed uint64) (*instances.Instance, error) {
	const step, noise, tie = 40, 60, 90 // between two shades; the most that a pixel is off; the greatest weight
	grid, err := Grid(side, side)
	if err != nil {
		return nil, err
	}
	if t < 2 {
		return nil, fmt.Errorf("an image needs two shades or more, not %d", t)
	}
	if err := checkSize(float64(t), float64(grid.N())*float64(t+2)); err != nil {
		return nil, err
	}
	random := newStream(seed)
	centres := make([][2]int, 3*t)
	for i := range centres {
		centres[i] = [2]int{int(random.below(side)), int(random.below(side))}
	}
	var edges []graph.WeightedEdge
	shades := make([]int, grid.N())
	join := func(u, v int32, a, b, divisor int) {
		if weight := (tie - max(a-b, b-a)) / divisor; weight > 0 {
			edges = append(edges, graph.WeightedEdge{U: u, V: v, Weight: weight})
		}
	}
	for v := range shades {
		nearest := math.MaxInt
		for i, c := range centres {
			if dx, dy := c[0]-v%side, c[1]-v/side; dx*dx+dy*dy < nearest {
				nearest, shades[v] = dx*dx+dy*dy, i%t*step
			}
		}
		shades[v] += int(random.below(2*noise+1)) - noise
		for shade := range t {
			join(int32(shade), int32(t+v), shades[v], shade*step, 1)
		}
	}
	for e := range grid.Edges() {
		join(e.U+int32(t), e.V+int32(t), shades[e.U]/2, shades[e.V]/2, 3)
	}
	return edgeCut(t+grid.N(), t, edges)
}

// edgeCut returns the instance whose first t vertices are the terminals.
func edgeCut(n, t int, edges []graph.WeightedEdge) (*instances.Instance, error) {
	in := &instances.Instance{Edges: edges}
	plain := make([]graph.Edge, len(edges))
	for i, e := range edges {
		plain[i] = graph.Edge{U: e.U, V: e.V}
	}
	for v := range int32(min(t, n)) {
		in.Terminals = append(in.Terminals, v)
	}
	var err error
	in.Graph, err = graph.New(n, plain)
	return in, err
}
