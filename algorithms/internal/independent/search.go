package independent

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/independent/bound"
	"github.com/graphsep/graphsep/algorithms/internal/independent/weighted"
)

// A frame is a node of the search. It stands for the independent sets that add
// free vertices to the chosen ones, which the worker keeps.
type frame struct {
	free bitset.Set
	// While oneSided, only side A is searched. Peeling it has gained peeled
	// vertices and left unpeeled. Those are counted but not chosen: which of them
	// to take depends on side B.
	oneSided bool
	unpeeled bitset.Set
	peeled   int
	// Where mirrored, swapping the sides maps the sets of interest to each
	// other, so a vertex that has had its branch is done with on both sides.
	mirrored bool

	chosen   int      // how many of the worker's chosen vertices are the frame's
	branches []uint16 // each child takes one, and none of those before it
	next     int      // the branches before it have been entered
}

// A task is a frame that any worker can take up. If it has no branches, it is
// yet to be visited.
type task struct {
	*frame
	chosen []uint16
}

// noVertex, as a branch, stands for the child that takes none of the others.
const noVertex = math.MaxUint16

// A worker searches subtrees depth first, on one goroutine.
type worker struct {
	*product
	bounder *bound.Bounder
	weigher *weighted.Bounder // in place of bounder, if there are costs
	pass    *pass
	chosen  []uint16
	path    []*frame // the frames beyond depth are spare
	depth   int
	saved   bitset.Set // for joinSides to undo its peeling
	visited int64      // nodes that are yet to be reported
}

func newWorker(p *product) *worker {
	w := &worker{
		product: p, bounder: bound.New(p.size, p.Use),
		chosen: make([]uint16, 0, p.n), saved: bitset.New(p.size),
	}
	if p.weights != nil {
		w.weigher = weighted.New(&p.Graph, p.weights, p.Use)
	}
	return w
}

func (p *product) newFrame() *frame {
	return &frame{free: bitset.New(p.size), unpeeled: bitset.New(min(p.n, p.size)), branches: make([]uint16, 0, 32)}
}

// spare returns the frame that the next visit is about.
func (w *worker) spare() *frame {
	if w.depth == len(w.path) {
		w.path = append(w.path, w.newFrame())
	}
	return w.path[w.depth]
}

// attach takes up a task. The path must be empty.
func (w *worker) attach(t task) {
	w.spare()
	w.path[0], w.chosen = t.frame, append(w.chosen[:0], t.chosen...)
	if len(t.branches) == 0 {
		w.visit()
	} else {
		w.depth = 1
	}
}

// detach gives up what is left of the frame at the given depth, if anything is.
func (w *worker) detach(depth int) (task, bool) {
	f := w.path[depth]
	if f.next == len(f.branches) {
		return task{}, false
	}
	w.path[depth] = w.newFrame()
	return task{f, slices.Clone(w.chosen[:f.chosen])}, true
}

// step visits the next child of the deepest frame, or else leaves that frame.
func (w *worker) step() {
	f := w.path[w.depth-1]
	if f.next == len(f.branches) {
		w.depth--
		return
	}
	v, child := int(f.branches[f.next]), w.spare()
	f.next++
	w.chosen = w.chosen[:f.chosen]
	if v != noVertex && !f.free.Has(v) {
		return // its twin has had the branch
	}
	copy(child.free, f.free)
	if v != noVertex {
		w.take(child, v)
		f.free.Remove(v)
		if f.mirrored {
			f.free.Remove(w.twin(v))
		}
	}
	child.oneSided, child.peeled, child.mirrored = f.oneSided, f.peeled, false
	child.unpeeled.And(f.unpeeled, child.free)
	w.visit()
}

// visit bounds the spare frame, and puts it on the path if it has children.
func (w *worker) visit() {
	w.visited++
	f := w.path[w.depth]
	var branches []uint16
	if w.pass.proof != nil {
		w.pass.proof.enter(w)
		defer w.pass.proof.bounded(f)
	}
	switch {
	case f.oneSided:
		branches = w.boundSide(f)
	case w.weigher != nil:
		branches = w.boundWeighted(f)
	default:
		branches = w.boundProduct(f)
	}
	if len(branches) > 0 {
		f.branches, f.next, f.chosen = append(f.branches[:0], branches...), 0, len(w.chosen)
		w.depth++
	}
}

// boundProduct reduces f, and returns vertices of which a set of interest holds one.
func (w *worker) boundProduct(f *frame) []uint16 {
	w.bounder.Load(&w.Graph, f.free)
	if !f.mirrored && w.Use.Peeling { // peeling would break the symmetry
		for _, v := range w.bounder.Peel() {
			w.take(f, int(v))
		}
	}
	if len(w.chosen) >= w.target() {
		w.offer(w.chosen)
	}
	return w.bounder.Branches(max(w.pass.total, w.target()) - 1 - len(w.chosen))
}

// boundWeighted is boundProduct with costs, and without peeling.
func (w *worker) boundWeighted(f *frame) []uint16 {
	weight := 0
	for _, v := range w.chosen {
		weight += w.weights[v]
	}
	if weight >= w.target() {
		w.offer(w.chosen)
	}
	w.bounder.Work += int64(w.size) * weightedWork
	return w.weigher.Branches(f.free, w.target()-1-weight)
}

// weightedWork is the work of a node with costs, for each choice.
const weightedWork = 8

func (w *worker) take(f *frame, v int) {
	w.chosen = append(w.chosen, uint16(v))
	f.free.Remove(v)
	f.free.AndNot(f.free, w.Graph.Row(v))
}
