package generate

import (
	"fmt"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Grid returns the square grid of width by height vertices.
func Grid(width, height int) (*graph.Graph, error) {
	if width < 1 || height < 1 {
		return nil, fmt.Errorf("a grid cannot be %d by %d", width, height)
	}
	n := float64(width) * float64(height)
	if err := checkSize(n, 2*n); err != nil {
		return nil, err
	}
	var edges []graph.Edge
	for v := range int32(width * height) {
		if int(v)%width > 0 {
			edges = append(edges, graph.Edge{U: v - 1, V: v})
		}
		if int(v) >= width {
			edges = append(edges, graph.Edge{U: v - int32(width), V: v})
		}
	}
	return graph.New(width*height, edges)
}

// Hexagonal returns a board of hexagonal cells, in rings around a central one, as a
// graph in which cells that touch are adjacent. It has 3r(r+1) + 1 vertices for r rings.
func Hexagonal(rings int) (*graph.Graph, error) {
	if rings < 0 {
		return nil, fmt.Errorf("a board cannot have %d rings", rings)
	}
	r := float64(rings)
	if err := checkSize(3*r*(r+1)+1, 3*r*(3*r+1)); err != nil {
		return nil, err
	}
	var edges []graph.Edge
	var above, width, n int32 // the first cell and the width of the previous row; cells so far
	for row := range int32(2*rings + 1) {
		// Rows widen down to the middle, where a cell lies under cells i-1 and i; then under i and i+1.
		cells, shift := int32(rings)+1+row, int32(-1)
		if row > int32(rings) {
			cells, shift = width-1, 0
		}
		for i := range cells {
			if i > 0 {
				edges = append(edges, graph.Edge{U: n + i - 1, V: n + i})
			}
			for j := max(i+shift, 0); j <= min(i+shift+1, width-1); j++ {
				edges = append(edges, graph.Edge{U: above + j, V: n + i})
			}
		}
		above, width, n = n, cells, n+cells
	}
	return graph.New(int(n), edges)
}
