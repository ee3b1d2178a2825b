package main

import "github.com/mmcloughlin/avo/reg"

// peel keeps the degrees in vectors. Those of removed vertices go stale, and are masked out.
func (g *generator) peel() {
	g.function("func(b *Bounder) int", "peel%d%s", g.words, g.isa())
	b := g.argument("b")
	graph, table := field(b, "Bounder_graph"), field(b, "Bounder_prefixes")
	// A vertex is untried until it fails the test, and again once it loses a neighbour.
	left, untried, low, around := g.local(2), g.local(1), g.local(2), g.local(1)
	g.apply(g.MOVQ, g.behind(field(b, "Bounder_left")), left)
	g.apply(g.MOVQ, left, untried)
	degree, _ := g.degrees(b, left)
	taken, two, one := g.zero(), g.splat(2), g.splat(1)

	g.Label("scan")
	g.within(degree, two, low)
	g.apply(g.ANDQ, untried, low)
	g.apply(g.ANDQ, left, low)

	g.Label("try")
	g.test(low)
	g.JZ(label("done"))
	v := g.first(low)
	g.dropFirst(low)
	g.toggle(table, v, untried)
	g.and(left, g.row(graph, v), around)
	// With v in place of a missing neighbour, one test serves all three degrees:
	// the first neighbour must be adjacent to the rest.
	first := g.firstOr(around, v)
	g.dropFirst(around)
	second := g.firstOr(around, v)
	g.andNot(around, g.row(graph, first), around)
	g.test(around)
	g.JNZ(label("try"))

	g.MOVW(v.As16(), element(g.load(field(b, "Bounder_taken")), taken, 2))
	g.INCQ(taken)
	g.toggle(table, v, left)
	g.andNot(left, g.row(graph, v), left)
	for _, u := range []reg.Register{first, second} {
		row := g.row(graph, u)
		g.lower(degree, row, one)
		g.apply(g.ORQ, row, untried)
	}
	g.JMP(label("scan"))

	g.Label("done")
	g.apply(g.MOVQ, left, g.behind(field(b, "Bounder_left")))
	g.finish(taken)
}
