// Package bound does the work of one node in a search for a large independent
// set: it reduces the subgraph, bounds it, and says where to branch.
//
// A node first copies its subgraph to a matrix of its own, so that its cost
// depends on the vertices that are left and not on the whole graph. Each inner
// loop is defined here in Go; on amd64, assembly computes the very same result.
package bound

import (
	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/algorithms/internal/vector"
)

// MaxVertices is the size of the largest graph that a Bounder takes.
const MaxVertices = 2048

// assemblyWords is the widest row that peel, cover and refute have assembly for.
const assemblyWords = 4

// A Bounder holds one subgraph at a time, and allocates nothing after New.
// The slices that it returns are valid until the next call. The assembly
// reads its fields by name.
type Bounder struct {
	// Work grows with the words of the matrices gone through. It is a measure
	// of time that is the same on every processor. The caller may reset it.
	Work int64
	// Explain, unless nil, is told why Branches returns no more vertices. It needs CoreReuse to be off.
	// An independent set meets a clique that it gets alone at most once, and misses one of several.
	Explain func(weight int, cliques ...[]uint16)
	use     settings.Switches
	level   vector.Level

	n              int
	source         []uint16      // names each vertex as the caller does
	graph          bitset.Matrix // the subgraph
	left           bitset.Set    // its vertices that Peel has not removed
	taken          []uint16      // those that Peel took
	result, forced []uint16

	// Clique c of the cover is order[start[c]:start[c+1]], and its degrees sum to mass[c].
	order, start []uint16
	mass         []int32
	surplus      []int64

	prover prover
	// Row v holds 0 to v-1. The assembly makes single bits and runs from these.
	prefixes bitset.Matrix

	slots, sorted                  []uint16
	degree                         []int32
	low, candidates, all, suspects bitset.Set
}

// New returns a Bounder for subgraphs of up to n vertices.
func New(n int, use settings.Switches) *Bounder {
	words := max(bitset.Words(n), 1)
	list := func() []uint16 { return make([]uint16, 64*words+1) }
	set := func() bitset.Set { return bitset.New(64 * words) }
	prefixes := bitset.NewMatrix(64*assemblyWords+1, assemblyWords)
	for v := range min(n, 64*assemblyWords) + 1 {
		prefixes.Row(v).Fill(v)
	}
	level := vector.Fastest()
	if !use.Assembly {
		level = vector.PureGo
	} else if level == vector.AVX512 || !use.AVX512 { // The wider routines need VBMI.
		level = min(level, vector.AVX2)
	}
	return &Bounder{
		use: use, level: level, prefixes: prefixes,
		source: list(), taken: list(), result: list(), forced: list(), order: list(), start: list(),
		graph: bitset.NewMatrix(n, words),
		mass:  make([]int32, n), degree: make([]int32, n), slots: list(), sorted: list(),
		surplus: make([]int64, n),
		prover:  newProver(n, words),
		left:    set(), low: set(), candidates: set(), all: set(), suspects: set(),
	}
}

// count adds one pass over the subgraph to Work.
func (b *Bounder) count() { b.Work += int64(b.n*b.graph.Words) + 1 }

// Load makes the subgraph of g on the given vertices the current one.
// The matrix must come from bitset.NewMatrix.
func (b *Bounder) Load(g *bitset.Matrix, vertices bitset.Set) {
	n, source := 0, b.source
	for v := range vertices.All {
		source[n] = uint16(v)
		n++
	}
	b.n, b.graph.Words = n, max(bitset.Words(n), 1)
	b.left = b.left[:b.graph.Words]
	b.left.Fill(n)
	b.gather(&b.graph, g, source[:n])
	b.count()
}

// Peel takes vertices of degree 0 and 1, and of degree 2 in a triangle, until
// none is left, and removes them and their neighbours from the subgraph. It
// returns those taken; some largest independent set holds them all.
func (b *Bounder) Peel() []uint16 { return b.named(b.taken[:b.peel()]) }

// Branches returns vertices of the subgraph, highest degree first, without
// which it has no independent set larger than room. So it returns none if it
// proves that there is no such set at all. Room must not be negative.
func (b *Bounder) Branches(room int) []uint16 {
	branches := b.unrefuted(room)
	for i, v := range branches {
		degree := int32(b.left.Common(b.graph.Row(int(v))))
		for ; i > 0 && b.degree[i-1] < degree; i-- {
			branches[i], b.degree[i] = branches[i-1], b.degree[i-1]
		}
		branches[i], b.degree[i] = v, degree
	}
	return b.named(branches)
}

// Cliques returns the size of a clique cover of the subgraph, which no
// independent set exceeds.
func (b *Bounder) Cliques() int { return b.cover() }

// named translates vertices of the subgraph, in place, to the caller's names.
func (b *Bounder) named(vertices []uint16) []uint16 {
	for i, v := range vertices {
		vertices[i] = b.source[v]
	}
	return vertices
}
