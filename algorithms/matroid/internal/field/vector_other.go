//go:build !amd64 || purego

package field

func (Unit) combine(sum, weights, rows []Element, stride int) { combineGo(sum, weights, rows, stride) }

func (Unit) multiply(product, factor []Element) { multiplyGo(product, factor) }
