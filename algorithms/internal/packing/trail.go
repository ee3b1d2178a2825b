package packing

// A Checkpoint is a state that an engine can return to.
type Checkpoint struct{ trail, deleted, halves, wheels int }

// Checkpoint records the state, which must be one that Relax completed.
// Before the first call an engine keeps no trail.
func (e *Engine) Checkpoint() Checkpoint {
	e.undoable = true
	return Checkpoint{len(e.trail), len(e.deleted), e.halves, e.wheels}
}

// Undo returns to a checkpoint, packing included, in no more time than the changes took.
func (e *Engine) Undo(to Checkpoint) {
	for i := len(e.trail) - 1; i >= to.trail; i-- {
		v, old := e.trail[i].vertex, &e.trail[i].node
		now := &e.nodes[v]
		switch {
		case now.role >= fixed && old.role < fixed:
			e.marks[v] = 0
			for _, w := range e.net.Neighbors(v) {
				e.degree[w]++
			}
			if old.assigned != none {
				e.enlist(v)
			}
		case now.assigned != old.assigned:
			e.delist(v)
		}
		*now = *old
	}
	e.trail, e.deleted, e.pending = e.trail[:to.trail], e.deleted[:to.deleted], e.pending[:0]
	e.halves, e.wheels = to.halves, to.wheels
}

// write returns the node of v for the caller to change.
func (e *Engine) write(v int32) *node {
	n := &e.nodes[v]
	if e.undoable {
		e.trail = append(e.trail, change{v, *n})
	}
	return n
}
