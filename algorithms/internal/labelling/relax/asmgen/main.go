// Asmgen writes the AVX2 forms of the steps in step.go.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"   //nolint:revive // It reads as assembly this way.
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // It reads as assembly this way.
	. "github.com/mmcloughlin/avo/reg"     //nolint:revive // It reads as assembly this way.
)

// These repeat the package's constants.
const (
	overshoot = 1.8
	maxPasses = 8
	tolerance = 0.05
)

var constants = map[float32]Mem{}

// constant returns a vector in memory with the value in each lane.
func constant(value float32) Mem {
	if _, found := constants[value]; !found {
		constants[value] = GLOBL(fmt.Sprint("constant", len(constants)), RODATA|NOPTR)
		for lane := range 8 {
			DATA(4*lane, F32(value))
		}
	}
	return constants[value]
}

func zeroed() VecVirtual {
	v := YMM()
	VXORPS(v, v, v)
	return v
}

func base(name string) Register { return Load(Param(name).Base(), GP64()) }

// repeat emits a loop that runs count times, and uses count up.
func repeat(name string, count Register, body func()) {
	TESTQ(count, count)
	JZ(LabelRef(name + "_end"))
	Label(name)
	body()
	DECQ(count)
	JNZ(LabelRef(name))
	Label(name + "_end")
}

// overRow emits a loop over the vectors of a row of the given bytes.
func overRow(name string, bytes Register, body func(at func(row Register) Mem)) {
	offset := GP64()
	XORQ(offset, offset)
	Label(name)
	body(func(row Register) Mem { return Mem{Base: row, Index: offset, Scale: 1} })
	ADDQ(Imm(32), offset)
	CMPQ(offset, bytes)
	JB(LabelRef(name))
}

// newton emits the search for a level, and returns it in each lane.
// The body adds the heights and rates of one vector to sum and slope.
func newton(stored Mem, bytes Register, body func(at func(Register) Mem, level, sum, slope VecVirtual)) VecVirtual {
	level, passes := YMM(), GP64()
	VBROADCASTSS(stored, level)
	MOVQ(U32(maxPasses), passes)
	Label("newton")
	sum, slope := zeroed(), zeroed()
	overRow("measure", bytes, func(at func(Register) Mem) { body(at, level, sum, slope) })
	s, d, next, change := sum.AsX(), slope.AsX(), XMM(), XMM()
	VHADDPS(slope, sum, sum)
	VEXTRACTF128(Imm(1), sum, d)
	VADDPS(d, s, s)
	VMOVSHDUP(s, d)
	VADDPS(d, s, s)
	VMOVHLPS(s, s, d)
	VMAXSS(constant(1.0/3), d, d)
	VSUBSS(constant(1), s, s)
	VDIVSS(d, s, next)
	VADDSS(level.AsX(), next, next)
	VMAXSS(constant(0), next, next)
	VSUBSS(level.AsX(), next, change)
	VSUBSS(next, level.AsX(), s)
	VMAXSS(s, change, change)
	VMULSS(d, change, change)
	VBROADCASTSS(next, level)
	VUCOMISS(constant(tolerance), change)
	JB(LabelRef("found"))
	DECQ(passes)
	JNZ(LabelRef("newton"))
	Label("found")
	VMOVSS(next, stored)
	return level
}

// capOf loads the members' states, and returns them with their caps. It adds
// the caps' rates to slope unless that is nil.
func capOf(rows []Mem, level, slope VecVirtual) (states []VecVirtual, height VecVirtual) {
	for _, row := range rows {
		states = append(states, YMM())
		VMOVUPS(row, states[len(states)-1])
	}
	sums := []VecVirtual{YMM(), YMM()} // of the largest one, two and three
	VMAXPS(states[0], states[1], sums[0])
	VADDPS(states[0], states[1], sums[1])
	if len(rows) == 3 {
		sums = append(sums, YMM())
		VADDPS(states[2], sums[1], sums[2])
		VMINPS(states[0], states[1], sums[1])
		VMAXPS(states[2], sums[1], sums[1])
		VADDPS(sums[0], sums[1], sums[1])
		VMAXPS(states[2], sums[0], sums[0])
	}
	height = zeroed()
	var rate VecVirtual
	for i, h := range sums {
		share := constant(1 / float32(i+1))
		VSUBPS(level, h, h)
		if i > 0 {
			VMULPS(share, h, h)
		}
		if slope != nil {
			higher := YMM()
			VCMPPS(Imm(1), h, height, higher)
			if i == 0 {
				rate = YMM()
				VANDPS(share, higher, rate)
			} else {
				VBLENDVPS(higher, share, rate, rate)
			}
		}
		VMAXPS(h, height, height)
	}
	if slope != nil {
		VADDPS(rate, slope, slope)
	}
	return states, height
}

// prefetch asks for the rows of x and pull that the next clique will need. Those
// of its first member follow on from this one's, and the others are anywhere.
func prefetch(members, left, bytes Register, size int) {
	CMPQ(left, Imm(1))
	JE(LabelRef("prefetched"))
	for j := 1; j < size; j++ {
		x, pull, at, end := base("x"), base("pull"), GP64(), GP64()
		MOVLQSX(Mem{Base: members, Disp: 4 * (size + j)}, at)
		IMULQ(bytes, at)
		LEAQ(Mem{Base: at, Index: bytes, Scale: 1}, end)
		ANDQ(I8(-64), at)
		label := fmt.Sprint("prefetch", j)
		Label(label)
		PREFETCHT0(Mem{Base: x, Index: at, Scale: 1})
		PREFETCHT0(Mem{Base: pull, Index: at, Scale: 1})
		ADDQ(Imm(64), at)
		CMPQ(at, end)
		JB(LabelRef(label))
	}
	Label("prefetched")
}

