package packing

import "slices"

// Two conflicting chains with a common stem close a cycle. If its detours lie
// on different paths, it is the rim of a new wheel: the stem is one spoke, and
// what each path has on either side of its detour makes two more.
//
// Otherwise closeWheel goes round the cycle and reroutes each member that it
// enters. That leaves the cycle as it is, with the freed side as the new stem.
// Where a side that could be freed holds a second detour, the way to it is a
// chord, which cuts off a conflicting cycle with fewer detours. Two detours on
// one path give a chord within two rounds. A detour on a spoke is entered, in
// the second round at the latest, with a conflict, which breaks that wheel.

// A cycle is a closed walk that starts and ends at the tip of the stem.
type cycle struct {
	buffer, spare []arc
	first         int // the walk is buffer[first:]
	chord         []arc
	visited       []bool // holds for each vertex of the walk, and for those of marked
	marked        []int32
	spokes        []spokeEnd
}

// A spokeEnd is a future hub, and the side of its path that leads to its root.
type spokeEnd struct {
	vertex int32
	side   int
}

func (c *cycle) walk() []arc { return c.buffer[c.first:] }

// trace sets the walk to go down the chain p, over the bridge, and up q.
func (c *cycle) trace(visits []visit, p []int32, bridge arc, q []int32) {
	for _, v := range c.marked {
		c.visited[v] = false
	}
	c.buffer, c.first, c.marked = c.buffer[:0], 0, c.marked[:0]
	for _, i := range slices.Backward(p) {
		c.buffer = append(c.buffer, visits[i].arc)
	}
	c.buffer = append(c.buffer, bridge)
	for _, i := range q {
		c.buffer = append(c.buffer, visits[i].reverse())
	}
	c.mark(c.buffer)
}

func (c *cycle) mark(arcs []arc) {
	for _, a := range arcs {
		c.visited[a.to], c.marked = true, append(c.marked, a.to)
	}
}

// rotate moves the start past the first arc, and returns that arc.
func (c *cycle) rotate() arc {
	a := c.buffer[c.first]
	c.first++
	if last := len(c.buffer) - 1; c.buffer[last] == a.reverse() {
		c.buffer = c.buffer[:last]
	} else {
		c.buffer = append(c.buffer, a)
	}
	return a
}

// find returns the index of the arc, in either direction, or -1.
func (c *cycle) find(a arc) int {
	if !c.visited[a.from] || !c.visited[a.to] {
		return -1
	}
	return slices.IndexFunc(c.walk(), func(b arc) bool { return b == a || b == a.reverse() })
}

// splice starts the walk with the chord, whose last arc is the i-th of the
// walk, and goes on from there in the chord's direction.
func (c *cycle) splice(i int) {
	walk := c.walk()
	c.buffer, c.spare, c.first = c.spare, c.buffer, 0
	c.buffer = append(c.buffer[:0], c.chord...)
	if walk[i] == c.chord[len(c.chord)-1] {
		c.buffer = append(c.buffer, walk[i+1:]...)
	} else {
		c.buffer = appendReversed(c.buffer, walk[:i])
	}
	c.mark(c.chord)
}

func appendReversed(to, walk []arc) []arc {
	for _, a := range slices.Backward(walk) {
		to = append(to, a.reverse())
	}
	return to
}

// closeWheel gains 1/2 from the stem and the cycle. It returns the stem's buffer.
func (e *Engine) closeWheel(stem branch) branch {
	c := &e.cycle
	if c.buffer[len(c.buffer)-1] == stem.tip().arc {
		// The chains part within a detour. Take first the one that runs further down it.
		c.buffer, c.spare = appendReversed(c.spare[:0], c.buffer), c.buffer
	}
	for changed := true; ; stem = e.advance(stem, c.rotate()) {
		tip := stem.tip()
		switch n := &e.nodes[tip.to]; {
		case n.role == free:
			if changed && c.walk()[0] != tip.reverse() {
				if changed = false; e.findSpokes() {
					e.layWheel(stem)
					return stem
				}
			}
		case n.role == onPath:
			s := e.sideOf(c.walk()[0])
			changed = e.takeChords(tip.to, s) || changed
			if tip.value != n.value[s] {
				changed = e.takeChords(tip.to, 1-s) || changed
			}
		case tip.value == n.value[0]:
			changed = e.takeChords(tip.to, 0) || changed
		default:
			e.breakWheel(stem)
			return stem
		}
	}
}

// takeChords shortens the cycle until side s of the entry holds no detour but
// one that the cycle starts with. It reports whether it changed anything.
func (e *Engine) takeChords(entry int32, s int) (changed bool) {
	c := &e.cycle
	c.chord = c.chord[:0]
	following := true
	for a := e.out(entry, s); a.to != none; a = e.out(a.to, s) {
		c.chord = append(c.chord, a)
		if following = following && c.walk()[len(c.chord)-1] == a; following {
			continue
		}
		if i := c.find(a); i >= 0 {
			c.splice(i)
			following, changed = true, true
		}
	}
	return changed
}

// findSpokes lists both ends of each detour, and reports whether all detours
// lie on paths, no two on the same.
func (e *Engine) findSpokes() bool {
	c := &e.cycle
	c.spokes = c.spokes[:0]
	walk := c.walk()
	for i := 1; i < len(walk); i++ {
		entry := walk[i].from
		if role := e.nodes[entry].role; role == free {
			continue
		} else if role != onPath {
			return false
		}
		s := e.sideOf(walk[i])
		for walk[i] == e.out(walk[i].from, s) {
			i++
		}
		c.spokes = append(c.spokes, spokeEnd{entry, 1 - s}, spokeEnd{walk[i].from, s})
	}
	for _, end := range c.spokes {
		for a := e.out(end.vertex, end.side); a.to != none; a = e.out(a.to, end.side) {
			if c.find(a) >= 0 {
				return false
			}
		}
	}
	return true
}

func (e *Engine) layWheel(stem branch) {
	e.laySpoke(stem, hub)
	for _, end := range e.cycle.spokes {
		e.left = e.collect(e.left, end.vertex, end.side)
		e.laySpoke(e.left, hub)
	}
	for _, a := range e.cycle.walk() {
		tail := e.write(a.from)
		tail.side[1] = outward(a)
		if e.nodes[a.to].role != hub {
			n := e.write(a.to)
			n.role, n.side[0], n.value[0] = onRim, outward(a.reverse()), e.net.imply(a.rule, tail.value[0])
		}
	}
	e.halves++
	e.wheels++
}
