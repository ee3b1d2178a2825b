package proof

import (
	"context"
	"io"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// Start starts the proof of a model that has been written, and returns its input, at the given costs.
// Failed is called if a write fails.
func (m *Model) Start(w io.Writer, costs graph.Costs, failed func()) *Instance {
	m.w, m.failed = w, failed
	m.text("pseudo-Boolean proof version 3.0\n")
	s := &Scope{writer: &writer{Model: m, fresh: m.HasValue(int32(m.vertices), 0) - 1}, own: new(owned)}
	s.never = s.newVariable()
	s.define(s.never.Not())
	return &Instance{Scope: s, cost: m.objective(costs)}
}

// Conclude ends the proof of the input with its best bound and a solution, and returns that bound.
// Values has a value for each vertex that the solution keeps, or −1 for one that no terminal reaches.
func (in *Instance) Conclude(solution, values []int32) (lower int, err error) {
	lower, lemma := in.prove()
	if lemma == 0 {
		in.text("rup >= 0 ")
		lemma = in.end()
	}
	deleted := sets.Members(in.deletions, solution)
	for i := 0; i < len(in.edges) && in.bySides; i++ { // This model deletes no edge that need not go.
		e := in.edges[i]
		deleted[i] = deleted[i] && (values[e.U] != values[e.V]) == (e.Weight > 0)
	}
	in.text("output NONE ;\nconclusion BOUNDS ")
	in.number(lower)
	in.text(": ")
	in.number(int(lemma))
	in.number(in.costs.Sum(sets.Where(in.deletions, func(i int32) bool { return deleted[i] })))
	in.text(": ")
	in.literal(in.never.Not()) // An empty list would count as no solution.
	in.assign(deleted, values)
	return lower, in.close()
}

func (in *Instance) assign(deleted []bool, values []int32) {
	for i, gone := range deleted {
		in.literal(in.Deletion(int32(i)).If(gone))
	}
	for v := range int32(in.vertices) {
		kept := in.byEdges || !deleted[v]
		for value := int32(0); value < in.Values() && !in.isTerminal(v); value++ {
			in.literal(in.HasValue(v, value).If(kept && (max(values[v], 0) == value) != in.bySides))
		}
	}
}

// Contradict ends the proof of an input that has no solution. Unless the model says that in a row of its own, the
// instance must have a positive bound, for costs that only vertices have which must be kept.
func (in *Instance) Contradict() error {
	in.prove()
	contradiction := in.Clause()
	in.text("output NONE ;\nconclusion BOUNDS INF : ")
	in.number(int(contradiction))
	in.text("INF ")
	return in.close()
}

func (in *Instance) close() error {
	in.text(";\nend pseudo-Boolean proof ;\n")
	return in.flush()
}

type contextKey struct{}

// With returns a context in which a solve writes the proof of an input.
func With(ctx context.Context, input *Instance) context.Context {
	return context.WithValue(ctx, contextKey{}, input)
}

// From returns the input of a context, or nil if no proof is written.
func From(ctx context.Context) *Instance {
	input, _ := ctx.Value(contextKey{}).(*Instance)
	return input
}

// Label returns the value of a terminal.
func (m *Model) Label(terminal int32) int32 { return m.labels[terminal] }

// AddTerminals gives their values to some vertices beyond those of Constraints.
func (m *Model) AddTerminals(labels map[int32]int32) { m.labels = labels }

// OneValue returns the rows that give a vertex of the input at least one value, and at most one.
// Where vertices are deleted, that counts as a value.
func (m *Model) OneValue(v int32) (atLeast, atMost Row) { return m.oneValue[v], m.oneValue[v] + 1 }

// EdgeRows returns the first of the rows, one for each label, that lead along an edge of EdgeCut from one of its ends.
func (m *Model) EdgeRows(edge, from int32) Row {
	if m.edges[edge].U == from {
		return m.arcs[edge]
	}
	return m.arcs[edge] + Row(m.values)
}

// SideAt returns the side of one end of an edge of Frustration, given its deletion or the negation of that.
func (m *Model) SideAt(deletion Lit) Lit {
	return m.HasValue(m.edges[max(deletion, -deletion)-m.Deletion(0)].U, 0)
}

// Cost returns that of a deletion.
func (m *Model) Cost(i int32) int { return m.costs.Of(i) }
