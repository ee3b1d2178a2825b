package independent

// boundSide bounds f by side A alone, and returns the vertices to branch on.
//
// Of the two sides of a solution, call the larger A: it holds at least half of
// the total. Where the optimum is near twice the independence number of G, few
// independent sets are that large, and listing them is a search in half as many
// vertices. Side B is looked at only where side A is sure to get there.
func (w *worker) boundSide(f *frame) []uint16 {
	size := max(w.pass.side, w.half())
	w.bounder.Load(&w.Graph, f.unpeeled)
	for _, v := range w.bounder.Peel() {
		if w.pass.proof != nil {
			w.pass.proof.peel(f, v)
		}
		f.peeled++
		f.unpeeled.Remove(int(v))
		f.unpeeled.AndNot(f.unpeeled, w.Graph.Row(int(v)))
	}
	if room := size - 1 - len(w.chosen) - f.peeled; room >= 0 {
		return w.bounder.Branches(room)
	}
	if !w.pass.reached.Load() { // a store would take the cache line from every other worker
		w.pass.reached.Store(true)
	}
	f.mirrored = false
	if w.Use.Forcing {
		// What side A needs to reach its size is no longer open to side B.
		f.unpeeled.And(f.free, w.sideA)
		w.bounder.Load(&w.Graph, f.unpeeled)
		for _, v := range w.bounder.Forced(size - len(w.chosen)) {
			w.take(f, int(v))
		}
	}
	return w.joinSides(f)
}

// joinSides turns f into a node of the whole product, unless that has too many
// children; then f stays as it is, and branches on a hub of side A.
func (w *worker) joinSides(f *frame) []uint16 {
	w.visited++
	f.unpeeled.And(f.free, w.sideA)
	copy(w.saved, f.free)
	chosen := len(w.chosen)
	branches := w.boundProduct(f)
	if len(branches) >= w.Bitsets.SplitBranches && w.Use.Splitting {
		hub, degree := 0, 0
		for v := range f.unpeeled.All {
			if d := f.unpeeled.Common(w.Graph.Row(v)); d > degree {
				hub, degree = v, d
			}
		}
		if degree >= w.Bitsets.SplitDegree {
			copy(f.free, w.saved)
			w.chosen, f.peeled = w.chosen[:chosen], 0
			return append(branches[:0], uint16(hub), noVertex)
		}
	}
	f.oneSided = false
	return branches
}
