//go:build !purego

package field

import "github.com/graphsep/graphsep/algorithms/internal/vector"

//go:generate go run ./asmgen -out vector_amd64.s

func (u Unit) combine(sum, weights, rows []Element, stride int) {
	switch vector.Level(u) {
	case vector.AVX2:
		combineAVX2(sum, weights, rows, stride)
	case vector.AVX512:
		combineAVX512(sum, weights, rows, stride)
	case vector.AVX512IFMA:
		combineAVX512IFMA(sum, weights, rows, stride)
	default:
		combineGo(sum, weights, rows, stride)
	}
}

func (u Unit) multiply(product, factor []Element) {
	switch vector.Level(u) {
	case vector.AVX2:
		multiplyAVX2(product, factor)
	case vector.AVX512:
		multiplyAVX512(product, factor)
	case vector.AVX512IFMA:
		multiplyAVX512IFMA(product, factor)
	default:
		multiplyGo(product, factor)
	}
}

//go:noescape
func combineAVX2(sum, weights, rows []Element, stride int)

//go:noescape
func multiplyAVX2(product, factor []Element)

//go:noescape
func combineAVX512(sum, weights, rows []Element, stride int)

//go:noescape
func multiplyAVX512(product, factor []Element)

//go:noescape
func combineAVX512IFMA(sum, weights, rows []Element, stride int)

//go:noescape
func multiplyAVX512IFMA(product, factor []Element)
