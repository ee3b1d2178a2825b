package sets

// A Forest is a union-find structure on vertices, in which each has a side, 0 or 1, relative to its root.
type Forest struct {
	parent []int32
	flip   []int8
}

// NewForest returns n sets of one vertex.
func NewForest(n int) Forest { return Forest{All(n), make([]int8, n)} }

// Find returns the root of v, and its side.
func (f Forest) Find(v int32) (root int32, side int8) {
	for f.parent[v] != v {
		p := f.parent[v]
		f.parent[v], f.flip[v] = f.parent[p], f.flip[v]^f.flip[p]
		side ^= f.flip[v]
		v = f.parent[v]
	}
	return v, side
}

// Join puts the set of u under the root of v, so that their sides differ by flip.
// It reports false, and does nothing, if they are in one set and differ otherwise.
func (f Forest) Join(u, v int32, flip int8) bool {
	a, sideU := f.Find(u)
	b, sideV := f.Find(v)
	flip ^= sideU ^ sideV
	if a == b {
		return flip == 0
	}
	f.parent[a], f.flip[a] = b, flip
	return true
}

// Reset makes v a set of its own again. That must be done to all of its set.
func (f Forest) Reset(v int32) { f.parent[v], f.flip[v] = v, 0 }

// Sides returns the side of each vertex.
func (f Forest) Sides() []int8 {
	sides := make([]int8, len(f.parent))
	for v := range sides {
		_, sides[v] = f.Find(int32(v))
	}
	return sides
}
