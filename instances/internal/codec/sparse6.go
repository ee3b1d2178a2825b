package codec

import (
	"bytes"
	"math/bits"

	"github.com/graphsep/graphsep/instances/internal/text"
)

const sparse6Banner = ">>sparse6<<"

func isSparse6(word []byte) bool {
	return len(word) > 1 && word[0] == ':' && inGraph6Alphabet(word[1:])
}

// decodeSparse6 follows McKay's description. After the count of vertices come pairs of one
// bit, which moves on to the next vertex, and a number: a neighbour, or a later vertex to move to.
func decodeSparse6(s *source, word []byte) (*Instance, error) {
	data, position := word[1:], 0
	take := func(width int) (x int64) {
		for ; width > 0; width, position = width-1, position+1 {
			x = x<<1 | int64((data[position/6]-graph6Bias)>>(5-position%6)&1)
		}
		return x
	}
	width := 6
	if bytes.HasPrefix(data, []byte("~~")) {
		position, width = 12, 36
	} else if data[0] == '~' {
		position, width = 6, 18
	}
	if position+width > 6*len(data) {
		return nil, s.errorf("%s has no count of vertices: is it cut off?", text.Quote(word))
	}
	n := take(width)
	if err := s.checkSize(s.Number, n, 0); err != nil {
		return nil, err
	}
	b, width := &builder{source: s}, max(bits.Len64(uint64(max(n, 1)-1)), 1)
	for v := int64(0); position+1+width <= 6*len(data); {
		v += take(1)
		if x := take(width); x >= n || v >= n {
			break // padding
		} else if x > v {
			v = x
		} else if err := b.addValued(int32(x), int32(v), nil); err != nil {
			return nil, err
		}
	}
	return b.build(int(n), numerals(int(n), func(v int) int { return v }))
}
