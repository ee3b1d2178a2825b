package packing

// augmentation holds the buffers of augment.
type augmentation struct {
	chains      [2][]int32 // indices of visits, from the conflict back to the source
	branches    [2]branch
	left, right branch
	spare       branch
	cycle       cycle
}

// augment grows the packing along what spread found.
//
// A chain of visits alternates between free vertices and detours, which run
// outward along a member. Rerouting the member at a detour keeps the value and
// leaves the chain one detour shorter. Taken in the order of the search, no
// rerouting disturbs a later detour, since that lies further in on its member.
func (e *Engine) augment() {
	closing := e.visits[len(e.visits)-1]
	other := int32(none)
	if e.isReached(closing.to) {
		for other = int32(len(e.visits) - 1); e.visits[other].to != closing.to || e.visits[other].value == none; {
			other--
		}
	}
	p, q := e.chain(0, closing.parent), e.chain(1, other)
	ours, theirs := e.branches[0][:0], e.branches[1][:0]
	for len(p) > 0 && len(q) > 0 && p[len(p)-1] == q[len(q)-1] {
		ours = e.advance(ours, e.visits[p[len(p)-1]].arc)
		p, q = p[:len(p)-1], q[:len(q)-1]
	}
	if len(ours) > 0 {
		e.cycle.trace(e.visits, p, closing.arc, q)
		e.branches[0] = e.closeWheel(ours)
		return
	}
	for len(p) > 0 || len(q) > 0 {
		if len(q) == 0 || len(p) > 0 && p[len(p)-1] < q[len(q)-1] {
			ours, p = e.advance(ours, e.visits[p[len(p)-1]].arc), p[:len(p)-1]
		} else {
			theirs, q = e.advance(theirs, e.visits[q[len(q)-1]].arc), q[:len(q)-1]
		}
	}
	if other == none {
		ours = e.extend(ours, closing.arc)
		e.breakWheel(ours)
	} else {
		e.layPath(ours, closing.arc, theirs)
		e.halves += 2
	}
	e.branches = [2]branch{ours, theirs}
}

func (e *Engine) chain(buffer int, last int32) []int32 {
	chain := e.chains[buffer][:0]
	for ; last != none; last = e.visits[last].parent {
		chain = append(chain, last)
	}
	e.chains[buffer] = chain
	return chain
}

// advance moves the tip of b along an arc. All of b is free, but for a tip
// that has entered a member: then the arc starts a detour, the member takes b in
// place of that side, and that side is the new branch.
func (e *Engine) advance(b branch, a arc) branch {
	if len(b) == 0 {
		return e.extend(b, a)
	}
	entry := b.tip()
	role := e.nodes[entry.to].role
	switch {
	case role == free && a == entry.reverse():
		return b[:len(b)-1]
	case role == free:
		return e.extend(b, a)
	}
	s := e.sideOf(a)
	freed := e.collect(e.spare, a.to, s)
	e.unlay(freed)
	if role == onPath {
		e.right = e.collect(e.right, entry.to, 1-s)
		e.layPath(b[:len(b)-1], entry.arc, e.right)
	} else {
		e.laySpoke(b, role)
	}
	e.spare = b
	return freed
}

// sideOf returns the side of its packed tail on which an arc of a member lies.
func (e *Engine) sideOf(a arc) int {
	if e.out(a.from, 0) == a {
		return 0
	}
	return 1
}

// breakWheel gains 1/2 from a branch whose tip is on a rim, or conflicts with
// a spoke: it makes a path with one spoke, and the others pair up.
func (e *Engine) breakWheel(b branch) {
	tip, s := b.tip(), 0
	if tip.value == e.nodes[tip.to].value[0] {
		s = 1
	}
	e.spare = e.collect(e.spare, tip.to, s)
	e.dissolve(e.hubOf(tip.to, s))
	e.layPath(b[:len(b)-1], tip.arc, e.spare)
	e.halves += 2
}
