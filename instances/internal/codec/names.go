package codec

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A namer gives each name in an edge list a key. A plain whole number is its own
// key, which spares the usual large file every look-up; the keys of other names
// are negative.
type namer struct {
	dictionary
	isolated []int32 // keys that may be in no edge
	top      int32   // the largest key
}

// plainNumber reads the number at the start of a line, and returns its length: 0 if
// there is none, or if the number alone would not give its spelling back.
func plainNumber(line []byte) (number int32, length int) {
	for ; length < len(line) && line[length]-'0' <= 9; length++ {
		number = 10*number + int32(line[length]-'0')
	}
	if length > 9 || (length > 1 && line[0] == '0') {
		return 0, 0
	}
	return number, length
}

// key takes a name that is not empty, and its hash.
func (n *namer) key(name []byte, hash uint32) int32 {
	if number, length := plainNumber(name); length == len(name) {
		n.top = max(n.top, number)
		return number
	}
	return ^n.internHashed(name, hash)
}

// renumber replaces the keys in edges by vertices. It returns the numbers among the
// names, ascending: they are the first vertices, and the dictionary's names follow.
func (n *namer) renumber(edges []graph.Edge) (numbers []int32) {
	set := newRanking(n.top, edges, n.isolated)
	vertex := func(key int32) int32 {
		if key < 0 {
			return int32(len(set.numbers)) + ^key
		}
		return set.rank(key)
	}
	for i, e := range edges {
		edges[i] = graph.Edge{U: vertex(e.U), V: vertex(e.V)}
	}
	return set.numbers
}

// vertexNames returns the names of the vertices that renumber made.
func (n *namer) vertexNames(numbers []int32) []string {
	if len(numbers) == 0 {
		return n.names
	}
	if len(n.names) == 0 && numbers[0] == 1 && int(n.top) == len(numbers) {
		return nil
	}
	return append(numerals(len(numbers), func(v int) int { return int(numbers[v]) }), n.names...)
}

// A ranking is a set of numbers that knows the place of each. It is a bitset
// unless the numbers are so sparse that this would outweigh the edges.
type ranking struct {
	numbers []int32 // ascending
	words   []rankedWord
}

type rankedWord struct {
	bits   uint32
	before int32
}

func newRanking(top int32, edges []graph.Edge, more []int32) *ranking {
	r := &ranking{}
	if size := int(top)/32 + 1; size <= len(edges)+1024 {
		r.words = make([]rankedWord, size)
	}
	for _, e := range edges {
		r.insert(e.U)
		r.insert(e.V)
	}
	for _, key := range more {
		r.insert(key)
	}
	slices.Sort(r.numbers)
	r.numbers = slices.Compact(r.numbers)
	size := 0
	for i, w := range r.words {
		r.words[i].before = int32(size)
		size += bits.OnesCount32(w.bits)
	}
	r.numbers = slices.Grow(r.numbers, size)
	for i, w := range r.words {
		for rest := w.bits; rest != 0; rest &= rest - 1 {
			r.numbers = append(r.numbers, int32(32*i+bits.TrailingZeros32(rest)))
		}
	}
	return r
}

func (r *ranking) insert(key int32) {
	switch {
	case key < 0:
	case r.words == nil:
		r.numbers = append(r.numbers, key)
	default:
		r.words[key>>5].bits |= 1 << (key & 31)
	}
}

func (r *ranking) rank(key int32) int32 {
	if r.words == nil {
		i, _ := slices.BinarySearch(r.numbers, key)
		return int32(i)
	}
	w := r.words[key>>5]
	return w.before + int32(bits.OnesCount32(w.bits&(1<<(key&31)-1)))
}

// numerals spells n numbers, many to an allocation.
func numerals(n int, number func(i int) int) []string {
	const batch = 1024
	names := make([]string, 0, n)
	var digits []byte
	var ends []int
	for len(names) < n {
		digits, ends = digits[:0], ends[:0]
		for i := len(names); i < min(len(names)+batch, n); i++ {
			digits = strconv.AppendInt(digits, int64(number(i)), 10)
			ends = append(ends, len(digits))
		}
		all, start := string(digits), 0
		for _, end := range ends {
			names, start = append(names, all[start:end]), end
		}
	}
	return names
}
