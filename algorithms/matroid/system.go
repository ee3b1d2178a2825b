package matroid

import (
	"cmp"
	"container/heap"
	"errors"
	"math/big"
	"slices"

	"github.com/graphsep/graphsep/algorithms/matroid/internal/field"
)

// errSingular reports a zero pivot, which new weights will almost surely avoid.
var errSingular = errors.New("the random weights are singular")

// A system is the factorization of a matrix with ones on its diagonal and a
// random weight on each arc of a graph. Vertices of least degree are eliminated
// first, which keeps a sparse graph sparse. The core that is left when that
// stops paying is inverted as a dense matrix.
type system struct {
	steps   []step
	core    []int32
	inverse *Matrix // from column padded(len(core)) on
	// position is each vertex's place in the order of elimination.
	position []int32
	bytes    int64
}

// A step is the elimination of one vertex.
type step struct {
	vertex int32
	// scale is the inverse of the pivot.
	scale field.Element
	// lower and upper are the pivot's column and row, times -scale.
	lower, upper []entry
}

type entry struct {
	vertex int32
	weight field.Element
}

const entryBytes = 16

// sparseRows is the part of the matrix that is not yet eliminated. Its pattern is symmetric.
type sparseRows struct {
	diagonal []field.Element
	rows     [][]entry // by ascending vertex
	entries  int64     // here and in the steps so far
	merged   []entry
}

// factorize draws weights for the arcs and factorizes their matrix. It returns
// a *MemoryError rather than hold more than the limit, of which reserved is taken.
func (e *engine) factorize(adjacent [][]int32, reserved int64) (*system, error) {
	n := len(adjacent)
	s := &system{position: slices.Repeat([]int32{-1}, n)}
	a := sparseRows{diagonal: slices.Repeat([]field.Element{1}, n), rows: make([][]entry, n)}
	queue := make(degreeQueue, n)
	for v, neighbors := range adjacent {
		a.rows[v] = make([]entry, len(neighbors))
		for i, u := range neighbors {
			a.rows[v][i] = entry{u, field.Random(e.weights)}
		}
		a.entries += int64(len(neighbors))
		queue[v] = queued{int32(len(neighbors)), int32(v)}
	}
	heap.Init(&queue)
	for len(queue) > 0 {
		v, degree := queue[0].vertex, len(a.rows[queue[0].vertex])
		if s.position[v] >= 0 || int(queue[0].degree) != degree {
			heap.Pop(&queue)
			continue
		}
		// A sparse entry costs about as much as 64 dense ones.
		if degree > max(4, (n-len(s.steps))/8) {
			break
		}
		if err := cmp.Or(e.ctx.Err(), e.admitBytes(reserved+entryBytes*a.entries)); err != nil {
			return nil, err
		}
		if a.diagonal[v] == 0 {
			return nil, errSingular
		}
		s.position[v] = int32(len(s.steps))
		s.steps = append(s.steps, a.eliminate(v))
		for _, u := range s.steps[len(s.steps)-1].lower {
			heap.Push(&queue, queued{int32(len(a.rows[u.vertex])), u.vertex})
		}
	}
	core := n - len(s.steps)
	s.bytes = entryBytes*a.entries + matrixBytes(core, padded(core)+core)
	if err := e.admitBytes(reserved + s.bytes); err != nil {
		return nil, err
	}
	return s, e.invertCore(s, &a)
}

func (e *engine) admitBytes(need int64) error {
	if need <= e.limit {
		return nil
	}
	return e.admit(big.NewInt(need))
}

func (a *sparseRows) eliminate(v int32) step {
	s := step{vertex: v, scale: field.Inv(a.diagonal[v]), upper: a.rows[v], lower: make([]entry, len(a.rows[v]))}
	a.rows[v] = nil
	minus := field.Neg(s.scale)
	for i := range s.upper {
		s.upper[i].weight = field.Mul(s.upper[i].weight, minus)
	}
	for i, neighbor := range s.upper {
		u := neighbor.vertex
		at, _ := slices.BinarySearchFunc(a.rows[u], v, func(x entry, v int32) int { return cmp.Compare(x.vertex, v) })
		weight := a.rows[u][at].weight
		s.lower[i] = entry{u, field.Mul(weight, minus)}
		a.rows[u] = slices.Delete(a.rows[u], at, at+1)
		a.addScaled(u, weight, s.upper)
	}
	return s
}

// addScaled adds weight * other to row u.
func (a *sparseRows) addScaled(u int32, weight field.Element, other []entry) {
	row, merged := a.rows[u], a.merged[:0]
	for _, x := range other {
		x.weight = field.Mul(x.weight, weight)
		if x.vertex == u {
			a.diagonal[u] = field.Add(a.diagonal[u], x.weight)
			continue
		}
		for len(row) > 0 && row[0].vertex < x.vertex {
			merged, row = append(merged, row[0]), row[1:]
		}
		if len(row) > 0 && row[0].vertex == x.vertex {
			x.weight, row = field.Add(x.weight, row[0].weight), row[1:]
		} else {
			a.entries++
		}
		merged = append(merged, x)
	}
	merged = append(merged, row...)
	a.rows[u] = append(a.rows[u][:0], merged...)
	a.merged = merged
}

func (e *engine) invertCore(s *system, a *sparseRows) error {
	for v, position := range s.position {
		if position < 0 {
			s.position[v] = int32(len(s.steps) + len(s.core))
			s.core = append(s.core, int32(v))
		}
	}
	size := len(s.core)
	s.inverse = NewMatrix(size, padded(size)+size)
	for i, v := range s.core {
		row := s.inverse.row(i)
		row[i], row[padded(size)+i] = a.diagonal[v], 1
		for _, x := range a.rows[v] {
			row[int(s.position[x.vertex])-len(s.steps)] = x.weight
		}
	}
	pivots, err := e.eliminate(s.inverse)
	if err != nil {
		return err
	}
	for i, pivot := range pivots {
		if pivot != i {
			return errSingular
		}
	}
	return nil
}

// solve multiplies b, which has a row for each vertex, by the inverse of the matrix.
func (e *engine) solve(s *system, b *Matrix) error {
	for _, step := range s.steps {
		row := b.row(int(step.vertex))
		if !slices.ContainsFunc(row, func(x field.Element) bool { return x != 0 }) {
			continue
		}
		for _, x := range step.lower {
			e.addScaled(b.row(int(x.vertex)), x.weight, row)
		}
		e.scale(row, step.scale)
	}
	size := len(s.core)
	right := NewMatrix(size, b.cols)
	for i, v := range s.core {
		copy(right.row(i), b.row(int(v)))
	}
	e.eachBlock(0, size, size*b.cols, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := b.row(int(s.core[i]))
			clear(row)
			e.unit.Combine(row, s.inverse.row(i)[padded(size):][:size], right.data, right.stride)
		}
	})
	for _, step := range slices.Backward(s.steps) {
		for _, x := range step.upper {
			e.addScaled(b.row(int(step.vertex)), x.weight, b.row(int(x.vertex)))
		}
	}
	return e.ctx.Err()
}

// A degreeQueue is a heap of vertices by degree, in which outdated items linger.
type degreeQueue []queued

type queued struct{ degree, vertex int32 }

func (q degreeQueue) Len() int      { return len(q) }
func (q degreeQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q degreeQueue) Less(i, j int) bool {
	return q[i].degree < q[j].degree || q[i].degree == q[j].degree && q[i].vertex < q[j].vertex
}
func (q *degreeQueue) Push(x any) { *q = append(*q, x.(queued)) }
func (q *degreeQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
