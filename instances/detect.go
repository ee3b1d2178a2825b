package instances

import (
	"bytes"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// detect names the format from the first lines. It leaves to readEdges whether
// a first row of two numbers is a header.
func (s *source) detect() (Format, error) {
	lines, all := s.Peek(sampleLines)
	if format := markedFormat(s.Peeked(), lines); format != "" {
		return format, nil
	}
	if s.isDIMACS(lines) {
		return DIMACS, nil
	}
	switch extension := codecOf(Format(s.extension())).format; extension {
	case METIS, MatrixMarket, Graph6, DOT, GraphML:
		return extension, nil
	}
	if isGraph6(lines) {
		return Graph6, nil
	}
	if s.isMETIS(lines, all) {
		return METIS, nil
	}
	table := newRowReader(s)
	rows := table.sample
	if table.startsWithTitle() {
		rows = rows[1:]
	}
	if format := s.matrixFormat(rows, table.all); format != "" {
		return format, nil
	}
	if name := foreignFormat(lines, rows); name != "" {
		return "", s.errorAt(0, "this looks like %s, which is not supported: save it as an edge list, or pass --format %s if it is one", name, Edges)
	}
	return Edges, nil
}

func (s *source) extension() string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(s.name), ".gz")), ".")
}

// markedFormat recognises the formats that name themselves.
func markedFormat(withComments, lines []text.Line) Format {
	var start []byte
	sections := map[string]bool{}
	for _, line := range withComments {
		if _, ok := matrixBanner(line.Text); ok {
			return MatrixMarket
		}
		sections[huffnerSection(line.Text)] = true
		if len(start) < 1<<16 {
			start = append(append(start, line.Text[:min(len(line.Text), 1<<16)]...), '\n')
		}
	}
	if sections[sectionNames] || sections[sectionVertexCount] && (sections[sectionTitle] || sections[sectionEdges]) {
		return Huffner
	}
	if _, _, ok := dotPreamble(start); ok {
		return DOT
	}
	for _, line := range lines[:min(2, len(lines))] { // the first may be a title
		switch first := bytes.TrimSpace(line.Text); {
		case bytes.HasPrefix(first, []byte(graph6Banner)):
			return Graph6
		case bytes.HasPrefix(first, []byte("<")) && bytes.Contains(bytes.ToLower(start), []byte("<graphml")):
			return GraphML
		}
	}
	return ""
}

// isDIMACS looks past any number of comments "c ...".
func (s *source) isDIMACS(lines []text.Line) bool {
	isComment := func(line text.Line) bool { return isDIMACSComment(firstWord(line.Text)) }
	rest := slices.DeleteFunc(slices.Clone(lines), isComment)
	if len(rest) < 2 && len(lines) > 2 {
		var all bool
		lines, all = s.Peek(math.MaxInt)
		if rest = slices.DeleteFunc(lines, isComment); len(rest) < 2 && !all {
			return true // nothing else starts with megabytes of such lines
		}
	}
	return hasDIMACSLines(rest)
}

// hasDIMACSLines looks for a problem line, or for edges that have lost theirs.
func hasDIMACSLines(lines []text.Line) bool {
	edges := 0
	for i, line := range lines {
		words := text.Words(nil, line.Text)
		switch {
		case len(words) == 3 && text.Is(words[0], "e") && allCounts(words[1:]):
			edges++
		case i > 1 && edges == 0:
			return false
		case len(words) < 3 || !text.Is(words[0], "p"):
		case text.Is(words[1], "edge", "edges", "col", "tw", "td", "sp", "cep", "ds", "vc", "tww", "cnf", "wcnf"):
			return true
		case len(words) == 4 && allCounts(words[2:]) && !isCount(words[1]):
			// Unless it is an edge from p, in a list of four columns.
			return i+1 == len(lines) || len(text.Words(nil, lines[i+1].Text)) != 4
		}
	}
	return edges > 1 && 2*edges > len(lines)
}

