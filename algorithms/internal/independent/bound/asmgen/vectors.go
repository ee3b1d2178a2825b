package main

import (
	"encoding/binary"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// tables are the constants that vectors load.
type tables struct {
	powers  operand.Mem // byte i is bit i%8
	eighths operand.Mem // byte i is i/8
}

func (g *generator) declareTables() {
	declare := func(name string, size int, value func(i int) int) operand.Mem {
		table := g.StaticGlobal(name)
		g.DataAttributes(attr.RODATA | attr.NOPTR)
		for offset := 0; offset < size; offset += 8 {
			var word [8]byte
			for i := range word {
				word[i] = byte(value(offset + i))
			}
			g.AddDatum(offset, operand.U64(binary.LittleEndian.Uint64(word[:])))
		}
		return table
	}
	g.powers = declare("powers", 64, func(i int) int { return 1 << (i % 8) })
	g.eighths = declare("eighths", 32, func(i int) int { return i / 8 })
}

func (g *generator) vector() reg.VecVirtual {
	if g.avx512() {
		return g.ZMM()
	}
	return g.YMM()
}

func (g *generator) move(from, to operand.Op) {
	if g.avx512() {
		g.VMOVDQU64(from, to)
	} else {
		g.VMOVDQU(from, to)
	}
}

func (g *generator) loadVector(from operand.Op) reg.VecVirtual {
	v := g.vector()
	g.move(from, v)
	return v
}

// splat returns a vector with the given value in every byte.
func (g *generator) splat(value int) reg.VecVirtual {
	r, v := g.GP32(), g.vector()
	g.MOVL(imm32(value), r)
	g.VMOVD(r, v.AsX())
	g.VPBROADCASTB(v.AsX(), v)
	return v
}

// atMost returns a bit for each byte of v that does not exceed that of limit.
func (g *generator) atMost(v, limit reg.VecVirtual) reg.GPVirtual {
	mask := g.GP64()
	if g.avx512() {
		const lessOrEqual = 2
		k := g.K()
		g.VPCMPUB(imm(lessOrEqual), limit, v, k)
		g.KMOVQ(k, mask)
		return mask
	}
	least := g.vector()
	g.VPMINUB(limit, v, least)
	g.VPCMPEQB(least, v, least)
	g.VPMOVMSKB(least, mask.As32())
	return mask
}

// counters hold a byte for each vertex.
type counters []reg.VecVirtual

// within sets s to the vertices whose counters do not exceed limit.
func (g *generator) within(c counters, limit reg.VecVirtual, s set) {
	for i := range s {
		if g.avx512() {
			g.MOVQ(g.atMost(c[i], limit), s[i])
			continue
		}
		word := g.atMost(c[2*i+1], limit)
		g.SHLQ(imm(32), word)
		g.ORQ(g.atMost(c[2*i], limit), word)
		g.MOVQ(word, s[i])
	}
}

// lower subtracts one from the counters of the members of s, which is in memory.
func (g *generator) lower(c counters, s set, one reg.VecVirtual) {
	for i, v := range c {
		part := s[0].(operand.Mem).Offset(i * g.lanes / 8)
		if g.avx512() {
			k := g.K()
			g.KMOVQ(part, k)
			g.VPSUBB(one, v, k, v)
			continue
		}
		spread := g.vector()
		g.VPBROADCASTD(part, spread)
		g.VPSHUFB(g.eighths, spread, spread)
		g.VPAND(g.powers, spread, spread)
		g.VPCMPEQB(g.powers, spread, spread)
		g.VPADDB(spread, v, v)
	}
}

// degrees counts each vertex's neighbours in left, into both results.
func (g *generator) degrees(b reg.Register, left set) (counters, operand.Mem) {
	bytes := g.AllocLocal(64 * g.words)
	c, zero := make(counters, 64*g.words/g.lanes), g.splat(0)
	for i := range c {
		g.move(zero, bytes.Offset(i*g.lanes))
	}
	row, v, n := g.load(field(b, "Bounder_graph")), g.zero(), g.load(field(b, "Bounder_n"))
	g.Label("count")
	g.MOVB(g.common(g.at(operand.Mem{Base: row}), left).As8(), bytes.Idx(v, 1))
	g.ADDQ(imm(8*g.words), row)
	g.INCQ(v)
	g.CMPQ(v, n)
	g.JLT(label("count"))

	for i := range c {
		c[i] = g.loadVector(bytes.Offset(i * g.lanes))
	}
	return c, bytes
}

// finish returns from a routine that has used vectors.
func (g *generator) finish(result reg.Register) {
	g.Store(result, g.ReturnIndex(0))
	g.VZEROUPPER()
	g.RET()
}
