package packing

import "slices"

// A step is an arc and the value that it implies at its head.
type step struct {
	arc
	value int32
}

// A branch is a simple path of implications. Its first step leaves the source.
type branch []step

func (b branch) tip() step { return b[len(b)-1] }

func (e *Engine) extend(b branch, a arc) branch {
	if a.from == none {
		return append(b, step{a, e.nodes[a.to].assigned})
	}
	return append(b, step{a, e.net.imply(a.rule, b.tip().value)})
}

// collect overwrites b with the way along its path or wheel to v from the root on side s.
// On a rim that is the root of the next spoke on that side.
func (e *Engine) collect(b branch, v int32, s int) branch {
	b = b[:0]
	onWheel := e.nodes[v].role == onRim
	for v != none {
		n := &e.nodes[v]
		if n.role == hub {
			s = 0
		}
		b = append(b, step{e.out(v, s).reverse(), n.value[s]})
		v = n.side[s].to
	}
	slices.Reverse(b)
	for i := 1; onWheel && i < len(b); i++ {
		b[i].value = e.net.imply(b[i].rule, b[i-1].value)
	}
	return b
}

func outward(a arc) link { return link{a.to, a.rule} }

// layPath makes a path of left, the arc between the tips, and right. Only left may be empty.
func (e *Engine) layPath(left branch, bridge arc, right branch) {
	forward, backward := e.nodes[bridge.to].assigned, right.tip().value
	if len(left) > 0 {
		forward = e.net.imply(bridge.rule, left.tip().value)
	}
	next := bridge
	for _, s := range slices.Backward(left) {
		backward = e.net.imply(next.rule.reverse(), backward)
		n := e.write(s.to)
		n.role, n.side, n.value = onPath, [2]link{outward(s.reverse()), outward(next)}, [2]int32{s.value, backward}
		next = s.arc
	}
	back := bridge.reverse()
	for _, s := range slices.Backward(right) {
		n := e.write(s.to)
		n.role, n.side, n.value = onPath, [2]link{outward(back), outward(s.reverse())}, [2]int32{forward, s.value}
		forward, back = e.net.imply(s.rule.reverse(), forward), s.arc
	}
}

// laySpoke makes b the start of a spoke. Its tip gets the given role and keeps its side 1.
func (e *Engine) laySpoke(b branch, tip role) {
	for i, s := range b {
		n := e.write(s.to)
		n.role, n.side[0], n.value[0] = tip, outward(s.reverse()), s.value
		if i+1 < len(b) {
			n.role, n.side[1] = onSpoke, outward(b[i+1].arc)
		}
	}
}

// unlay frees the vertices of b.
func (e *Engine) unlay(b branch) {
	for _, s := range b {
		e.write(s.to).role = free
	}
}

// release gives up as little of the packing as frees v.
func (e *Engine) release(v int32) {
	switch n := &e.nodes[v]; n.role {
	case free:
	case onPath:
		for s := range 2 {
			w := v
			for e.nodes[w].side[s].to != none {
				w = e.nodes[w].side[s].to
				e.write(w).role = free
			}
			e.pending = append(e.pending, w)
		}
		e.write(v).role = free
		e.halves -= 2
	default:
		e.pending = append(e.pending, e.dissolve(e.hubOf(v, 1)))
	}
}

// hubOf returns the hub of v's spoke, or the first one on side s of a rim vertex.
func (e *Engine) hubOf(v int32, s int) int32 {
	if e.nodes[v].role == onSpoke {
		s = 1
	}
	for e.nodes[v].role != hub {
		v = e.nodes[v].side[s].to
	}
	return v
}

// dissolve frees one spoke of a wheel and the rim on both sides of its hub, and
// pairs the other spokes into paths, at a loss of 1/2. It returns the freed root.
func (e *Engine) dissolve(dropped int32) int32 {
	for next := e.out(dropped, 1); ; {
		for ; e.nodes[next.to].role == onRim; next = e.out(next.to, 1) {
			e.write(next.to).role = free
		}
		if next.to == dropped {
			break
		}
		e.left = e.collect(e.left, next.to, 0)
		for next = e.out(next.to, 1); e.nodes[next.to].role == onRim; next = e.out(next.to, 1) {
			e.left = e.extend(e.left, next)
		}
		e.right = e.collect(e.right, next.to, 0)
		bridge := next
		next = e.out(next.to, 1)
		e.layPath(e.left, bridge, e.right)
	}
	e.left = e.collect(e.left, dropped, 0)
	e.unlay(e.left)
	e.halves--
	e.wheels--
	return e.left[0].to
}
