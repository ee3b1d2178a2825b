//go:build !purego

package simplex

import "golang.org/x/sys/cpu"

// addScaled adds a multiple of src to dst. It is nearly all the work of a pivot.
func addScaled(dst, src []float64, factor float64) {
	if cpu.X86.HasAVX {
		addScaledAVX(dst, src[:len(dst)], factor)
	} else {
		addScaledGeneric(dst, src, factor)
	}
}

//go:noescape
func addScaledAVX(dst, src []float64, factor float64)
