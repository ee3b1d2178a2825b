package constraints

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

// A rule ends in one of two steps: it deletes a variable that every solution holds, or bypasses one that
// some optimum avoids. To bypass v is to pass its constraints on to its neighbours: each of
// their values leaves v one value, all or none, so they suit v if each two of them do.

// A reducer is a network that is being changed. It has one arc for each pair.
type reducer struct {
	*Network
	gone, queued   []bool
	queue, deleted []int32
	proof          *proof.Reduction // or nil
}

func newReducer(g *Network, step *proof.Reduction) *reducer {
	n := g.n()
	r := &reducer{
		Network: &Network{g.Values, make([][]Arc, n), slices.Clone(g.Allowed), g.Costs, nil},
		proof:   step,
		gone:    make([]bool, n),
		queued:  slices.Repeat([]bool{true}, n),
		queue:   sets.All(n),
	}
	byEnd := func(a, b Arc) int { return int(a.To - b.To) }
	for v := range int32(n) {
		for _, a := range slices.SortedStableFunc(slices.Values(g.Arcs[v]), byEnd) {
			r.link(v, a)
		}
	}
	return r
}

// merged returns the constraint that two on the same variables make together.
func merged(a, b Arc) Arc {
	both := Arc{a.To, make([]int32, len(a.Leaves)), make([]int32, len(a.Leaves))}
	for x := range a.Leaves {
		both.Leaves[x], both.Back[x] = Both(a.Leaves[x], b.Leaves[x]), Both(a.Back[x], b.Back[x])
	}
	return both
}

func (r *reducer) touch(v int32) {
	if !r.queued[v] && !r.gone[v] {
		r.queued[v], r.queue = true, append(r.queue, v)
	}
}

// find returns where the arc from u to v is, or belongs.
func (r *reducer) find(u, v int32) (int, bool) {
	return slices.BinarySearchFunc(r.Arcs[u], v, func(a Arc, v int32) int { return int(a.To - v) })
}

func (r *reducer) unlink(u, v int32) {
	i, _ := r.find(u, v)
	r.Arcs[u] = slices.Delete(r.Arcs[u], i, i+1)
	r.touch(u)
}

func (r *reducer) link(u int32, a Arc) {
	if i, found := r.find(u, a.To); found {
		r.Arcs[u][i] = merged(r.Arcs[u][i], a)
	} else {
		r.Arcs[u] = slices.Insert(r.Arcs[u], i, a)
	}
}

func (r *reducer) remove(v int32) {
	r.gone[v] = true
	for _, a := range r.Arcs[v] {
		r.unlink(a.To, v)
	}
	r.Arcs[v] = nil
}

func (r *reducer) delete(v int32) {
	r.deleted = append(r.deleted, v)
	r.proof.Delete(v)
	r.remove(v)
}

// exhaust applies the rules until none fits or ctx ends. It deletes what must go in any case.
func (r *reducer) exhaust(ctx context.Context, table *settings.Table) {
	rules := table.Use.LowDegree && int(r.Values) <= table.Constraints.RuleValues
	for len(r.queue) > 0 {
		v := r.queue[0]
		r.queue, r.queued[v] = r.queue[1:], false
		switch {
		case r.gone[v]:
		case len(r.Allowed[v]) == 0 || r.Costs.Of(v) == 0:
			r.delete(v)
		case rules && len(r.Arcs[v]) <= table.Constraints.RuleDegree && ctx.Err() == nil:
			r.dropIdleArcs(v)
			if way := r.repair(v); way.cost <= r.Costs.Of(v) && r.fill(v) <= len(r.Arcs[v]) {
				r.replace(v, way)
				r.bypass(v)
			}
		}
	}
}

// dropIdleArcs removes the constraints of v that all allowed values satisfy.
func (r *reducer) dropIdleArcs(v int32) {
	for _, a := range slices.Clone(r.Arcs[v]) {
		if !slices.ContainsFunc(r.Allowed[v], func(x int32) bool { return r.leaves(a, x) != Any }) {
			r.unlink(v, a.To)
			r.unlink(a.To, v)
		}
	}
}

// A repair is a way to give a variable a value by deleting neighbours, and the most that it can cost.
// It has either a fixed value or a neighbour to follow, or if both are None it follows the majority.
type repair struct {
	cost          int
	value, follow int32
}

