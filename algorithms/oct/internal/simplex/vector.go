package simplex

func addScaledGeneric(dst, src []float64, factor float64) {
	src = src[:len(dst)]
	for i := range dst {
		dst[i] += factor * src[i]
	}
}
