//go:build !amd64 || purego

package field

// Available reports whether this processor has the unit.
func (u Unit) Available() bool { return u == PureGo }

func (Unit) combine(sum, weights, rows []Element, stride int) { combineGo(sum, weights, rows, stride) }

func (Unit) multiply(product, factor []Element) { multiplyGo(product, factor) }
