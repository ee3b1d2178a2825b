package matroid

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/matroid/internal/field"
)

// tile is the number of columns of a panel that stay in cache while a block of rows passes.
const tile = 64

// eliminate brings m to reduced row echelon form, up to the order of its rows,
// and returns the pivot column of each of the first rank(m) rows. The pivots
// are the greedy basis: the columns outside the span of those before them. Any
// other column holds its coordinates in that basis.
//
// If every column is a pivot there are no coordinates to find, and the entries
// of m are left unspecified. That takes n^3/3 products, and the rest n^3/6 more.
//
// Rows are taken a panel of field.Depth at a time, so that the bulk of the work
// is a matrix product with one reduction for each field.Depth multiplications.
func (e *engine) eliminate(m *Matrix) ([]int, error) {
	var pivots, panels []int
	for lo := 0; lo < m.rows && len(pivots) < m.cols; lo += field.Depth {
		hi, rank := min(lo+field.Depth, m.rows), len(pivots)
		pivots = e.eliminatePanel(m, lo, hi, pivots)
		e.clearRows(m, hi, m.rows, rank, pivots[rank:])
		panels = append(panels, rank)
		if err := e.ctx.Err(); err != nil {
			return nil, err
		}
	}
	if len(pivots) < m.cols {
		end := len(pivots)
		for _, start := range slices.Backward(panels) {
			e.clearRows(m, 0, start, start, pivots[start:end])
			end = start
		}
	}
	return pivots, e.ctx.Err()
}

// eliminatePanel reduces rows lo to hi-1, which are zero in the known pivots'
// columns, among themselves. It moves those that do not vanish up to follow the
// known pivots' rows, and appends their pivots.
func (e *engine) eliminatePanel(m *Matrix, lo, hi int, pivots []int) []int {
	rank := len(pivots)
	if hi-lo == 1 {
		row := m.row(lo)
		pivot := slices.IndexFunc(row, func(x field.Element) bool { return x != 0 })
		if pivot < 0 {
			return pivots
		}
		e.scale(row, field.Inv(row[pivot]))
		copy(m.row(rank), row)
		return append(pivots, pivot)
	}
	middle := (lo + hi) / 2
	pivots = e.eliminatePanel(m, lo, middle, pivots)
	upper := len(pivots)
	e.clearBlock(m, middle, hi, rank, pivots[rank:])
	pivots = e.eliminatePanel(m, middle, hi, pivots)
	e.clearBlock(m, rank, upper, upper, pivots[upper:])
	return pivots
}

func (e *engine) clearRows(m *Matrix, lo, hi, first int, pivots []int) {
	if len(pivots) > 0 {
		e.eachBlock(lo, hi, len(pivots)*m.cols, func(lo, hi int) { e.clearBlock(m, lo, hi, first, pivots) })
	}
}

// clearBlock zeroes the pivots' columns in rows lo to hi-1, by subtracting the
// pivots' rows. Those start at row first, and form an identity matrix in their
// columns. There are at most field.Depth rows of either kind.
func (e *engine) clearBlock(m *Matrix, lo, hi, first int, pivots []int) {
	depth := len(pivots)
	if depth == 0 {
		return
	}
	// Zeroing the array is most of the cost of the many small blocks within a panel.
	var weights []field.Element
	if size := (hi - lo) * depth; size <= field.Depth {
		weights = make([]field.Element, field.Depth)
	} else {
		weights = make([]field.Element, field.Depth*field.Depth)
	}
	for i := lo; i < hi; i++ {
		row := m.row(i)
		for k, pivot := range pivots {
			weights[(i-lo)*depth+k] = field.Neg(row[pivot])
		}
	}
	width := padded(m.cols)
	step := tile * (field.Depth / depth)
	for left := slices.Min(pivots) / field.Lanes * field.Lanes; left < width; left += step {
		panel, right := m.data[first*m.stride+left:], min(left+step, width)
		for i := lo; i < hi; i++ {
			e.unit.Combine(m.row(i)[left:right], weights[(i-lo)*depth:][:depth], panel, m.stride)
		}
	}
}
