//go:build !purego

package vector

import "golang.org/x/sys/cpu"

//go:generate go run ./asmgen -out vector_amd64.s

var fastest = func() Level {
	switch x86 := &cpu.X86; {
	case !x86.HasAVX2 || !x86.HasFMA || !x86.HasBMI1 || !x86.HasBMI2 || !x86.HasPOPCNT: // LZCNT comes with these
		return PureGo
	case !x86.HasAVX512F || !x86.HasAVX512BW || !x86.HasAVX512VL:
		return AVX2
	case !x86.HasAVX512IFMA || !x86.HasAVX512VBMI:
		return AVX512
	}
	return AVX512IFMA
}()

// AddScaled adds a multiple of src to dst.
func AddScaled(dst, src []float64, factor float64) {
	done := 0
	if fastest >= AVX2 && len(dst) >= 8 {
		done = len(dst) &^ 7
		addScaledAVX2(dst[:done], src[:done], factor)
	}
	addScaledGo(dst[done:], src[done:], factor)
}

//go:noescape
func addScaledAVX2(dst, src []float64, factor float64)