// repair returns the cheapest of three ways for v. If that costs no more than v, some optimum keeps v.
// Call a neighbour lenient if each of its values leaves v one.
//
//   - Give v a fixed value, and delete the neighbours that might object to it.
//   - Follow the dearest lenient neighbour, and delete all others.
//   - If v has two values, each lenient neighbour accepts one. Take the value that keeps at least half of their cost.
//     A proof can do that only if no variable has more values.
func (r *reducer) repair(v int32) repair {
	best := repair{cost: math.MaxInt}
	try := func(way repair) {
		if way.cost < best.cost {
			best = way
		}
	}
	for _, x := range r.Allowed[v] {
		cost := 0
		for _, a := range r.Arcs[v] {
			if r.leaves(a, x) != Any {
				cost += r.Costs.Of(a.To)
			}
		}
		try(repair{cost, x, None})
	}
	total, lenient := 0, 0
	for _, a := range r.Arcs[v] {
		total += r.Costs.Of(a.To)
	}
	for _, a := range r.Arcs[v] {
		if r.isLenient(v, a) {
			lenient += r.Costs.Of(a.To)
			try(repair{total - r.Costs.Of(a.To), None, a.To})
		}
	}
	if len(r.Allowed[v]) == 2 && (r.proof == nil || r.Values == 2) {
		try(repair{total - (lenient+1)/2, None, None})
	}
	return best
}

func (r *reducer) isLenient(v int32, a Arc) bool {
	back := Arc{To: v, Leaves: a.Back}
	return !slices.ContainsFunc(r.Allowed[a.To], func(y int32) bool { return r.leaves(back, y) == None })
}

// replace tells the proof, if there is one, which neighbours go in the place of v.
func (r *reducer) replace(v int32, way repair) {
	if r.proof == nil {
		return
	}
	var votes []proof.Objection
	for _, a := range r.Arcs[v] {
		switch {
		case way.value != None && r.leaves(a, way.value) == Any || way.follow == a.To:
		case way.value == None && way.follow == None && r.isLenient(v, a):
			for _, y := range r.Allowed[a.To] {
				against := [2]bool{a.Back[y] == 1, a.Back[y] == 0}
				votes = append(votes, proof.Objection{Vertex: a.To, Value: y, Against: against})
			}
		default:
			r.proof.Replace(v, a.To)
		}
	}
	if votes != nil {
		r.proof.Outvote(v, votes)
	}
}

// binds reports whether two neighbours can demand different values of v.
func (r *reducer) binds(v int32, a, b Arc) bool {
	return slices.ContainsFunc(r.Allowed[a.To], func(y int32) bool {
		x := r.leaves(Arc{To: v, Leaves: a.Back}, y)
		return x >= 0 && r.leaves(b, x) != Any
	})
}

// fill returns the number of adjacent pairs that bypass would add.
func (r *reducer) fill(v int32) (added int) {
	for i, a := range r.Arcs[v] {
		for _, b := range r.Arcs[v][:i] {
			if _, adjacent := r.find(a.To, b.To); !adjacent && r.binds(v, a, b) {
				added++
			}
		}
	}
	return added
}

// bypass removes a variable that is to stay. It must allow a value.
func (r *reducer) bypass(v int32) {
	arcs := r.Arcs[v]
	r.remove(v)
	for _, a := range arcs {
		before := r.Allowed[a.To]
		if r.Restrict(a.To, func(y int32) bool { return r.leaves(Arc{To: v, Leaves: a.Back}, y) != None }) {
			r.proof.Restrict(a.To, before, r.Allowed[a.To])
			for _, b := range r.Arcs[a.To] {
				r.touch(b.To)
			}
		}
	}
	for i, a := range arcs {
		for _, b := range arcs[:i] {
			if r.binds(v, a, b) {
				there, back := compose(a.Back, b.Leaves), compose(b.Back, a.Leaves)
				r.link(a.To, Arc{b.To, there, back})
				r.link(b.To, Arc{a.To, back, there})
			}
		}
	}
}

// compose returns what each value leaves two arcs further on.
func compose(first, second []int32) []int32 {
	table := slices.Clone(first)
	for x, y := range first {
		if y >= 0 {
			table[x] = second[y]
		}
	}
	return table
}

// A piece is a connected network, with the variables that its own stand for.
type piece struct {
	*Network
	origin []int32
}

// pieces returns the components that have a constraint, the smallest first.
func (r *reducer) pieces() (all []piece) {
	index := make([]int32, r.n())
	for _, c := range r.Graph().Components() {
		if len(c.Vertices) == 1 {
			continue
		}
		g := &Network{Values: r.Values, Costs: r.Costs.Select(c.Vertices)}
		g.Proof = r.proof.Piece(c.Vertices, g.Costs)
		for i, v := range c.Vertices {
			index[v] = int32(i)
			g.Arcs, g.Allowed = append(g.Arcs, r.Arcs[v]), append(g.Allowed, r.Allowed[v])
		}
		for _, arcs := range g.Arcs {
			for i := range arcs {
				arcs[i].To = index[arcs[i].To]
			}
		}
		all = append(all, piece{g, c.Vertices})
	}
	slices.SortStableFunc(all, func(a, b piece) int { return a.n() - b.n() })
	return all
}
