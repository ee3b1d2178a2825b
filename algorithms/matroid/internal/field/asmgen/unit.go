package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	width  = 52
	limb   = width / 2
	excess = 47
)

// A unit emits modular arithmetic for one instruction set.
type unit struct {
	name          string
	lanes, unroll int
	ifma          bool

	mask, limbMask, excess reg.VecVirtual
}

// An accumulator stands for low + middle*2^26 + high*2^52. IFMA needs no middle.
type accumulator struct{ low, middle, high reg.VecVirtual }

// A factor is an element in two limbs, or with IFMA whole in low.
type factor struct{ low, high reg.VecVirtual }

func (u *unit) loadConstants() {
	u.mask, u.excess = u.constant(1<<width-1), u.constant(excess)
	if !u.ifma {
		u.limbMask = u.constant(1<<limb - 1)
	}
}

func (u *unit) constant(value uint64) reg.VecVirtual {
	scalar, v := build.GP64(), u.vector()
	build.MOVQ(operand.U64(value), scalar)
	if u.lanes == 4 {
		build.VMOVQ(scalar, v.AsX())
		build.VPBROADCASTQ(v.AsX(), v)
	} else {
		build.VPBROADCASTQ(scalar, v)
	}
	return v
}

// accumulator leaves low for the caller to set.
func (u *unit) accumulator() accumulator {
	s := accumulator{low: u.vector(), high: u.vector()}
	u.zero(s.high)
	if !u.ifma {
		s.middle = u.vector()
		u.zero(s.middle)
	}
	return s
}

// split consumes x.
func (u *unit) split(x reg.VecVirtual) factor {
	if u.ifma {
		return factor{low: x}
	}
	high := u.vector()
	build.VPSRLQ(operand.U8(limb), x, high)
	u.and(u.limbMask, x)
	return factor{x, high}
}

// accumulate adds a*x to s, and consumes x.
func (u *unit) accumulate(s accumulator, a factor, x reg.VecVirtual) {
	if u.ifma {
		build.VPMADD52LUQ(x, a.low, s.low)
		build.VPMADD52HUQ(x, a.low, s.high)
		return
	}
	b, product := u.split(x), u.vector()
	for _, term := range [][3]reg.VecVirtual{
		{a.low, b.low, s.low}, {a.low, b.high, s.middle}, {a.high, b.low, s.middle}, {a.high, b.high, s.high},
	} {
		build.VPMULUDQ(term[0], term[1], product)
		build.VPADDQ(product, term[2], term[2])
	}
}

// reduce returns the residue of s. After 64 products low + 47*high is below
// 3100 * 2^52, so it fits a lane.
func (u *unit) reduce(s accumulator) reg.VecVirtual {
	x, t := s.low, u.vector()
	if !u.ifma {
		build.VPSRLQ(operand.U8(limb), s.middle, t)
		build.VPADDQ(t, s.high, s.high)
		u.and(u.limbMask, s.middle)
		build.VPSLLQ(operand.U8(limb), s.middle, t)
		build.VPADDQ(t, x, x)
	}
	// 47 = 32 + 16 - 1, for want of a 64-bit multiplier.
	build.VPSUBQ(s.high, x, x)
	for _, shift := range []operand.U8{4, 5} {
		build.VPSLLQ(shift, s.high, t)
		build.VPADDQ(t, x, x)
	}
	build.VPSRLQ(operand.U8(width), x, t)
	u.and(u.mask, x)
	build.VPMULUDQ(u.excess, t, t)
	build.VPADDQ(t, x, x)
	// Now x is at least the prime exactly if x + 47 carries into bit 52.
	build.VPADDQ(u.excess, x, t)
	build.VPSRLQ(operand.U8(width), t, t)
	build.VPMULUDQ(u.excess, t, t)
	build.VPADDQ(t, x, x)
	u.and(u.mask, x)
	return x
}

func (u *unit) vector() reg.VecVirtual {
	if u.lanes == 4 {
		return build.YMM()
	}
	return build.ZMM()
}

func (u *unit) at(pointer reg.Register, vector int) operand.Mem {
	return operand.Mem{Base: pointer, Disp: 8 * u.lanes * vector}
}

func (u *unit) load(from operand.Mem) reg.VecVirtual {
	v := u.vector()
	u.move(from, v)
	return v
}

func (u *unit) move(from, to operand.Op) {
	if u.lanes == 4 {
		build.VMOVDQU(from, to)
	} else {
		build.VMOVDQU64(from, to)
	}
}

func (u *unit) and(mask, v reg.VecVirtual) {
	if u.lanes == 4 {
		build.VPAND(mask, v, v)
	} else {
		build.VPANDQ(mask, v, v)
	}
}

func (u *unit) zero(v reg.VecVirtual) {
	if u.lanes == 4 {
		build.VPXOR(v, v, v)
	} else {
		build.VPXORQ(v, v, v)
	}
}