func stepCliques(name string, size int) {
	TEXT(name, NOSPLIT, "func(members []int32, level, state, x, pull, price []float32, stride int)")
	Pragma("noescape")
	members, levels, bytes := base("members"), base("level"), Load(Param("stride"), GP64())
	SHLQ(Imm(2), bytes)
	rows := []Register{base("state")}
	for len(rows) < size {
		rows = append(rows, GP64())
	}
	over := YMM()
	VMOVUPS(constant(overshoot), over)
	rowsIn := func(matrix string) (found []Register) {
		start := base(matrix)
		for j := range size {
			row := GP64()
			MOVLQSX(Mem{Base: members, Disp: 4 * j}, row)
			IMULQ(bytes, row)
			ADDQ(start, row)
			found = append(found, row)
		}
		return found
	}
	states := func(at func(Register) Mem) (found []Mem) {
		for _, row := range rows {
			found = append(found, at(row))
		}
		return found
	}
	left := Load(Param("level").Len(), GP64())
	repeat("clique", left, func() {
		prefetch(members, left, bytes, size)
		for j := 1; j < size; j++ {
			LEAQ(Mem{Base: rows[j-1], Index: bytes, Scale: 1}, rows[j])
		}
		x := rowsIn("x")
		overRow("move", bytes, func(at func(Register) Mem) {
			for j, row := range rows {
				s := YMM()
				VMOVUPS(at(row), s)
				VFMADD231PS(at(x[j]), over, s)
				VMOVUPS(s, at(row))
			}
		})
		level := newton(Mem{Base: levels}, bytes, func(at func(Register) Mem, level, sum, slope VecVirtual) {
			_, height := capOf(states(at), level, slope)
			VADDPS(height, sum, sum)
		})
		project := func(label, matrix string, use func(s, y, excess VecVirtual, state, target Mem)) {
			targets := rowsIn(matrix)
			overRow(label, bytes, func(at func(Register) Mem) {
				loaded, height := capOf(states(at), level, nil)
				for j, s := range loaded {
					y, excess := YMM(), YMM()
					VMINPS(height, s, y)
					VSUBPS(y, s, excess)
					use(s, y, excess, at(rows[j]), at(targets[j]))
				}
			})
		}
		prices := Load(Param("price").Len(), GP64())
		TESTQ(prices, prices)
		JZ(LabelRef("priced"))
		project("price", "price", func(_, _, excess VecVirtual, _, price Mem) {
			VADDPS(price, excess, excess)
			VMOVUPS(excess, price)
		})
		Label("priced")
		project("project", "pull", func(s, y, excess VecVirtual, state, pull Mem) {
			VFNMADD231PS(y, over, s)
			VMOVUPS(s, state)
			VSUBPS(excess, y, y)
			VADDPS(pull, y, y)
			VMOVUPS(y, pull)
		})
		LEAQ(Mem{Base: rows[size-1], Index: bytes, Scale: 1}, rows[0])
		ADDQ(Imm(uint64(4*size)), members)
		ADDQ(Imm(4), levels)
	})
	VZEROUPPER()
	RET()
}

func stepVertices() {
	TEXT("stepVertices", NOSPLIT, "func(free []struct{row int32; share, threshold float32}, x, pull, gain []float32)")
	Pragma("noescape")
	free, gain, bytes := base("free"), base("gain"), Load(Param("gain").Len(), GP64())
	SHLQ(Imm(2), bytes)
	zero := zeroed()
	repeat("vertex", Load(Param("free").Len(), GP64()), func() {
		start, x, pull, share := GP64(), base("x"), base("pull"), YMM()
		MOVLQSX(Mem{Base: free}, start)
		LEAQ(Mem{Base: x, Index: start, Scale: 4}, x)
		LEAQ(Mem{Base: pull, Index: start, Scale: 4}, pull)
		VBROADCASTSS(Mem{Base: free, Disp: 4}, share)
		overRow("mean", bytes, func(at func(Register) Mem) {
			v := YMM()
			VMOVUPS(at(pull), v)
			VMOVUPS(zero, at(pull))
			VADDPS(at(gain), v, v)
			VMULPS(share, v, v)
			VMOVUPS(v, at(x))
		})
		above := func(row Mem, level VecVirtual) VecVirtual {
			v := YMM()
			VMOVUPS(row, v)
			VSUBPS(level, v, v)
			VMAXPS(zero, v, v)
			return v
		}
		level := newton(Mem{Base: free, Disp: 8}, bytes, func(at func(Register) Mem, level, sum, slope VecVirtual) {
			v := above(at(x), level)
			VADDPS(v, sum, sum)
			VCMPPS(Imm(1), v, zero, v)
			VANDPS(constant(1), v, v)
			VADDPS(v, slope, slope)
		})
		overRow("project", bytes, func(at func(Register) Mem) { VMOVUPS(above(at(x), level), at(x)) })
		ADDQ(Imm(12), free)
	})
	VZEROUPPER()
	RET()
}

func main() {
	ConstraintExpr("!purego")
	stepCliques("stepEdges", 2)
	stepCliques("stepTriangles", 3)
	stepVertices()
	Generate()
}
