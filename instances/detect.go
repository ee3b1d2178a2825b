package instances

import (
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// detect names the format from the first lines. It leaves to readEdges whether
// a first row of two numbers is a header.
func (s *source) detect() Format {
	lines, _ := s.Peek(sampleLines)
	if slices.ContainsFunc(s.Peeked(), func(line text.Line) bool {
		section := huffnerSection(line.Text)
		return section == sectionNames
	}) {
		return Huffner
	}
	for _, line := range lines {
		if words := text.Words(nil, line.Text); len(words) == 4 && text.Is(words[0], "p") && allCounts(words[2:]) {
			return DIMACS
		}
	}
	if r := newRowReader(s); len(r.sample) > 1 && len(r.sample[0].fields) == 2 && len(r.sample[1].fields) == 3 {
		return QUBO
	}
	return Edges
}
