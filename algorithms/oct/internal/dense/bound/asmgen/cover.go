package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// cover keeps the keys in vectors, where one reduction finds the start of a
// clique. The candidates to grow it by are few, and go through a scalar loop.
func (g *generator) cover() {
	g.function("func(b *Bounder) int", "cover%d%s", g.words, g.isa())
	b := g.argument("b")
	graph := field(b, "Bounder_graph")
	uncovered, candidates, unranked := g.local(1), g.local(2), g.local(2)
	g.apply(g.MOVQ, g.behind(field(b, "Bounder_left")), uncovered)
	key, degree := g.degrees(b, uncovered)
	zero, mark := g.splat(0), g.splat(gone)
	for _, k := range key {
		half := g.vector()
		g.VPAVGB(zero, k, half)
		g.VPADDB(half, k, k)
		g.VPADDB(mark, k, k)
	}
	g.addTo(key, g.behind(field(b, "Bounder_left")), mark) // the second mark undoes the first
	keys, minusOne := g.AllocLocal(64*g.words), g.splat(0xff)
	cliques, covered := g.zero(), g.zero()

	g.Label("clique")
	g.test(uncovered)
	g.JZ(label("return"))
	// Growing a clique lowers the keys of all its candidates alike, so this copy ranks them.
	for i, k := range key {
		g.move(k, keys.Offset(i*g.lanes))
	}
	v, mass := g.least(key), g.zero()
	g.apply(g.MOVQ, uncovered, candidates)

	g.Label("add")
	row := g.row(graph, v)
	g.apply(g.ANDQ, row, candidates)
	g.addTo(key, row, minusOne)
	g.markGone(key, v)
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
	u := g.first(unranked)
	g.dropFirst(unranked)
	links, rank := g.common(g.row(graph, u), candidates), g.GP64()
	g.MOVBQZX(keys.Idx(u, 1), rank)
	g.SHLQ(imm(8), rank)
	g.ORQ(u, rank)
	g.SHLQ(imm(16), links)
	g.SUBQ(links, rank)
	g.CMPQ(rank, v)
	g.CMOVQLT(rank, v)
	g.test(unranked)
	g.JNZ(label("rank"))
	g.MOVBLZX(v.As8(), v.As32())
	g.JMP(label("add"))

	g.Label("close")
	g.MOVL(mass.As32(), element(g.load(field(b, "Bounder_mass")), cliques, 4))
	g.INCQ(cliques)
	g.MOVW(covered.As16(), element(g.load(field(b, "Bounder_start")), cliques, 2))
	g.JMP(label("clique"))
	g.finish(cliques)
}

// markGone adds the mark to the key of v, by sliding the spike under it.
func (g *generator) markGone(key counters, v reg.Register) {
	window := g.GP64()
	g.LEAQ(g.spike.Offset(maxVertices), window)
	g.SUBQ(v, window)
	for i, k := range key {
		g.VPADDB(operand.Mem{Base: window, Disp: i * g.lanes}, k, k)
	}
}
