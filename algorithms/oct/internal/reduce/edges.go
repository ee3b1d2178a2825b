package reduce

import (
	"math/bits"

	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
)

// An edgeTable finds the sign of a pair in constant time, however large the
// degrees. Each slot holds both ends and, in its two lowest bits, the sign.
// Edges of removed vertices stay, since nobody asks for them.
type edgeTable struct {
	slots []uint64
	shift int
	used  int
}

func newEdgeTable(edges int) edgeTable {
	width := bits.Len(uint(2*edges + 16))
	return edgeTable{slots: make([]uint64, 1<<width), shift: 64 - width}
}

func pairKey(u, v int32) uint64 { return uint64(min(u, v))<<31 | uint64(max(u, v)) }

func (t *edgeTable) slot(key uint64) *uint64 {
	for i := int(key * 0x9e3779b97f4a7c15 >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
		if t.slots[i] == 0 || t.slots[i]>>2 == key {
			return &t.slots[i]
		}
	}
}

func (t *edgeTable) sign(u, v int32) signed.Sign { return signed.Sign(*t.slot(pairKey(u, v)) & 3) }

// add joins sign to that of the pair, and returns the sign it had before.
func (t *edgeTable) add(u, v int32, sign signed.Sign) signed.Sign {
	key := pairKey(u, v)
	slot := t.slot(key)
	before := signed.Sign(*slot & 3)
	*slot |= key<<2 | uint64(sign)
	if before == 0 {
		if t.used++; 4*t.used > 3*len(t.slots) {
			t.grow()
		}
	}
	return before
}

func (t *edgeTable) grow() {
	old := t.slots
	t.slots = make([]uint64, 2*len(old))
	t.shift--
	for _, entry := range old {
		if entry != 0 {
			*t.slot(entry >> 2) = entry
		}
	}
}
