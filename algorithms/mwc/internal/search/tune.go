package search

func tune(_ string, value int) int { return value }
