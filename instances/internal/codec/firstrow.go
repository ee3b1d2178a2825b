package codec

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// settleFirstRow decides, once all other rows are in, whether the first is the
// header "n m" or an edge. It returns the instance under a header, and otherwise adds the edge.
func (r *edgeReader) settleFirstRow(first row) (in *Instance, err error) {
	n, m, _ := r.layout.counts()
	if int64(r.top) > n && m != int64(r.count) {
		return nil, r.addFirstRow(first)
	}
	numbers := newRanking(r.top, r.edges(), r.isolated).numbers
	has := func(id int64) bool {
		_, found := slices.BinarySearch(numbers, int32(id))
		return found && id <= int64(r.top)
	}
	vertices := int64(len(numbers) + len(r.names))
	fits := len(r.names) == 0 && int64(r.top) <= n && (!has(0) || !has(n)) && r.loneLine == 0
	counted := m == int64(r.count) || (fits && 2*m == int64(r.count) && r.listsBothDirections())
	// An m beyond all vertices is no end of an edge.
	if fits && r.count > 0 && m > max(n+1, int64(r.count)) && float64(m) <= float64(n)*float64(n) {
		if m != 2*int64(r.count) && !r.options.AllowShort {
			return nil, r.errorAt(first.line, "seems to declare %d edges, but the file has %d: is it cut off? If not, pass --allow-short, or --format %s if it is an edge",
				m, r.count, Edges)
		}
		counted, err = true, r.checkCount(first.line, int(m), r.count, "edges")
	}
	// An edge with an end of its own lies on no cycle, and on no path between other vertices.
	matters := n == m || (has(n) && has(m))
	const advice = "pass --format " + Edges + " if it is an edge, or --format " + Counted + " if it is a header"

	switch {
	case counted && (fits || vertices == n):
		if err := cmp.Or(err, r.checkSize(first.line, n, m)); err != nil {
			return nil, err
		}
		if matters || !fits {
			r.warn(first.line, "read \"%d %d\" as the counts of vertices and edges, but as an edge it could change the answer: %s", n, m, advice)
		}
		if fits {
			b := numbered{builder: r.builder, header: header{first.line, int(n), int(m)}}
			b.weights = r.extraLine > 0
			if has(0) {
				b.zeroLine = first.line
			}
			in, err = b.instance(nil)
		} else {
			in, err = r.instance()
		}
		return in, err
	case fits && r.count > 0 && m > n+1 && float64(m) <= float64(n)*float64(n):
		return nil, r.errorAt(first.line, "seems to declare %d edges, but the file has %d: %s", m, r.count, advice)
	case fits && (r.count > 0 || m > n+1), counted && vertices <= n+1 && 2*float64(m) <= float64(n)*float64(n-1):
		r.warn(first.line, "read \"%d %d\" as an edge, because as a header it would not match the %d edges on %d vertices below it: %s",
			n, m, r.count, vertices, advice)
	}
	return nil, r.addFirstRow(first)
}

func (r *edgeReader) addFirstRow(first row) error {
	r.Number = first.line
	if err := r.addRow(first.fields); err != nil {
		return err
	}
	return r.flush()
}

// listsBothDirections reports whether each edge seems to be there both ways.
func (r *edgeReader) listsBothDirections() bool {
	mix := func(e graph.Edge) uint64 {
		x := (uint64(e.U)<<32 | uint64(e.V)) * 0x9e3779b97f4a7c15
		return (x ^ x>>32) * 0x9e3779b97f4a7c15
	}
	var balance uint64
	for _, e := range r.edges() {
		balance += mix(e) - mix(graph.Edge{U: e.V, V: e.U})
	}
	return balance == 0
}
