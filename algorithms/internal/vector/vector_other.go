//go:build !amd64 || purego

package vector

const fastest = PureGo

// AddScaled adds a multiple of src to dst.
func AddScaled(dst, src []float64, factor float64) { addScaledGo(dst, src, factor) }
