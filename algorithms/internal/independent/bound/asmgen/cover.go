package main

import (
	"math"

	"github.com/mmcloughlin/avo/reg"
)

// ranked is how many candidates one round of the loop compares. Most cliques
// have no more, so the loop's exit is well predicted.
const ranked = 2

// cover needs no sort: one vector comparison yields the vertices of each degree.
func (g *generator) cover() {
	g.function("func(b *Bounder) int", "cover%d%s", g.words, g.isa())
	b := g.argument("b")
	graph := field(b, "Bounder_graph")
	uncovered, level, candidates, unranked := g.local(2), g.local(1), g.local(2), g.local(2)
	g.apply(g.MOVQ, g.behind(field(b, "Bounder_left")), uncovered)
	degrees, degree := g.degrees(b, uncovered)
	limit, one := g.splat(0), g.splat(1)
	cliques, covered := g.zero(), g.zero()

	g.Label("level")
	g.test(uncovered)
	g.JZ(label("done"))
	g.within(degrees, limit, level)
	g.VPADDB(one, limit, limit)

	g.Label("clique")
	g.apply(g.ANDQ, uncovered, level)
	g.test(level)
	g.JZ(label("level"))
	v, mass := g.first(level), g.zero()
	g.apply(g.MOVQ, uncovered, candidates)

	g.Label("add")
	g.apply(g.ANDQ, g.row(graph, v), candidates)
	g.toggle(field(b, "Bounder_prefixes"), v, uncovered)
	g.MOVW(v.As16(), element(g.load(field(b, "Bounder_order")), covered, 2))
	g.INCQ(covered)
	g.MOVBQZX(degree.Idx(v, 1), v)
	g.ADDQ(v, mass)
	g.test(candidates)
	g.JZ(label("close"))

	g.apply(g.MOVQ, candidates, unranked)
	g.MOVQ(imm32(math.MaxInt32), v)
	g.Label("rank")
	var previous reg.GPVirtual
	for range ranked {
		u := g.firstOr(unranked, previous)
		g.dropFirst(unranked)
		links, rank := g.common(g.row(graph, u), candidates), g.GP64()
		g.MOVBQZX(degree.Idx(u, 1), rank)
		g.SHLQ(imm(8), rank)
		g.ORQ(u, rank)
		g.SHLQ(imm(16), links)
		g.SUBQ(links, rank)
		g.CMPQ(rank, v)
		g.CMOVQLT(rank, v)
		previous = u
	}
	g.test(unranked)
	g.JNZ(label("rank"))
	g.MOVBLZX(v.As8(), v.As32())
	g.JMP(label("add"))

	g.Label("close")
	g.MOVL(mass.As32(), element(g.load(field(b, "Bounder_mass")), cliques, 4))
	g.INCQ(cliques)
	g.MOVW(covered.As16(), element(g.load(field(b, "Bounder_start")), cliques, 2))
	g.JMP(label("clique"))

	g.Label("done")
	g.finish(cliques)
}
