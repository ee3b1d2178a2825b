// Asmgen writes the assembly of package vector.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func main() {
	build.ConstraintExpr("!purego")
	// The length is a positive multiple of 8.
	build.TEXT("addScaledAVX2", build.NOSPLIT, "func(dst, src []float64, factor float64)")
	dst, src := build.Load(build.Param("dst").Base(), build.GP64()), build.Load(build.Param("src").Base(), build.GP64())
	left, factor := build.Load(build.Param("dst").Len(), build.GP64()), build.YMM()
	build.VBROADCASTSD(operand.NewParamAddr("factor", 48), factor)
	build.Label("eight")
	for _, offset := range []int{0, 32} {
		sum := build.YMM()
		build.VMULPD(operand.Mem{Base: src, Disp: offset}, factor, sum)
		build.VADDPD(operand.Mem{Base: dst, Disp: offset}, sum, sum)
		build.VMOVUPD(sum, operand.Mem{Base: dst, Disp: offset})
	}
	build.ADDQ(operand.U8(64), src)
	build.ADDQ(operand.U8(64), dst)
	build.SUBQ(operand.U8(8), left)
	build.JNZ(operand.LabelRef("eight"))
	build.VZEROUPPER()
	build.RET()
	build.Generate()
}
