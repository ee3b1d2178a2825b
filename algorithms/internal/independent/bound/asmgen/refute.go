package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// refute is scalar, and the same for both instruction sets. A step in which no
// clique dies has no branch that depends on the data, but for the last.
func (g *generator) refute() {
	g.function("func(p *prover, prefixes *uint64, v int) bool", "refute%d", g.words)
	p, v := g.argument("p"), g.argument("v")
	of := func(name string) operand.Mem { return field(p, "prover_"+name) }
	table := g.AllocLocal(8)
	g.MOVQ(g.argument("prefixes"), table)
	alive, pending, watched, active := g.local(2), g.local(2), g.local(1), g.local(1)
	first, last, died, several := g.local(0), g.local(0), g.local(1), g.local(1)
	g.apply(g.MOVQ, g.behind(of("first")), first)
	g.apply(g.MOVQ, g.behind(of("last")), last)
	g.apply(g.MOVQ, g.behind(of("covered")), alive)
	g.apply(g.MOVQ, g.behind(of("flags")), watched)
	g.apply(g.MOVQ, g.behind(of("members")), active)
	g.clear(pending)

	step := g.load(of("cores"))
	g.Label("reset")
	weight := g.load(of("weight"))
	g.DECQ(step)
	g.MOVL(element(weight, step, 4), weight.As32())
	g.MOVL(weight.As32(), element(g.load(of("spare")), step, 4))
	g.clear(g.row(of("dead"), step))
	g.TESTQ(step, step)
	g.JNZ(label("reset"))

	// lowered returns s with the lowest bit of each clique subtracted from it.
	lowered := func(s set) set {
		less := g.clone(s)
		g.apply(g.ORQ, last, less)
		g.SUBQ(first[0], less[0])
		g.apply(g.SBBQ, first[1:], less[1:])
		return less
	}
	// addClique adds to s the vertices of the clique with the given flag.
	addClique := func(flag reg.Register, s set) {
		below, _ := g.prefixes(table, g.load16(of("from"), flag))
		_, through := g.prefixes(table, flag)
		for i := range s {
			word := g.load(through[i])
			g.XORQ(below[i], word)
			g.ORQ(word, s[i])
		}
	}

	g.Label("step")
	row := g.row(of("graph"), v)
	g.and(alive, row, g.row(of("killed"), step))
	g.andNot(alive, row, alive)
	rest := lowered(alive)
	g.andNot(watched, rest, died)
	g.andNot(died, alive, died)
	g.apply(g.ANDQ, alive, rest)
	g.apply(g.ORQ, lowered(rest), rest)
	g.apply(g.MOVQ, rest, several)

	g.Label("check")
	g.test(died)
	g.JNZ(label("death"))
	units := g.registers()
	g.and(active, watched, units)
	g.andNot(units, several, units)
	g.test(pending)
	g.apply(g.CMOVQNE, pending, units)
	g.test(units)
	g.JZ(label("stall"))
	g.INCQ(step)
	g.MOVW(g.first(units).As16(), element(g.load(of("trail")), step, 2))
	less := g.decrement(units)
	g.and(units, less, pending)
	g.apply(g.XORQ, units, less) // now all up to the flag
	g.apply(g.ANDQ, less, units) // now the flag alone
	g.apply(g.XORQ, units, active)
	g.apply(g.ANDQ, alive, less)
	g.MOVQ(g.last(less), v)
	g.JMP(label("step"))

	g.Label("death")
	flag := g.first(died)
	g.dropFirst(died)
	g.toggle(table, flag, watched)
	core := g.load16(of("core"), flag)
	addClique(flag, g.row(of("dead"), core))
	g.SUBL(imm(1), element(g.load(of("spare")), core, 4))
	g.JGT(label("check"))
	g.JLT(label("conflict"))
	g.apply(g.ORQ, g.row(of("members"), core), active)
	g.JMP(label("check"))

	g.Label("conflict")
	blamed := g.clone(g.row(of("dead"), core))
	g.Label("explain")
	g.TESTQ(step, step)
	g.JZ(label("explained"))
	flag = g.load16(of("trail"), step)
	reason := g.clone(g.row(of("dead"), g.load16(of("core"), flag)))
	addClique(flag, reason)
	guilty := g.common(g.row(of("killed"), step), blamed)
	g.NEGQ(guilty)
	g.SARQ(imm(63), guilty)
	for i := range blamed {
		g.ANDQ(guilty, reason[i])
		g.ORQ(reason[i], blamed[i])
	}
	g.DECQ(step)
	g.JMP(label("explain"))

	answer := func(refuted int) {
		r := g.GP8()
		g.MOVB(imm(refuted), r)
		g.Store(r, g.ReturnIndex(0))
		g.RET()
	}
	g.Label("explained")
	g.apply(g.ORQ, blamed, g.behind(of("conflict")))
	answer(1)
	g.Label("stall")
	answer(0)
}
