// Package packing keeps a maximum half-integral packing of conflicting walks in
// a 0/1/all constraint network while variables are deleted and fixed. It
// follows Iwata, Yamaguchi and Yoshida, "0/1/all CSPs, Half-Integral A-path
// Packing, and Linear-Time FPT Algorithms".
//
// The packing consists of disjoint members, which are paths and wheels. A path joins two assigned vertices,
// its roots, whose values conflict along it; it is worth 1. A wheel is a cycle,
// the rim, with an odd number d of spokes from roots to hubs on the rim, such
// that each two consecutive spokes conflict along the rim; it is worth d/2.
//
// It departs from that paper in searching from one root at a time, and in
// fixing what a stalled search reached at once. No later augmentation could
// pass through those vertices, so they would be reached in the end as well.
package packing

// A role says what a vertex is to the packing, or that it has left the network.
type role uint8

const (
	free role = iota
	onPath
	onSpoke
	hub
	onRim
	fixed
	deleted
)

// A link is an arc out of a packed vertex. A root's outer link leads to none.
type link struct {
	to   int32
	rule Rule
}

// A node is the state of a vertex.
//
//	role     side[0]          side[1]          value[0]             value[1]
//	onPath   to one root      to the other     implied from side 0  from side 1
//	onSpoke  to the root      to the hub       from the root
//	hub      to the root      next on the rim  from the root
//	onRim    back on the rim  next on the rim  from the hub behind
type node struct {
	side     [2]link
	value    [2]int32
	assigned int32 // or none
	role     role
}

// A change is a node as it was before a write.
type change struct {
	vertex int32
	node   node
}

// An Engine is a network under a partial assignment, with a packing.
// After its buffers have grown, no method allocates.
type Engine struct {
	net      *Network
	nodes    []node
	degree   []int32 // arcs to vertices still in the network
	halves   int     // twice the value of the packing
	wheels   int
	deleted  []int32
	assigned []int32 // the assigned vertices still in the network
	place    []int32 // of each such vertex in assigned
	pending  []int32 // covers the assigned vertices that are no roots
	trail    []change
	undoable bool

	search
	augmentation
	cover
}

// New returns an engine with nothing assigned, in linear time.
func New(net *Network) *Engine {
	n := net.N()
	e := &Engine{net: net, nodes: make([]node, n), degree: make([]int32, n), place: make([]int32, n)}
	e.marks, e.visits = make([]mark, n), make([]visit, 0, n+n/8)
	e.cycle.visited = make([]bool, n)
	e.tight = make([]bool, n)
	for v := range int32(n) {
		e.nodes[v].assigned = none
		e.degree[v] = int32(len(net.Neighbors(v)))
	}
	return e
}

// Network returns the network that the engine started from.
func (e *Engine) Network() *Network { return e.net }

// Live reports whether v is neither deleted nor fixed.
func (e *Engine) Live(v int32) bool { return e.marks[v] != gone }

// Degree returns the number of constraints between v and live vertices.
func (e *Engine) Degree(v int32) int { return int(e.degree[v]) }

// Value returns the value that v must take if it is kept, or -1.
func (e *Engine) Value(v int32) int32 { return e.nodes[v].assigned }

// Assigned returns the live vertices that have a value. After Relax they are
// the roots, and weight 1/2 on each is a minimum cover. The slice is the engine's.
func (e *Engine) Assigned() []int32 { return e.assigned }

// OnWheel reports whether the root v belongs to a wheel, and not to a path.
func (e *Engine) OnWheel(v int32) bool { return e.nodes[v].role == onSpoke || e.nodes[v].role == hub }

// Deleted returns the deleted vertices, oldest first. The slice is the engine's.
func (e *Engine) Deleted() []int32 { return e.deleted }

// Halves returns twice the value of the packing.
func (e *Engine) Halves() int { return e.halves }

// A Bound is a way to bound the size of a solution from below.
type Bound uint8

// Each bound counts the deleted vertices.
const (
	// NoBound adds nothing to them.
	NoBound Bound = iota
	// LB1 adds the value of the packing, rounded up.
	LB1
	// LB2 adds the value of each member, rounded up: a wheel of d spokes costs (d+1)/2.
	LB2
)

// Bound returns a lower bound on the solutions that extend the current state.
func (e *Engine) Bound(kind Bound) int {
	switch kind {
	case LB1:
		return len(e.deleted) + (e.halves+1)/2
	case LB2:
		return len(e.deleted) + (e.halves+e.wheels)/2
	}
	return len(e.deleted)
}

// Assign demands the value x of v unless it is deleted. A vertex that is given
// two values is deleted. Assign ignores a vertex that is not live.
func (e *Engine) Assign(v, x int32) {
	switch old := e.nodes[v].assigned; {
	case old == x || !e.Live(v):
	case old != none:
		e.Delete(v)
	default:
		e.write(v).assigned = x
		e.enlist(v)
		e.pending = append(e.pending, v)
	}
}

// Delete puts the live vertex v into the solution. The packing loses at most 1.
func (e *Engine) Delete(v int32) {
	e.release(v)
	e.retire(v, deleted)
	e.deleted = append(e.deleted, v)
}

// Fix makes the live, assigned vertex v undeletable: it leaves the network,
// and its neighbours are assigned the values that it implies.
func (e *Engine) Fix(v int32) {
	if !e.isRoot(v) || e.nodes[v].role == hub {
		e.release(v)
	}
	e.restart()
	e.reach(none, fromSource(v), e.nodes[v].assigned)
	e.settle()
}

func (e *Engine) isRoot(v int32) bool {
	n := &e.nodes[v]
	return n.role != free && (n.side[0].to == none || n.side[1].to == none)
}

// retire takes v out of the network.
func (e *Engine) retire(v int32, as role) *node {
	n := e.write(v)
	n.role = as
	if n.assigned != none {
		e.delist(v)
	}
	e.marks[v] = gone
	for _, w := range e.net.Neighbors(v) {
		e.degree[w]--
	}
	return n
}

func (e *Engine) enlist(v int32) {
	e.place[v] = int32(len(e.assigned))
	e.assigned = append(e.assigned, v)
}

func (e *Engine) delist(v int32) {
	last := e.assigned[len(e.assigned)-1]
	e.assigned[e.place[v]], e.place[last] = last, e.place[v]
	e.assigned = e.assigned[:len(e.assigned)-1]
}