// isGraph6 takes a single long word for graph6 even if it is not valid, as when it is cut off.
func isGraph6(lines []text.Line) bool {
	var words [][]byte
	for i, line := range lines {
		inLine := text.Words(nil, line.Text)
		if len(inLine) == 1 && inGraph6Alphabet(inLine[0]) {
			words = append(words, inLine[0])
		} else if i > 0 {
			return false
		}
	}
	valid := len(words) > 0 && !slices.ContainsFunc(words, func(word []byte) bool { return !validGraph6(word) })
	return valid || (len(lines) == 1 && len(words) == 1 && len(words[0]) > 1)
}

// matrixFormat recognises a header above entries: "n m" for QUBO, or "n n m" for Matrix Market without its banner.
func (s *source) matrixFormat(rows []row, all bool) Format {
	if len(rows) < 2 || !allCounts(rows[0].fields) {
		return ""
	}
	head, entries := rows[0].fields, rows[1:]
	n, _ := text.Count(head[0])
	m, _ := text.Count(head[len(head)-1])
	inRange, triples := idsWithin(n, entries), 0
	for _, entry := range entries {
		if len(entry.fields) == 3 && allCounts(entry.fields[:2]) && isNumber(entry.fields[2]) {
			triples++
		}
	}
	found := int64(len(entries))
	switch {
	case len(head) == 2 && 2*triples > len(entries) && (m == found || inRange && m > found):
		return QUBO
	case len(head) == 3 && bytes.Equal(head[0], head[1]) && inRange && (m == found || m > found && (!all || triples == 0)):
		s.warn(rows[0].line, "read as the size of a matrix; if it is a loop, pass --format %s", Edges)
		return MatrixMarket
	}
	return ""
}

// foreignFormat names a format that would pass for an edge list, and give a wrong graph.
func foreignFormat(lines []text.Line, rows []row) string {
	var start []byte
	for _, line := range lines[:min(4, len(lines))] {
		start = append(start, bytes.ToLower(bytes.Join(bytes.Fields(line.Text[:min(len(line.Text), 200)]), nil))...)
	}
	startsWith := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) })
	}
	most := func(test func(fields [][]byte) bool) bool {
		count := 0
		for _, row := range rows {
			if test(row.fields) {
				count++
			}
		}
		return 2*count > len(rows)
	}
	switch {
	case startsWith(`{"`, "[[", "[{", `["`):
		return "JSON"
	case startsWith("<?xml", "<gexf", "<!doctype", "<html"):
		return "XML other than GraphML"
	case bytes.Contains(start, []byte("graph[")):
		return "GML"
	case startsWith("*vertices", "*network"):
		return "Pajek"
	case startsWith("33d32945", "sectiongraph", "sectioncomment"):
		return "STP"
	case startsWith("versionhttps://git-lfs"):
		return "a Git LFS pointer"
	case startsWith(">>sparse6", ">>digraph6"), startsWith(":", "&") && inGraph6Alphabet(firstWord(lines[0].Text)[1:]) && len(rows) == 1 && len(rows[0].fields) == 1:
		return "sparse6 or digraph6"
	case most(func(fields [][]byte) bool { return bytes.HasSuffix(firstWord(fields[0]), []byte(":")) }):
		return "adjacency lists"
	case most(func(fields [][]byte) bool {
		return bytes.IndexAny(fields[0], "([") == 0 && !bytes.ContainsAny(fields[0], ")]")
	}):
		return "a list of tuples"
	case isAdjacencyMatrix(rows):
		return "an adjacency matrix"
	}
	return ""
}

// isAdjacencyMatrix looks for a square of zeros and ones, maybe with names along two sides.
func isAdjacencyMatrix(rows []row) bool {
	if len(rows) < 3 || len(rows[1].fields) < min(len(rows), sampleLines/2) {
		return false
	}
	return !slices.ContainsFunc(rows[1:], func(r row) bool {
		return len(r.fields) != len(rows[1].fields) || slices.ContainsFunc(r.fields[1:], func(field []byte) bool {
			x, ok := text.Number(field)
			return !ok || (x != 0 && x != 1)
		})
	})
}
