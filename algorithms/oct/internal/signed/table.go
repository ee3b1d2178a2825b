package signed

import "math/bits"

// A Table is a growing set of edges that finds the sign of a pair in constant
// time, however large the degrees.
type Table struct {
	slots []uint64 // both ends and, in the two lowest bits, the sign
	shift int
	used  int
}

// Table returns the edges of g.
func (g *Graph) Table() *Table {
	width := bits.Len(uint(2*g.M() + 16))
	t := &Table{slots: make([]uint64, 1<<width), shift: 64 - width}
	for v := range int32(g.N()) {
		for _, a := range g.Arcs(v) {
			if v < a.To {
				t.Add(v, a.To, a.Sign)
			}
		}
	}
	return t
}

func pairKey(u, v int32) uint64 { return uint64(min(u, v))<<31 | uint64(max(u, v)) }

func (t *Table) slot(key uint64) *uint64 {
	for i := int(key * 0x9e3779b97f4a7c15 >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
		if t.slots[i] == 0 || t.slots[i]>>2 == key {
			return &t.slots[i]
		}
	}
}

// Sign returns the sign of the edge between u and v, or 0.
func (t *Table) Sign(u, v int32) Sign { return Sign(*t.slot(pairKey(u, v)) & 3) }

// Add joins sign to that of the pair, and returns the sign it had before.
func (t *Table) Add(u, v int32, sign Sign) Sign {
	key := pairKey(u, v)
	slot := t.slot(key)
	before := Sign(*slot & 3)
	*slot |= key<<2 | uint64(sign)
	if before == 0 {
		if t.used++; 4*t.used > 3*len(t.slots) {
			t.grow()
		}
	}
	return before
}

func (t *Table) grow() {
	old := t.slots
	t.slots = make([]uint64, 2*len(old))
	t.shift--
	for _, entry := range old {
		if entry != 0 {
			*t.slot(entry >> 2) = entry
		}
	}
}
