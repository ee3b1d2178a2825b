package proof

import (
	"io"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A Model is an instance as a pseudo-Boolean program. It is trusted, so it has the rows that define the problem and
// no others. They are stated in docs/proofs.md.
type Model struct {
	output
	costs graph.Costs
	keep  []int32
	// byEdges says that the problem deletes edges, and those are then listed.
	byEdges bool
	edges   []graph.WeightedEdge
	// labels gives each terminal its value. A terminal has no variables.
	labels map[int32]int32
	// writeRows writes the rows of the edges, and notes in arcs where those are that a proof cites.
	writeRows func()
	arcs      []Row
	arcOf     func(u, v int32) (index int, found bool)
	// oneValue gives, for each vertex, the first of the two rows that its equation counts as: ≥, and then ≤.
	oneValue []Row
}

// Besides a value, a value of a variable may leave the other end of a constraint these.
const (
	noValue  = -1
	anyValue = -2
)

func newVertexModel(n, values int, costs graph.Costs, keep []int32) *Model {
	m := &Model{costs: costs, keep: keep}
	m.variables = variables{deletions: n, vertices: n, values: values}
	return m
}

func newEdgeModel(g graph.Weighted, values int) *Model {
	m := &Model{costs: g.Costs(), byEdges: true, edges: g.Edges}
	m.variables = variables{deletions: len(g.Edges), vertices: g.N, values: values}
	return m
}

// Write writes the model.
func (m *Model) Write(w io.Writer) error {
	m.w = w
	m.text("min: ")
	m.terms(m.objective(m.costs))
	m.text(";\n")
	m.oneValue = make([]Row, m.vertices)
	var lits []Lit
	for v := range int32(m.vertices) {
		if m.bySides || m.isTerminal(v) {
			continue
		}
		lits = lits[:0]
		if !m.byEdges {
			lits = append(lits, m.Deletion(v))
		}
		for value := range m.Values() {
			lits = append(lits, m.HasValue(v, value))
		}
		m.ones(lits)
		m.text("= 1 ;\n")
		m.oneValue[v], m.last = m.last+1, m.last+2
	}
	for _, v := range slices.Compact(slices.Sorted(slices.Values(m.keep))) {
		if !m.isTerminal(v) {
			m.clause(m.Deletion(v).Not())
		}
	}
	m.writeRows()
	return m.flush()
}

func (m *Model) objective(costs graph.Costs) (terms []Term) {
	for i := range int32(m.deletions) {
		if m.byEdges || !m.isTerminal(i) {
			terms = append(terms, Term{costs.Of(i), m.Deletion(i)})
		}
	}
	return terms
}

func (m *Model) isTerminal(v int32) bool {
	_, found := m.labels[v]
	return found
}

// clause writes that one of some literals holds.
func (m *Model) clause(lits ...Lit) {
	m.ones(lits)
	m.text(">= 1 ;\n")
	m.last++
}

// imply writes what each value of u leaves v, unless the given deletion is made.
func (m *Model) imply(u, v int32, deletion Lit, leaves func(value int32) int32) {
	for value := int32(0); value < m.Values() && m.err == nil; value++ {
		switch left := leaves(value); left {
		case anyValue:
		case noValue:
			m.clause(m.HasValue(u, value).Not(), deletion)
		default:
			m.clause(m.HasValue(u, value).Not(), m.HasValue(v, left), deletion)
		}
	}
}

func same(value int32) int32     { return value }
func opposite(value int32) int32 { return 1 - value }

// Balance returns the model of deleting vertices from a signed graph.
func Balance(g graph.Weighted, costs graph.Costs, keep []int32) *Model {
	m := newVertexModel(g.N, 2, costs, keep)
	m.writeRows = func() {
		for _, e := range g.Edges {
			leaves := same
			if e.Weight < 0 {
				leaves = opposite
			}
			if e.Weight != 0 {
				m.imply(e.U, e.V, m.Deletion(e.V), leaves)
				m.imply(e.V, e.U, m.Deletion(e.U), leaves)
			}
		}
	}
	return m
}

// setTerminals gives the terminals their labels, in ascending order. Without terminals there is still one label.
func (m *Model) setTerminals(terminals []int32) {
	m.labels = map[int32]int32{}
	for label, t := range slices.Compact(slices.Sorted(slices.Values(terminals))) {
		m.labels[t] = int32(label)
	}
	m.values = max(len(m.labels), 1)
}

// Cut returns the model of Multiway Cut.
func Cut(g *graph.Graph, terminals []int32, costs graph.Costs, keep []int32) *Model {
	m, first := newVertexModel(g.N(), 0, costs, keep), make([]int, g.N())
	m.setTerminals(terminals)
	m.writeRows = func() {
		for u := range int32(g.N()) {
			first[u] = len(m.arcs)
			label, fromTerminal := m.labels[u]
			for _, v := range g.Neighbors(u) {
				m.arcs = append(m.arcs, m.last+1)
				switch toTerminal := m.isTerminal(v); {
				case fromTerminal && toTerminal:
					m.clause()
				case fromTerminal:
					m.clause(m.HasValue(v, label), m.Deletion(v))
				case !toTerminal:
					m.imply(u, v, m.Deletion(v), same)
				}
			}
		}
	}
	m.arcOf = func(u, v int32) (int, bool) {
		i, found := slices.BinarySearch(g.Neighbors(u), v)
		return first[u] + i, found
	}
	return m
}

// Constraints returns the model of a 0/1/all problem. List must pass on each assignment, and each
// constraint with what a value of either of its variables leaves the other.
func Constraints(n, values int, costs graph.Costs, keep []int32,
	list func(assign func(v, value int32), constrain func(u, v int32, leaves func(from, value int32) int32)),
) *Model {
	m := newVertexModel(n, values, costs, keep)
	m.writeRows = func() {
		list(func(v, value int32) { m.clause(m.HasValue(v, value), m.Deletion(v)) },
			func(u, v int32, leaves func(from, value int32) int32) {
				m.imply(u, v, m.Deletion(v), func(value int32) int32 { return leaves(u, value) })
				m.imply(v, u, m.Deletion(u), func(value int32) int32 { return leaves(v, value) })
			})
	}
	return m
}

// Frustration returns the model of deleting edges from a signed graph. An edge is deleted exactly if it is frustrated.
func Frustration(g graph.Weighted) *Model {
	m := newEdgeModel(g, 1)
	m.bySides = true
	m.writeRows = func() {
		for i, e := range g.Edges {
			differ, u, v := m.Deletion(int32(i)).If(e.Weight > 0), m.HasValue(e.U, 0), m.HasValue(e.V, 0)
			if e.Weight != 0 {
				m.clause(u.Not(), v, differ)
				m.clause(u, v.Not(), differ)
				m.clause(u, v, differ.Not())
				m.clause(u.Not(), v.Not(), differ.Not())
			}
		}
	}
	return m
}

// EdgeCut returns the model of Multiway Cut by edges.
func EdgeCut(g graph.Weighted, terminals []int32) *Model {
	m := newEdgeModel(g, 0)
	m.setTerminals(terminals)
	m.writeRows = func() {
		for i, e := range g.Edges {
			m.arcs = append(m.arcs, m.last+1)
			deletion := m.Deletion(int32(i))
			switch {
			case e.Weight == 0 || e.U == e.V:
			case m.isTerminal(e.U) && m.isTerminal(e.V):
				m.clause(deletion)
			case m.isTerminal(e.U):
				m.clause(m.HasValue(e.V, m.labels[e.U]), deletion)
			case m.isTerminal(e.V):
				m.clause(m.HasValue(e.U, m.labels[e.V]), deletion)
			default:
				m.imply(e.U, e.V, deletion, same)
				m.imply(e.V, e.U, deletion, same)
			}
		}
	}
	return m
}
