package codec

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// readDIMACS also reads PACE, which only leaves out the "e".
func readDIMACS(s *source) (*Instance, error) {
	b := &numbered{builder: builder{source: s}}
	var terminals []int32
	for s.Scan() {
		if b.addPlainEdge(bytes.TrimPrefix(s.Text, []byte("e "))) {
			continue
		}
		if s.words = text.Words(s.words[:0], s.Text); len(s.words) == 0 {
			continue
		}
		var err error
		switch kind, rest := s.words[0], s.words[1:]; {
		case b.line > 0 && text.Is(kind, "e", "a"):
			err = b.addEdge(rest)
		case b.line > 0 && kind[0]-'0' <= 9:
			err = b.addEdge(s.words)
		case isDIMACSComment(kind):
		case text.Is(kind, "p"):
			err = b.readProblemLine(rest)
		case b.line == 0:
			if text.Is(kind, "e", "t") || !s.skipTitle() {
				err = s.errorf(`expected "p edge VERTICES EDGES" before %s`, text.Quote(s.Text))
			}
		case text.Is(kind, "t") && len(rest) > 0:
			terminals, err = b.appendIDs(terminals, rest)
		case text.Is(kind, "n", "v") && len(rest) == 2:
			_, err = b.id(rest[0])
			b.weights = true
		default:
			err = s.errorf(`expected "e U V", "t V" or a comment, found %s`, text.Quote(s.Text))
		}
		if err != nil {
			return nil, err
		}
	}
	if b.line == 0 {
		return nil, s.errorAt(0, `found no line "p edge VERTICES EDGES"`)
	}
	return b.counted(distinct(terminals))
}

// isDIMACSComment takes the first word of a line: "c", or the likes of "c-----".
func isDIMACSComment(word []byte) bool {
	return word[0]|' ' == 'c' && (len(word) == 1 || word[1] < '0' || word[1] == ':' || word[1] == '=')
}

func (b *numbered) readProblemLine(words [][]byte) (err error) {
	switch {
	case b.line > 0:
		return b.errorf("a second problem line: line %d has the first", b.line)
	case len(words) > 0 && text.Is(words[0], "cnf", "wcnf", "csp", "hs"):
		return b.errorf("%s starts a constraint problem, not a graph", text.Quote(b.Text))
	case len(words) == 2:
		b.header, err = b.parseHeader(words[0], words[1])
	case len(words) == 3:
		b.header, err = b.parseHeader(words[1], words[2])
	default:
		return b.errorf(`expected "p edge VERTICES EDGES", found %s`, text.Quote(b.Text))
	}
	b.chunk = make([]graph.Edge, 0, min(b.m, maxChunk))
	return err
}

func (b *numbered) appendIDs(ids []int32, fields [][]byte) ([]int32, error) {
	for _, field := range fields {
		id, err := b.id(field)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	return ids, nil
}

// distinct drops repeats, and keeps the order.
func distinct(vertices []int32) []int32 {
	seen := make(map[int32]bool, len(vertices))
	return slices.DeleteFunc(vertices, func(v int32) bool {
		repeat := seen[v]
		seen[v] = true
		return repeat
	})
}

func writeDIMACS(w *bufio.Writer, in *Instance) error {
	WriteNameComments(w, in.Names, "c")
	fmt.Fprintf(w, "p edge %d %d\n", in.Graph.N(), edgeCount(in))
	writeNumberedEdges(w, in, "e ", "")
	for _, t := range in.Terminals {
		fmt.Fprintf(w, "t %d\n", t+1)
	}
	return nil
}

func writePACE(w *bufio.Writer, in *Instance) error {
	WriteNameComments(w, in.Names, "c")
	fmt.Fprintf(w, "p td %d %d\n", in.Graph.N(), edgeCount(in))
	writeNumberedEdges(w, in, "", "")
	return nil
}
