//go:build !purego

package field

import "golang.org/x/sys/cpu"

//go:generate go run ./gen -out vector_amd64.s -stubs vector_amd64.go -pkg field

// Available reports whether this processor has the unit.
func (u Unit) Available() bool {
	switch u {
	case AVX2:
		return cpu.X86.HasAVX2
	case AVX512:
		return cpu.X86.HasAVX512F
	case AVX512IFMA:
		return cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA
	}
	return true
}

func (u Unit) combine(sum, weights, rows []Element, stride int) {
	switch u {
	case AVX2:
		combineAVX2(sum, weights, rows, stride)
	case AVX512:
		combineAVX512(sum, weights, rows, stride)
	case AVX512IFMA:
		combineAVX512IFMA(sum, weights, rows, stride)
	default:
		combineGo(sum, weights, rows, stride)
	}
}

func (u Unit) multiply(product, factor []Element) {
	switch u {
	case AVX2:
		multiplyAVX2(product, factor)
	case AVX512:
		multiplyAVX512(product, factor)
	case AVX512IFMA:
		multiplyAVX512IFMA(product, factor)
	default:
		multiplyGo(product, factor)
	}
}
