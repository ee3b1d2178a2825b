package bound

// members returns those of a clique of the cover that pass a test of their place in order, by the caller's names.
func (b *Bounder) members(clique int, test func(place int) bool) (members []uint16) {
	for place := int(b.start[clique]); place < int(b.start[clique+1]); place++ {
		if test == nil || test(place) {
			members = append(members, b.source[b.order[place]])
		}
	}
	return members
}

// explainCore passes on the cliques that have refuted some vertices of a surplus clique, and last those vertices.
func (b *Bounder) explainCore(surplus int, explained []bool) {
	var core [][]uint16
	for c := range explained {
		if b.prover.conflict.Has(int(b.start[c+1]) - 1) {
			core, explained[c] = append(core, b.members(c, nil)), true
		}
	}
	explained[surplus] = true
	if core != nil {
		b.Explain(1, append(core, b.members(surplus, b.prover.refuted.Has))...)
	}
}

// explainRest passes on the cliques that are in no core.
func (b *Bounder) explainRest(explained []bool) {
	for c, done := range explained {
		if !done {
			b.Explain(1, b.members(c, nil))
		}
	}
}
