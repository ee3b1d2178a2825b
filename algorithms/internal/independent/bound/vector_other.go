//go:build !amd64 || purego

package bound

import "github.com/graphsep/graphsep/algorithms/internal/independent/bitset"

func (*Bounder) gather(dst, src *bitset.Matrix, vertices []uint16) { gatherGo(dst, src, vertices) }

func (b *Bounder) peel() int         { return b.peelGo() }
func (b *Bounder) cover() int        { return b.coverGo() }
func (b *Bounder) refute(v int) bool { return b.prover.refuteGo(v) }
