package packing

import "github.com/graphsep/graphsep/algorithms/graph"

// A Rule is a constraint, read from one of its two variables to the other.
type Rule int32

// The rules that need no table. Unequal is for a domain of two values.
const (
	Equal   Rule = 0
	Unequal Rule = 1
)

// reverse reads the same constraint from its other variable.
func (r Rule) reverse() Rule {
	if r <= Unequal {
		return r
	}
	return r ^ 1
}

// none stands for no value and for no vertex. As the tail of an arc it is the
// source, an undeletable vertex that implies the value of each assigned one.
const none = -1

// A table defines a permutation by its image, or else a two-fan: any value
// but unless implies the value then.
type table struct {
	image        []int32
	unless, then int32
}

// A Network is a constraint graph. Parallel constraints are allowed, loops are not.
type Network struct {
	start   []int32 // the arcs out of v are start[v] to start[v+1]-1
	head    []int32
	rules   []Rule // by arc; nil where all are uniform
	uniform Rule
	tables  []table // of rule 2 and up
}

// Uniform returns the network that has the rule, Equal or Unequal, on each edge of g.
func Uniform(g *graph.Graph, rule Rule) *Network {
	net := &Network{start: make([]int32, g.N()+1), head: make([]int32, 0, 2*g.M()), uniform: rule}
	for v := range int32(g.N()) {
		net.head = append(net.head, g.Neighbors(v)...)
		net.start[v+1] = int32(len(net.head))
	}
	return net
}

// A Builder collects constraints. Its zero value is empty.
type Builder struct {
	arcs   []arc
	tables []table
}

// Add constrains u and v by Equal or Unequal.
func (b *Builder) Add(u, v int32, rule Rule) { b.arcs = append(b.arcs, arc{u, v, rule}) }

// Permutation demands v = image[u]. It keeps the slice.
func (b *Builder) Permutation(u, v int32, image []int32) {
	inverse := make([]int32, len(image))
	for x, y := range image {
		inverse[y] = int32(x)
	}
	b.addTables(u, v, table{image: image}, table{image: inverse})
}

// TwoFan demands u = x or v = y.
func (b *Builder) TwoFan(u, x, v, y int32) {
	b.addTables(u, v, table{unless: x, then: y}, table{unless: y, then: x})
}

func (b *Builder) addTables(u, v int32, forward, backward table) {
	b.Add(u, v, Rule(2+len(b.tables)))
	b.tables = append(b.tables, forward, backward)
}

// Network returns the constraints as a network on n variables.
func (b *Builder) Network(n int) *Network {
	arcs := 2 * len(b.arcs)
	net := &Network{start: make([]int32, n+1), head: make([]int32, arcs), rules: make([]Rule, arcs), tables: b.tables}
	for _, a := range b.arcs {
		net.start[a.from]++
		net.start[a.to]++
	}
	for v := range n {
		net.start[v+1] += net.start[v]
	}
	for _, forward := range b.arcs {
		for _, a := range [...]arc{forward, forward.reverse()} {
			net.start[a.from]--
			net.head[net.start[a.from]], net.rules[net.start[a.from]] = a.to, a.rule
		}
	}
	return net
}

// N returns the number of variables.
func (net *Network) N() int { return len(net.start) - 1 }

// Neighbors returns the variables that share a constraint with v, once for each.
func (net *Network) Neighbors(v int32) []int32 { return net.head[net.start[v]:net.start[v+1]] }

// rule returns the rule on the i-th arc out of v.
func (net *Network) rule(v int32, i int) Rule {
	if net.rules == nil {
		return net.uniform
	}
	return net.rules[int(net.start[v])+i]
}

// imply returns the value that x forces across the rule, or none if it leaves all open.
func (net *Network) imply(rule Rule, x int32) int32 {
	if rule <= Unequal {
		return x ^ int32(rule)
	}
	t := &net.tables[rule-2]
	switch {
	case t.image != nil:
		return t.image[x]
	case x == t.unless:
		return none
	}
	return t.then
}

// An arc is a constraint with a direction.
type arc struct {
	from, to int32
	rule     Rule
}

func (a arc) reverse() arc { return arc{a.to, a.from, a.rule.reverse()} }

func fromSource(v int32) arc { return arc{from: none, to: v} }
