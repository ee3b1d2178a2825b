package graph

// Costs gives the price of deleting each vertex. If it is nil, each costs 1.
type Costs []int

// Of returns the cost of one vertex.
func (c Costs) Of(v int32) int {
	if c == nil {
		return 1
	}
	return c[v]
}

// Sum returns the cost of a set of vertices.
func (c Costs) Sum(vertices []int32) (sum int) {
	if c == nil {
		return len(vertices)
	}
	for _, v := range vertices {
		sum += c[v]
	}
	return sum
}
