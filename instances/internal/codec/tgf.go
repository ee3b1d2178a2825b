package codec

import (
	"bytes"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// isTGFDivider reports the line that parts the vertices of the Trivial Graph Format from its edges.
func isTGFDivider(line []byte) bool { return string(bytes.TrimSpace(line)) == "#" }

// isTGF looks for distinct ids above that line, and edges between them below it.
func isTGF(lines []text.Line) bool {
	ids, divided, edges := map[string]bool{}, false, 0
	for _, line := range lines {
		switch words := text.Words(nil, line.Text); {
		case len(words) == 0:
			divided = divided || len(ids) > 0 && isTGFDivider(line.Text)
		case divided && ids[string(words[0])] && ids[string(field(words, 1))]:
			edges++
		case divided || ids[string(words[0])]:
			return false
		default:
			ids[string(words[0])] = true
		}
	}
	return edges > 0
}

func readTGF(s *source) (*Instance, error) {
	b := &declared{builder: builder{source: s}}
	for divided := false; s.Scan(); {
		var err error
		switch words := text.Words(s.words[:0], s.Text); {
		case len(words) == 0:
			divided = divided || isTGFDivider(s.Text)
		case divided:
			err = b.join(string(words[0]), string(field(words, 1)), string(field(words, 2)))
		default:
			_, label, _ := bytes.Cut(s.Text, words[0])
			_, err = b.declare(string(words[0]), string(label))
		}
		if err != nil {
			return nil, err
		}
	}
	return b.instance(true)
}
