package codec

import (
	"bytes"
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A metisSample is the start of a file, read as METIS.
type metisSample struct {
	headerLine int
	n, m       int64
	lists      [][]int64 // nil for a blank line
	filled     int64     // lists that are not blank
	arcs       int64
	top        int64        // the largest neighbour
	lengths    map[int]bool // of the lines, in words
}

// isMETIS tells lists of neighbours from lists of edges, which look the same line by
// line. Their mark is that neighbours name each other. A file with lines of several
// lengths need not be faultless, so that its fault gets a message about METIS.
func (s *source) isMETIS(lines []text.Line, all bool) bool {
	if len(lines) > 0 && !allCounts(text.Words(nil, lines[0].Text)) {
		lines = lines[1:] // a title
	}
	if len(lines) < 2 {
		return false
	}
	sample, ok := sampleMETIS(s.Peeked(), lines[0], lines[len(lines)-1].Number)
	if !ok {
		return false
	}
	if head := text.Words(nil, lines[0].Text); len(head) == 3 && string(head[2]) == "0" && sample.arcs == sample.m && sample.m > 0 &&
		max(sample.top, sample.filled) <= sample.n && !sample.lengths[3] {
		return true // PACE's lists of a directed graph
	}
	if len(sample.lengths) == 1 && (sample.filled > sample.n || (all && sample.arcs != 2*sample.m)) {
		return false // the usual edge list, spared the test of symmetry
	}
	mutual, oneWay := sample.symmetry()
	counted := sample.arcs == 2*sample.m && sample.filled <= sample.n
	if len(sample.lengths) > 1 {
		listedOnce := sample.arcs == sample.m && sample.top <= sample.n
		faulty := sample.filled <= sample.n+1 && (mutual > oneWay || listedOnce)
		return len(sample.lengths) > 3 || counted || faulty || (!all && oneWay == 0)
	}
	if oneWay > 0 || mutual == 0 || (all && mutual < sample.arcs) {
		return false
	}
	if sample.lengths[2] && len(text.Words(nil, lines[0].Text)) == 2 {
		s.warn(sample.headerLine, "read as METIS, but the lines could also be edges: pass --format %s or --format %s if they are", Counted, Edges)
	}
	return true
}

func sampleMETIS(lines []text.Line, head text.Line, last int) (*metisSample, bool) {
	words := text.Words(nil, head.Text)
	shape, ok := parseMETISShape(words)
	if !ok {
		return nil, false
	}
	sample := &metisSample{headerLine: head.Number, lengths: map[int]bool{}}
	sample.n, _ = text.Count(words[0])
	sample.m, _ = text.Count(words[1])
	for _, line := range lines {
		if line.Number <= head.Number || line.Number > last {
			continue
		}
		if words = text.Words(words[:0], line.Text); len(words) == 0 {
			if len(bytes.TrimSpace(line.Text)) == 0 {
				sample.lists = append(sample.lists, nil)
			}
			continue
		}
		if slices.ContainsFunc(words, func(word []byte) bool { return !isCount(word) && (shape == metisShape{stride: 1} || !isNumber(word)) }) || (!shape.fits(words) && line.Number < last) {
			return nil, false
		}
		list := []int64{}
		for i := shape.skip; i < len(words); i += shape.stride {
			id, ok := text.Count(words[i])
			if !ok {
				return nil, false
			}
			list, sample.top = append(list, id), max(sample.top, id)
		}
		sample.lists, sample.lengths[len(words)] = append(sample.lists, list), true
		sample.filled++
		sample.arcs += int64(len(list))
	}
	return sample, true
}

// symmetry counts the arcs that have their reverse and those that surely lack it,
// under the numbering of the lines that does best.
func (m *metisSample) symmetry() (mutual, oneWay int64) {
	oneWay = m.arcs
	for _, blanksCount := range []bool{true, false} {
		for _, base := range []int64{1, 0} {
			arcs, next := map[[2]int64]bool{}, base
			for _, list := range m.lists {
				for _, v := range list {
					arcs[[2]int64{next, v}] = true
				}
				if list != nil || blanksCount {
					next++
				}
			}
			var good, bad int64
			for arc := range arcs {
				if u, v := arc[0], arc[1]; u != v && arcs[[2]int64{v, u}] {
					good++
				} else if v < next || v >= base+m.n {
					bad++
				}
			}
			if good-bad > mutual-oneWay {
				mutual, oneWay = good, bad
			}
		}
	}
	return mutual, oneWay
}
