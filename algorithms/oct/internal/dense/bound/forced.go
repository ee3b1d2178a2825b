package bound

// Forced returns vertices that are in every independent set of the subgraph
// that has at least size vertices; not always all of them. It spoils the
// subgraph for other calls.
//
// Only the members of one such set can be forced. Each is left out in turn: if
// what remains is too little it is forced, and if not, the new set clears more.
func (b *Bounder) Forced(size int) []uint16 {
	words := len(b.left)
	all, unsure, witness := b.all[:words], b.unsure[:words], b.candidates[:words]
	copy(all, b.left)
	clear(unsure)
	for _, v := range b.taken[:b.peel()] {
		unsure.Add(int(v))
	}
	forced := b.forced[:0]
	for v := unsure.First(); v >= 0; v = unsure.First() {
		unsure.Remove(v)
		copy(b.left, all)
		b.left.Remove(v)
		taken := b.peel()
		if room := size - len(forced) - taken - 1; room < 0 {
			clear(witness)
			for _, u := range b.taken[:taken] {
				witness.Add(int(u))
			}
			unsure.And(unsure, witness)
		} else if b.left.Empty() || len(b.unrefuted(room)) == 0 {
			forced = append(forced, uint16(v))
			all.Remove(v)
			all.AndNot(all, b.graph.Row(v))
		}
	}
	return b.named(forced)
}
