package codec

import (
	"bufio"
	"bytes"
	"errors"
	"slices"

	"gonum.org/v1/gonum/graph/encoding/graph6"

	"github.com/graphsep/graphsep/instances/internal/text"
)

const (
	graph6Banner = ">>graph6<<"
	graph6Bias   = 63 // added to six bits, it makes a character
)

func inGraph6Alphabet(word []byte) bool {
	return !slices.ContainsFunc(word, func(c byte) bool { return c < graph6Bias || c > '~' })
}

// validGraph6 refuses "~~", which announces over 258,000 vertices, and so over
// 5 GB. The count could overflow gonum's check.
func validGraph6(word []byte) bool {
	return !bytes.HasPrefix(word, []byte("~~")) && graph6.IsValid(graph6.Graph(word))
}

func readGraph6(s *source) (*Instance, error) {
	var in *Instance
	for s.scanWords() {
		word := bytes.TrimPrefix(bytes.TrimPrefix(s.words[0], []byte(graph6Banner)), []byte(sparse6Banner))
		var err error
		switch {
		case len(word) == 0:
		case in != nil:
			err = s.errorf("a second graph: the file must hold one")
		case len(s.words) == 1 && isSparse6(word):
			in, err = decodeSparse6(s, word)
		case len(s.words) == 1 && validGraph6(word):
			in, err = decodeGraph6(s, word)
		case len(s.words) == 1 && inGraph6Alphabet(word):
			err = s.errorf("the length of %s does not match its count of vertices: is it cut off?", text.Quote(word))
		case !s.skipTitle():
			err = s.errorf("%s is not graph6", text.Quote(s.Text))
		}
		if err != nil {
			return nil, err
		}
	}
	if in == nil {
		return nil, s.errorAt(0, "found no graph6 line")
	}
	return in, nil
}

// decodeGraph6 walks the bits itself, because gonum checks the whole string anew for each.
func decodeGraph6(s *source, word []byte) (*Instance, error) {
	n := graph6.Graph(word).Nodes().Len()
	matrix := word[len(word)-(n*(n-1)/2+5)/6:]
	b, bit := &builder{source: s}, 0
	for v := range int32(n) {
		for u := range v {
			if (matrix[bit/6]-graph6Bias)&(32>>(bit%6)) != 0 {
				if err := b.addValued(u, v, nil); err != nil {
					return nil, err
				}
			}
			bit++
		}
	}
	return b.build(n, numerals(n, func(v int) int { return v }))
}

func writeGraph6(w *bufio.Writer, in *Instance) error {
	n := in.Graph.N()
	if n > 50_000 {
		return errors.New("graph6 takes n²/12 bytes, which is too much for over 50,000 vertices")
	}
	size := []byte{byte(n)}
	if n >= graph6Bias {
		size = []byte{'~' - graph6Bias, byte(n >> 12), byte(n >> 6 & 63), byte(n & 63)}
	}
	word := make([]byte, len(size)+(n*(n-1)/2+5)/6)
	copy(word, size)
	for e := range in.Graph.Edges() {
		bit := int(e.V)*int(e.V-1)/2 + int(e.U)
		word[len(size)+bit/6] |= 32 >> (bit % 6)
	}
	for i := range word {
		word[i] += graph6Bias
	}
	_, err := w.Write(append(word, '\n'))
	return err
}
