package codec

import (
	"hash/maphash"
	"slices"
	"strings"
)

// A dictionary numbers names in the order in which they first appear. It is not a
// map, because a large file spends its time waiting for memory, and warm cuts that wait.
type dictionary struct {
	names []string
	slots []slot // open addressing, at most half full
	seed  maphash.Seed
	arena strings.Builder // holds the latest names
	sink  byte            // keeps the loads of warm from being optimised away
}

type slot struct {
	hash  uint32
	place int32 // in names, from 1; 0 marks an empty slot
}

func (d *dictionary) hash(name []byte) uint32 {
	if d.slots == nil {
		d.slots, d.seed = make([]slot, 64), maphash.MakeSeed()
	}
	return uint32(maphash.Bytes(d.seed, name))
}

// probe returns the slot that holds a name, or the empty one that would.
func (d *dictionary) probe(name []byte, hash uint32) *slot {
	for i, mask := hash, uint32(len(d.slots)-1); ; i++ {
		if s := &d.slots[i&mask]; s.place == 0 || (s.hash == hash && d.names[s.place-1] == string(name)) {
			return s
		}
	}
}

func (d *dictionary) find(name []byte) (int32, bool) {
	s := d.probe(name, d.hash(name))
	return s.place - 1, s.place > 0
}

func (d *dictionary) intern(name []byte) int32 { return d.internHashed(name, d.hash(name)) }

func (d *dictionary) internHashed(name []byte, hash uint32) int32 {
	s := d.probe(name, hash)
	if s.place > 0 {
		return s.place - 1
	}
	if d.arena.Cap()-d.arena.Len() < len(name) {
		d.arena.Reset()
		d.arena.Grow(max(len(name), 4096))
	}
	d.arena.Write(name)
	d.names = append(d.names, d.arena.String()[d.arena.Len()-len(name):])
	*s = slot{hash, int32(len(d.names))}
	if 2*len(d.names) > len(d.slots) {
		d.grow()
	}
	return int32(len(d.names) - 1)
}

func (d *dictionary) grow() {
	old := d.slots
	d.slots = make([]slot, 2*len(old))
	d.names = slices.Grow(d.names, len(old)+1-len(d.names))
	mask := uint32(len(d.slots) - 1)
	for _, s := range old {
		if s.place > 0 {
			i := s.hash
			for d.slots[i&mask].place > 0 {
				i++
			}
			d.slots[i&mask] = s
		}
	}
}

// warm loads what the look-ups of many names will touch: slot, string and bytes.
// The loads of one pass do not depend on each other, so their cache misses overlap.
func (d *dictionary) warm(hashes []uint32) {
	if len(d.names) < 1<<14 {
		return
	}
	mask, sink := uint32(len(d.slots)-1), byte(0)
	for _, hash := range hashes {
		sink += byte(d.slots[hash&mask].place)
	}
	var found [batchNames]int32
	for i, hash := range hashes {
		at := hash
		for s := d.slots[at&mask]; s.place > 0 && s.hash != hash; s = d.slots[at&mask] {
			at++
		}
		found[i] = max(d.slots[at&mask].place-1, 0)
	}
	for _, v := range found[:len(hashes)] {
		sink += byte(len(d.names[v]))
	}
	for _, v := range found[:len(hashes)] {
		if name := d.names[v]; name != "" {
			sink += name[len(name)-1]
		}
	}
	d.sink = sink
}

// batchNames is how many names wait to be looked up together.
const batchNames = 256

// A nameBatch holds copies of names that wait.
type nameBatch struct {
	text   []byte
	ends   []int
	hashes []uint32
}

func (b *nameBatch) add(name []byte, hash uint32) {
	b.text = append(b.text, name...)
	b.ends, b.hashes = append(b.ends, len(b.text)), append(b.hashes, hash)
}

func (b *nameBatch) name(i int) []byte {
	if i == 0 {
		return b.text[:b.ends[0]]
	}
	return b.text[b.ends[i-1]:b.ends[i]]
}

func (b *nameBatch) reset() { b.text, b.ends, b.hashes = b.text[:0], b.ends[:0], b.hashes[:0] }
