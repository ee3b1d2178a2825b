package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A set is a bit set in general registers or in memory, one operand a word.
type set []operand.Op

// registers returns a new set in registers.
func (g *generator) registers() set {
	s := make(set, g.words)
	for i := range s {
		s[i] = g.GP64()
	}
	return s
}

// local returns a new set, in registers if it has at most limit words and else on the stack.
func (g *generator) local(limit int) set {
	if g.words <= limit {
		return g.registers()
	}
	return g.at(g.AllocLocal(8 * g.words))
}

func (g *generator) at(address operand.Mem) set {
	s := make(set, g.words)
	for i := range s {
		s[i] = address.Offset(8 * i)
	}
	return s
}

// behind returns the set that a pointer points to.
func (g *generator) behind(pointer operand.Op) set {
	return g.at(operand.Mem{Base: g.load(pointer)})
}

// row returns row v of the matrix that pointer points to.
func (g *generator) row(pointer operand.Op, v reg.Register) set {
	return g.rowOf(pointer, v, g.words)
}

func (g *generator) rowOf(pointer operand.Op, v reg.Register, stride int) set {
	r := g.load(v)
	if stride == 3 {
		g.LEAQ(element(v, v, 2), r)
	}
	g.SHLQ(imm(bits.TrailingZeros(uint(8*stride))), r)
	g.ADDQ(pointer, r)
	return g.at(operand.Mem{Base: r})
}

// prefixes returns the sets 0 to v-1 and 0 to v, from the Bounder's table.
func (g *generator) prefixes(table operand.Op, v reg.Register) (below, through set) {
	const stride = 4
	below = g.rowOf(table, v, stride)
	return below, g.at(below[0].(operand.Mem).Offset(8 * stride))
}

// inRegister returns word itself, or a copy if it is in memory.
func (g *generator) inRegister(word operand.Op) operand.Op {
	if operand.IsMem(word) {
		return g.load(word)
	}
	return word
}

// apply runs a two-operand instruction on each pair of words.
func (g *generator) apply(instruction func(from, to operand.Op), from, to set) {
	for i, word := range from {
		if operand.IsMem(to[i]) {
			word = g.inRegister(word)
		}
		instruction(word, to[i])
	}
}

func (g *generator) clone(s set) set {
	c := g.registers()
	g.apply(g.MOVQ, s, c)
	return c
}

func (g *generator) clear(s set) {
	for _, word := range s {
		g.MOVQ(imm32(0), word)
	}
}

// and sets to to the intersection of a and b.
func (g *generator) and(a, b, to set) {
	for i := range to {
		word := g.load(a[i])
		g.ANDQ(b[i], word)
		g.MOVQ(word, to[i])
	}
}

// andNot sets to to a less b.
func (g *generator) andNot(a, b, to set) {
	for i := range to {
		word := g.GP64()
		g.ANDNQ(a[i], g.inRegister(b[i]), word)
		g.MOVQ(word, to[i])
	}
}

// test sets the zero flag if s is empty.
func (g *generator) test(s set) {
	union := g.load(s[0])
	if len(s) == 1 {
		g.TESTQ(union, union)
	}
	for _, word := range s[1:] {
		g.ORQ(word, union)
	}
}

// common counts the members that a and b share.
func (g *generator) common(a, b set) reg.GPVirtual {
	var sum reg.GPVirtual
	for i := range a {
		word := g.load(a[i])
		g.ANDQ(b[i], word)
		g.POPCNTQ(word, word)
		if i == 0 {
			sum = word
		} else {
			g.ADDQ(word, sum)
		}
	}
	return sum
}

// first returns the least member of s, or 64 for each word if it is empty.
func (g *generator) first(s set) reg.GPVirtual {
	return g.scan(g.TZCNTQ, func(i int) operand.Op { return s[i] })
}

// firstOr is first, but returns otherwise, unless that is nil, for the empty set.
func (g *generator) firstOr(s set, otherwise reg.GPVirtual) reg.GPVirtual {
	v := g.first(s)
	if otherwise != nil {
		g.CMPQ(v, imm32(64*g.words))
		g.CMOVQEQ(otherwise, v)
	}
	return v
}

// last returns the greatest member of s, which must have one.
func (g *generator) last(s set) reg.GPVirtual {
	v := g.load(imm32(64*len(s) - 1))
	g.SUBQ(g.scan(g.LZCNTQ, func(i int) operand.Op { return s[len(s)-1-i] }), v)
	return v
}

// scan counts zero bits across words. The count of a zero word sets the carry.
func (g *generator) scan(count func(from, to operand.Op), word func(int) operand.Op) reg.GPVirtual {
	var total reg.GPVirtual
	for i := g.words - 1; i >= 0; i-- {
		zeros := g.GP64()
		count(word(i), zeros)
		if i > 0 {
			g.LEAQ(operand.Mem{Base: zeros, Disp: 64 * i}, zeros)
		}
		if total != nil {
			g.CMOVQCS(total, zeros)
		}
		total = zeros
	}
	return total
}

// decrement returns s, read as one number, less 1.
func (g *generator) decrement(s set) set {
	less := g.clone(s)
	g.SUBQ(imm(1), less[0])
	for _, word := range less[1:] {
		g.SBBQ(imm(0), word)
	}
	return less
}

func (g *generator) dropFirst(s set) { g.apply(g.ANDQ, g.decrement(s), s) }

// toggle adds v to s, or removes it.
func (g *generator) toggle(table operand.Op, v reg.Register, s set) {
	below, through := g.prefixes(table, v)
	for i := range s {
		bit := g.load(through[i])
		g.XORQ(below[i], bit)
		g.XORQ(bit, s[i])
	}
}
