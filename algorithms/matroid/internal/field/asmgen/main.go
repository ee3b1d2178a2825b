// Asmgen writes the assembly of package field.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	build.ConstraintExpr("!purego")
	// The unrolling fills the registers, or with IFMA the multiplier's pipeline.
	for _, u := range []unit{
		{name: "AVX2", lanes: 4, unroll: 2},
		{name: "AVX512", lanes: 8, unroll: 4},
		{name: "AVX512IFMA", lanes: 8, unroll: 4, ifma: true},
	} {
		u.combine()
		u.multiply()
	}
	build.Generate()
}

func declare(name, signature, doc string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Doc(name + " " + doc)
	build.Pragma("noescape")
}

func base(name string) reg.Register { return build.Load(build.Param(name).Base(), build.GP64()) }

func length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }

func (u *unit) combine() {
	declare("combine"+u.name, "func(sum, weights, rows []uint64, stride int)", "takes 1 to Depth weights.")
	sum, left, weights, depth, rows := base("sum"), length("sum"), base("weights"), length("weights"), base("rows")
	stride := build.Load(build.Param("stride"), build.GP64())
	build.SHLQ(operand.U8(3), stride)
	u.loadConstants()
	for _, vectors := range []int{u.unroll, 1} {
		u.sweep(vectors, left, []reg.Register{sum, rows}, func() {
			sums := make([]accumulator, vectors)
			for i := range sums {
				sums[i] = u.accumulator()
				u.move(u.at(sum, i), sums[i].low)
			}
			row, index := build.GP64(), build.GP64()
			build.MOVQ(rows, row)
			build.XORQ(index, index)
			next := fmt.Sprint("row", vectors)
			build.Label(next)
			weight := u.vector()
			build.VPBROADCASTQ(operand.Mem{Base: weights, Index: index, Scale: 8}, weight)
			factor := u.split(weight)
			for i, s := range sums {
				u.accumulate(s, factor, u.load(u.at(row, i)))
			}
			build.ADDQ(stride, row)
			build.INCQ(index)
			build.CMPQ(index, depth)
			build.JLT(operand.LabelRef(next))
			for i, s := range sums {
				u.move(u.reduce(s), u.at(sum, i))
			}
		})
	}
	build.VZEROUPPER()
	build.RET()
}

func (u *unit) multiply() {
	declare("multiply"+u.name, "func(product, factor []uint64)", "multiplies lane by lane.")
	product, left, factor := base("product"), length("product"), base("factor")
	u.loadConstants()
	u.sweep(1, left, []reg.Register{product, factor}, func() {
		s := u.accumulator()
		u.zero(s.low)
		u.accumulate(s, u.split(u.load(u.at(factor, 0))), u.load(u.at(product, 0)))
		u.move(u.reduce(s), u.at(product, 0))
	})
	build.VZEROUPPER()
	build.RET()
}

// sweep repeats body, and moves the pointers on, while that many vectors are left.
func (u *unit) sweep(vectors int, left reg.Register, pointers []reg.Register, body func()) {
	loop, done := fmt.Sprint("loop", vectors), fmt.Sprint("done", vectors)
	build.Label(loop)
	build.CMPQ(left, operand.U32(vectors*u.lanes))
	build.JLT(operand.LabelRef(done))
	body()
	for _, pointer := range pointers {
		build.ADDQ(operand.U32(8*vectors*u.lanes), pointer)
	}
	build.SUBQ(operand.U32(vectors*u.lanes), left)
	build.JMP(operand.LabelRef(loop))
	build.Label(done)
}
