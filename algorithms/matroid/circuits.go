package matroid

import (
	"cmp"
	"errors"
	"slices"
	"sort"

	"github.com/graphsep/graphsep/algorithms/matroid/internal/field"
)

// firstWindow is the number of candidates that the first sweeps compare at a time.
const firstWindow = 256

var errWindow = errors.New("the candidates do not fit one matrix")

// A pruner runs Prune.
//
// A bypass can change every tensor, so one elimination justifies only one mark.
// But any dependency will do, and most are local to a region behind a small cut.
// So a sweep over windows of nearby candidates proposes circuits, and each is
// then confirmed alone, on the graph as it is by then, at the cube of its own
// size. Windows grow when they find nothing, until one holds all candidates.
type pruner struct {
	*gammoid
	problem   Problem
	candidate []bool
	result    *Pruned
}

// A circuit is a minimal dependent set of candidates. The last is the one to mark.
type circuit []int32

func (c circuit) last() int32 { return c[len(c)-1] }

// run returns nil at the fixed point.
func (p *pruner) run() error {
	p.markZeroTensors()
	for window := firstWindow; ; {
		candidates := p.reachable()
		if len(candidates) == 0 {
			return nil
		}
		if err := p.ensure(); err != nil {
			return err
		}
		widest := p.widestWindow(len(candidates))
		if widest == 0 {
			return errWindow
		}
		window = min(window, widest)
		circuits, err := p.sweep(candidates, window)
		switch {
		case err != nil:
			return err
		case len(circuits) > 0:
			if err := p.confirm(circuits); err != nil {
				return err
			}
		case window == len(candidates):
			return nil
		case window == widest:
			return errWindow
		default:
			window *= 4
		}
	}
}

// markZeroTensors marks the candidates whose tensors are zero whatever is bypassed.
func (p *pruner) markZeroTensors() {
	keep := make([]bool, len(p.candidate))
	if p.result.Dimension.Sign() > 0 {
		for _, v := range p.reachable() {
			keep[v] = true
		}
	}
	for v, candidate := range p.candidate {
		if candidate && !keep[v] {
			p.candidate[v] = false
			p.result.Undeletable = append(p.result.Undeletable, int32(v))
			p.adjacent[v] = nil
		}
	}
}

// reachable returns the candidates that the sources reach, in depth-first
// order, which tends to keep a region behind a small cut together.
func (p *pruner) reachable() []int32 {
	var order []int32
	seen := make([]bool, len(p.adjacent))
	for stack := slices.Clone(p.sources); len(stack) > 0; {
		v := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !seen[v] {
			seen[v] = true
			stack = append(stack, p.adjacent[v]...)
			if p.candidate[v] {
				order = append(order, v)
			}
		}
	}
	return order
}

// widestWindow returns how many of the candidates fit the memory limit at once.
func (p *pruner) widestWindow(candidates int) int {
	if p.method == Explicit {
		return candidates
	}
	free := p.limit - p.bytes() - p.system.bytes
	return sort.Search(candidates, func(fewer int) bool {
		window, rows := fewer+1, fewer+1
		if p.result.Dimension.IsInt64() {
			rows = int(min(int64(rows), p.result.Dimension.Int64()))
		}
		return matrixBytes(rows+p.problem.Rank+2*len(p.sources), window) > free
	})
}

// sweep returns a circuit for each candidate outside a basis of its window.
// No circuit holds another's last vertex.
func (p *pruner) sweep(candidates []int32, size int) ([]circuit, error) {
	// Marking in the order of sparse elimination adds the fewest edges.
	position := p.system.position
	var circuits []circuit
	for window := range slices.Chunk(candidates, size) {
		slices.SortFunc(window, func(u, v int32) int { return cmp.Compare(position[v], position[u]) })
		m := p.tensors(p.factors(window))
		pivots, err := p.eliminate(m)
		if err != nil {
			return nil, err
		}
		circuits = append(circuits, fundamentalCircuits(m, pivots, window)...)
	}
	slices.SortFunc(circuits, func(a, b circuit) int { return cmp.Compare(position[a.last()], position[b.last()]) })
	return circuits, nil
}

func fundamentalCircuits(m *Matrix, pivots []int, elements []int32) []circuit {
	rowOf := slices.Repeat([]int{-1}, m.cols)
	for i, pivot := range pivots {
		rowOf[pivot] = i
	}
	var circuits []circuit
	for j, element := range elements {
		if rowOf[j] >= 0 {
			continue
		}
		var c circuit
		for earlier, i := range rowOf[:j] {
			if i >= 0 && m.row(i)[j] != 0 {
				c = append(c, elements[earlier])
			}
		}
		circuits = append(circuits, append(c, element))
	}
	return circuits
}

// confirm marks the last vertex of each circuit that earlier marks leave dependent.
func (p *pruner) confirm(circuits []circuit) error {
	// These go first: they need no test, and leave the representation valid.
	var doubtful []circuit
	for _, c := range circuits {
		if !p.neverEssential(c.last()) {
			doubtful = append(doubtful, c)
		} else if err := p.mark(c.last()); err != nil {
			return err
		}
	}
	if len(doubtful) > 0 {
		// The error bound needs weights that had no part in choosing the tests.
		p.system = nil
	}
	for _, c := range doubtful {
		safe, err := p.dispensable(c)
		if err == nil && safe {
			err = p.mark(c.last())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *pruner) neverEssential(v int32) bool { return len(p.adjacent[v]) <= 2 || p.simplicial(v) }

// dispensable reports whether some optimal solution is sure to avoid the last vertex of c.
func (p *pruner) dispensable(c circuit) (bool, error) {
	if p.neverEssential(c.last()) {
		return true, nil
	}
	if err := p.ensure(); err != nil {
		return false, err
	}
	// The answer is that for indeterminate weights unless one minor vanishes. It
	// has at most len(c) columns, whose entries have at most this degree.
	degree := float64(len(p.problem.Gammoids)+1) * float64(len(p.adjacent)+maxUpdates+2)
	p.result.ErrorBound += float64(len(c)+maxUpdates) * degree / Order
	pivots, err := p.eliminate(p.tensors(p.factors(c)))
	return !slices.Contains(pivots, len(c)-1), err
}

func (p *pruner) mark(v int32) error {
	p.candidate[v] = false
	p.result.Undeletable = append(p.result.Undeletable, v)
	return cmp.Or(p.bypass(v), p.ctx.Err())
}

// factors returns the candidates' columns in the uniform matroid and in each gammoid.
//
// All gammoids share one set of weights, and differ only in the rows that they
// keep. Each must be right, but nothing needs them to be independent.
func (p *pruner) factors(candidates []int32) []*Matrix {
	// With the rows written twice, all but a span of them are consecutive.
	r := len(p.sources)
	twice := NewMatrix(2*r, len(candidates))
	column := make([]field.Element, padded(r))
	for j, v := range candidates {
		p.sinkCopy(column, v)
		for i, x := range column[:r] {
			twice.row(i)[j] = x
		}
	}
	copy(twice.slice(r, 2*r).data, twice.data)
	factors := []*Matrix{vandermonde(p.problem.Rank, candidates)}
	for _, span := range p.problem.Gammoids {
		factors = append(factors, twice.slice(span.Hi, span.Lo+r))
	}
	return factors
}
