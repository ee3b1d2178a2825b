package dense

// boundSide bounds f by side A alone, and returns the vertices to branch on.
//
// Of the two sides of a solution, call the larger A: it holds at least half of
// the total. Where the optimum is near twice the independence number of G, few
// independent sets are that large, and listing them is a search in half as many
// vertices. Side B is looked at only where side A is sure to get there.
func (w *worker) boundSide(f *frame) []uint16 {
	size := max(w.pass.side, w.half())
	w.load(f.kernel)
	for _, v := range w.bounder.Peel() {
		f.peeled++
		f.kernel.Remove(int(v))
		f.kernel.AndNot(f.kernel, w.graph.Row(int(v)))
	}
	if room := size - 1 - len(w.chosen) - f.peeled; room >= 0 {
		return w.bounder.Branches(room)
	}
	w.pass.reached.Store(true)
	if !w.options.noForcing {
		// What side A needs to reach its size is no longer open to side B.
		f.kernel.And(f.free, w.sideA)
		w.load(f.kernel)
		for _, v := range w.bounder.Forced(size - len(w.chosen)) {
			w.take(f, int(v))
		}
	}
	f.oneSided, f.mirrored = false, false
	return w.boundProduct(f)
}
