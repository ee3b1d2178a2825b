//go:build !purego

#include "textflag.h"

// func addScaledAVX(dst, src []float64, factor float64)
// It does not fuse the multiplication, so that it rounds as the Go loop does.
TEXT ·addScaledAVX(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSD factor+48(FP), Y0

eight:
	CMPQ    CX, $8
	JL      one
	VMULPD  (SI), Y0, Y1
	VMULPD  32(SI), Y0, Y2
	VADDPD  (DI), Y1, Y1
	VADDPD  32(DI), Y2, Y2
	VMOVUPD Y1, (DI)
	VMOVUPD Y2, 32(DI)
	ADDQ    $64, SI
	ADDQ    $64, DI
	SUBQ    $8, CX
	JMP     eight

one:
	TESTQ  CX, CX
	JZ     done
	VMULSD (SI), X0, X1
	VADDSD (DI), X1, X1
	VMOVSD X1, (DI)
	ADDQ   $8, SI
	ADDQ   $8, DI
	DECQ   CX
	JMP    one

done:
	VZEROUPPER
	RET
