package dense

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/oct/internal/dense/bitset"
	"github.com/graphsep/graphsep/algorithms/oct/internal/dense/bound"
)

// A node stands for the independent sets that add free vertices to chosen ones.
type node struct {
	free bitset.Set
	// While oneSided, only side A is searched. Peeling it has gained peeled
	// vertices and left kernel. Those are counted but not chosen: which of them
	// to take depends on side B.
	oneSided bool
	kernel   bitset.Set
	peeled   int
	// Where mirrored, swapping the sides maps the sets of interest to each
	// other, so a vertex that has had its branch is done with on both sides.
	mirrored bool
}

// A task is a node that any worker can take up.
type task struct {
	node
	chosen []uint16
}

// A frame is a node on the path of a worker.
type frame struct {
	node
	chosen   int      // how many of the worker's chosen vertices are the node's
	branches []uint16 // each child takes one, and none of those before it
	next     int
}

// A worker searches subtrees depth first, on one goroutine.
type worker struct {
	*product
	options *options
	bounder *bound.Bounder
	pass    *pass
	chosen  []uint16
	path    []*frame // the frames beyond depth are spare
	depth   int
	// Nodes and work, the sum of their sizes, that are yet to be reported.
	visited, work int64
}

func (p *product) newNode() node { return node{free: bitset.New(2 * p.n), kernel: bitset.New(p.n)} }

// spare returns the frame that the next visit is about.
func (w *worker) spare() *frame {
	if w.depth == len(w.path) {
		w.path = append(w.path, &frame{node: w.newNode()})
	}
	return w.path[w.depth]
}

// start visits the task's node. The path must be empty.
func (w *worker) start(t task) {
	w.spare().node = t.node
	w.chosen = append(w.chosen[:0], t.chosen...)
	w.visit()
}

// step visits the next child of the deepest frame, or else leaves that frame.
func (w *worker) step() {
	f := w.path[w.depth-1]
	if v, ok := w.branch(f, &w.spare().node); ok {
		w.chosen = append(w.chosen[:f.chosen], v)
		w.visit()
	} else {
		w.depth--
	}
}

// branch sets child to the next child of f, and returns the vertex that it takes.
func (w *worker) branch(f *frame, child *node) (uint16, bool) {
	for f.next < len(f.branches) {
		v := int(f.branches[f.next])
		f.next++
		if !f.free.Has(v) {
			continue
		}
		f.free.Remove(v)
		child.free.AndNot(f.free, w.graph.Row(v))
		child.oneSided, child.peeled, child.mirrored = f.oneSided, f.peeled, false
		if f.oneSided {
			child.kernel.And(f.kernel, child.free)
		}
		if f.mirrored {
			f.free.Remove(w.twin(v))
		}
		return uint16(v), true
	}
	return 0, false
}

// detach turns the next child of f into a task.
func (w *worker) detach(f *frame) (task, bool) {
	if f.next == len(f.branches) {
		return task{}, false
	}
	child := w.newNode()
	v, ok := w.branch(f, &child)
	return task{child, append(slices.Clip(w.chosen[:f.chosen]), v)}, ok
}

// visit bounds the spare frame, and puts it on the path if it has children.
func (w *worker) visit() {
	f := w.path[w.depth]
	var branches []uint16
	if f.oneSided {
		branches = w.boundSide(f)
	} else {
		branches = w.boundProduct(f)
	}
	if len(branches) > 0 {
		f.branches, f.next, f.chosen = append(f.branches[:0], branches...), 0, len(w.chosen)
		w.depth++
	}
}

// boundProduct reduces f, and returns vertices of which a set of interest holds one.
func (w *worker) boundProduct(f *frame) []uint16 {
	w.load(f.free)
	if !f.mirrored && !w.options.noPeeling { // peeling would break the symmetry
		for _, v := range w.bounder.Peel() {
			w.take(f, int(v))
		}
	}
	if len(w.chosen) >= w.wanted() {
		w.offer(w.chosen)
	}
	return w.bounder.Branches(max(w.pass.total, w.wanted()) - 1 - len(w.chosen))
}

func (w *worker) load(vertices bitset.Set) {
	w.visited++
	w.work += int64(w.bounder.Load(&w.graph, vertices)) + 1
}

func (w *worker) take(f *frame, v int) {
	w.chosen = append(w.chosen, uint16(v))
	f.free.Remove(v)
	f.free.AndNot(f.free, w.graph.Row(v))
}
