//go:build !purego

package bound

import (
	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/vector"
)

//go:generate go run ./asmgen -out vector_amd64.s

// routines is the assembly for one level and one width.
type routines struct {
	peel, cover func(*Bounder) int
	refute      func(p *prover, prefixes *uint64, v int) bool
}

var assembly = [...][assemblyWords + 1]routines{
	vector.AVX2: {
		1: {peel1AVX2, cover1AVX2, refute1},
		2: {peel2AVX2, cover2AVX2, refute2},
		3: {peel3AVX2, cover3AVX2, refute3},
		4: {peel4AVX2, cover4AVX2, refute4},
	},
	vector.AVX512IFMA: {
		1: {peel1AVX512, cover1AVX512, refute1},
		2: {peel2AVX512, cover2AVX512, refute2},
		3: {peel3AVX512, cover3AVX512, refute3},
		4: {peel4AVX512, cover4AVX512, refute4},
	},
}

// routines returns the assembly for the current subgraph, or nil.
func (b *Bounder) routines() *routines {
	if b.level == vector.PureGo || b.n == 0 || b.graph.Words > assemblyWords {
		return nil
	}
	return &assembly[b.level][b.graph.Words]
}

func (b *Bounder) peel() int {
	if r := b.routines(); r != nil {
		return r.peel(b)
	}
	return b.peelGo()
}

func (b *Bounder) cover() int {
	if r := b.routines(); r != nil {
		return r.cover(b)
	}
	return b.coverGo()
}

func (b *Bounder) refute(v int) bool {
	if r := b.routines(); r != nil {
		return r.refute(&b.prover, &b.prefixes.Bits[0], v)
	}
	return b.prover.refuteGo(v)
}

// gather may read vertices up to the capacity that a row of dst stands for.
func (b *Bounder) gather(dst, src *bitset.Matrix, vertices []uint16) {
	switch {
	case b.level == vector.PureGo || len(vertices) == 0:
		gatherGo(dst, src, vertices)
	case b.level == vector.AVX2:
		gatherAVX2(&dst.Bits[0], 8*dst.Words, &src.Bits[0], 8*src.Words, &vertices[0], len(vertices))
	default:
		gatherAVX512(&dst.Bits[0], 8*dst.Words, &src.Bits[0], 8*src.Words, &vertices[0], len(vertices))
	}
}

func gatherAVX2(dst *uint64, dstBytes int, src *uint64, srcBytes int, vertices *uint16, n int)
func peel1AVX2(b *Bounder) int
func peel2AVX2(b *Bounder) int
func peel3AVX2(b *Bounder) int
func peel4AVX2(b *Bounder) int
func cover1AVX2(b *Bounder) int
func cover2AVX2(b *Bounder) int
func cover3AVX2(b *Bounder) int
func cover4AVX2(b *Bounder) int
func gatherAVX512(dst *uint64, dstBytes int, src *uint64, srcBytes int, vertices *uint16, n int)
func peel1AVX512(b *Bounder) int
func peel2AVX512(b *Bounder) int
func peel3AVX512(b *Bounder) int
func peel4AVX512(b *Bounder) int
func cover1AVX512(b *Bounder) int
func cover2AVX512(b *Bounder) int
func cover3AVX512(b *Bounder) int
func cover4AVX512(b *Bounder) int
func refute1(p *prover, prefixes *uint64, v int) bool
func refute2(p *prover, prefixes *uint64, v int) bool
func refute3(p *prover, prefixes *uint64, v int) bool
func refute4(p *prover, prefixes *uint64, v int) bool
