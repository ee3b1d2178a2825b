//go:build !amd64 || purego

package simplex

func addScaled(dst, src []float64, factor float64) { addScaledGeneric(dst, src, factor) }
