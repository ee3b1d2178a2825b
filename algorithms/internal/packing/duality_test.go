package packing

import "fmt"

// The checker shares no code with the search. A packing and a cover that both
// pass it, with equal values, are both optimal.

// checkPacking reads every member off the nodes and checks it by the definition.
// It returns the number of spokes of each wheel.
func checkPacking(e *Engine) (wheels []int, err error) {
	load := make([]int, len(e.nodes)) // in halves
	halves := 0
	add := func(walk []arc, weight int) {
		halves += weight
		for _, a := range walk {
			load[a.to] += weight
		}
		if err == nil {
			err = checkConflict(e, walk)
		}
	}
	counted := make([]bool, len(e.nodes))
	for v := range int32(len(e.nodes)) {
		switch n := e.nodes[v]; {
		case n.role == onPath && n.side[0].to == none:
			add(append([]arc{fromSource(v)}, follow(e, v, 1, onPath)...), 2)
		case n.role == hub && !counted[v]:
			spokes := 0
			for h := v; !counted[h]; spokes++ {
				counted[h] = true
				in := follow(e, h, 0, onSpoke)
				root := h
				if len(in) > 0 {
					root = in[len(in)-1].to
				}
				walk := append(appendReversed([]arc{fromSource(root)}, in), follow(e, h, 1, onRim)...)
				walk = append(walk, e.out(walk[len(walk)-1].to, 1))
				h = walk[len(walk)-1].to
				add(append(walk, follow(e, h, 0, onSpoke)...), 1)
			}
			if wheels = append(wheels, spokes); spokes%2 == 0 {
				return nil, fmt.Errorf("the wheel of %d has %d spokes", v, spokes)
			}
		}
	}
	for v, n := range e.nodes {
		if want := [...]int{onPath: 2, onSpoke: 2, hub: 2, onRim: 1, deleted: 0}[n.role]; load[v] != want {
			return nil, fmt.Errorf("vertex %d of role %d carries %d halves", v, n.role, load[v])
		}
	}
	if halves != e.halves || len(wheels) != e.wheels {
		return nil, fmt.Errorf("found %d halves and %d wheels, not %d and %d", halves, len(wheels), e.halves, e.wheels)
	}
	return wheels, err
}

// follow returns the arcs from v along side s for as long as they lead to the given role.
func follow(e *Engine, v int32, s int, through role) (arcs []arc) {
	for a := e.out(v, s); a.to != none && e.nodes[a.to].role == through && len(arcs) <= len(e.nodes); a = e.out(a.to, s) {
		arcs = append(arcs, a)
	}
	return arcs
}

func checkConflict(e *Engine, walk []arc) error {
	x := e.nodes[walk[0].to].assigned
	for i, a := range walk[1:] {
		exists := false
		for j, w := range e.net.Neighbors(a.from) {
			exists = exists || w == a.to && e.net.rule(a.from, j) == a.rule
		}
		if !exists || a.from != walk[i].to || x == none {
			return fmt.Errorf("%v is no walk of implications", walk)
		}
		x = e.net.imply(a.rule, x)
	}
	if end := e.nodes[walk[len(walk)-1].to].assigned; x == none || end == none || end == x {
		return fmt.Errorf("%v is no conflict", walk)
	}
	return nil
}

// checkCover checks that no conflicting walk among the live vertices weighs
// less than two halves, and returns the weight of the cover in halves.
func checkCover(e *Engine, weight []int) (halves int, err error) {
	type state struct {
		vertex, value int32
		spent         int
	}
	seen := map[state]bool{}
	var walk func(v, x int32, spent int)
	walk = func(v, x int32, spent int) {
		s := state{v, x, spent + weight[v]}
		if x == none || !e.Live(v) || s.spent >= 2 || seen[s] {
			return
		}
		seen[s] = true
		if end := e.nodes[v].assigned; end != none && end != x {
			err = fmt.Errorf("a conflict that ends at %d is not covered", v)
		}
		for i, w := range e.net.Neighbors(v) {
			walk(w, e.net.imply(e.net.rule(v, i), x), s.spent)
		}
	}
	for v, n := range e.nodes {
		halves += weight[v]
		walk(int32(v), n.assigned, 0)
	}
	return halves, err
}

// stalledCover reads the cover off a search from all assigned vertices that has stalled.
func stalledCover(e *Engine) []int {
	weight := make([]int, len(e.nodes))
	for root := range int32(len(e.nodes)) {
		for s, l := range e.nodes[root].side {
			if !e.Live(root) || e.nodes[root].role == free || l.to != none {
				continue
			}
			v := root
			for e.isReached(v) {
				v = e.nodes[v].side[1-s].to
			}
			weight[v]++
		}
	}
	return weight
}
