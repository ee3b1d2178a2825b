package codec

import (
	"bytes"
	"fmt"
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
	if cause := unreadable(lines); cause != "" {
		return "", s.errorAt(0, "%s", cause)
	}
	if format := markedFormat(s.Peeked(), lines); format != "" {
		return format, nil
	}
	if s.options.Columns != nil {
		return Edges, nil
	}
	if s.isDIMACS(lines) {
		return DIMACS, nil
	}
	if c := codecOf(Format(strings.TrimPrefix(filepath.Ext(strings.ToLower(s.inner)), "."))); c.byExtension {
		return c.format, nil
	}
	switch {
	case isGraph6(lines):
		return Graph6, nil
	case isTGF(s.Peeked()):
		return TGF, nil
	case isLGL(s.Peeked()):
		return LGL, nil
	}
	table := newRowReader(s)
	rows := table.body()
	lists := isAdjacencyList(rows, all)
	switch {
	case s.isMatrix(rows, all):
		return Matrix, nil
	case (!lists || !countsUp(rows, 0)) && s.isMETIS(lines, all):
		return METIS, nil
	}
	if format := s.matrixFormat(rows, all); format != "" {
		return format, nil
	}
	if lists {
		return AdjacencyList, nil
	}
	if 2*count(rows, func(r row) bool {
		return bytes.IndexAny(r.fields[0], "([") == 0 && !bytes.ContainsAny(r.fields[0], ")]")
	}) > len(rows) {
		return "", s.errorAt(0, "this looks like a list of tuples, which is not supported: save it as an edge list, or pass --format %s if it is one", Edges)
	}
	return Edges, nil
}

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// opening returns the start of a file in lower case and without blanks, from its first line and from its second, since the first may be a title.
func opening(lines []text.Line) (starts [2]string) {
	for i, line := range lines[:min(8, len(lines))] {
		squeezed := string(bytes.ToLower(bytes.Join(bytes.Fields(line.Text[:min(len(line.Text), 400)]), nil)))
		if starts[0] += squeezed; i > 0 {
			starts[1] += squeezed
		}
	}
	return starts
}

func startsWith(start string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(start, prefix) })
}

// unreadable returns why a file is no graph, or is in a format that would pass for an edge list and give a wrong one.
func unreadable(lines []text.Line) string {
	start := opening(lines)[0]
	unsupported := func(name string) string {
		return fmt.Sprintf("this looks like %s, which is not supported: save it as an edge list or GraphML, or pass --format %s if it is one", name, Edges)
	}
	switch {
	case startsWith(start, "<!doctypehtml", "<html"):
		return "this is an HTML page: was it a failed download, or the page about the file? Get the raw file"
	case len(lines) == 1 && (startsWith(start, "404:", "404not", "400:", "403:", "429:", "500:") || start == "notfound"), startsWith(start, `{"message":"notfound"`):
		return fmt.Sprintf("the file holds only %s: this is a failed download", text.Quote(lines[0].Text))
	case startsWith(start, "versionhttps://git-lfs"):
		return `this is a Git LFS pointer, not the file: run "git lfs pull" in its repository`
	case startsWith(start, "33d32945", "sectiongraph", "sectioncomment"):
		return unsupported("STP")
	case startsWith(start, ">>digraph6"), len(lines) == 1 && len(start) > 1 && start[0] == '&' && inGraph6Alphabet(bytes.TrimSpace(lines[0].Text)[1:]):
		return unsupported("digraph6")
	case startsWith(start, "dln=", "dl,n=", "dlnr=", "dlformat", "dlnm="):
		return unsupported("UCINET's DL")
	case startsWith(start, "*nodedata", "*tiedata"):
		return unsupported("VNA")
	case startsWith(start, "nodedef>"):
		return unsupported("GDF")
	case startsWith(start, "leda.graph"):
		return unsupported("LEDA")
	case startsWith(start, "(tlp"):
		return unsupported("Tulip's TLP")
	case startsWith(start, `\begin{`):
		return unsupported("LaTeX")
	case len(lines) > 1 && startsWith(start, "graph") && len(text.Words(nil, lines[0].Text)) == 4 && text.Is(firstWord(lines[1].Text), "node", "stop"):
		return unsupported("Graphviz's plain layout")
	case startsWith(start, "<?xml", "<!doctype", "<svg", "<table", "<gxl") && (strings.Contains(start, "<gxl") || strings.Contains(start, "<svg") || strings.Contains(start, "<table")):
		return unsupported("XML other than GraphML, GEXF and XGMML")
	}
	return ""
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
	if writtenByNetworkx(withComments) {
		return AdjacencyList
	}
	if len(withComments) > 0 && text.Is(firstWord(bytes.TrimLeft(withComments[0].Text, "% ")), "bip") && withComments[0].Text[0] == '%' {
		return TwoMode
	}
	starts := opening(lines)
	for _, first := range starts {
		switch lower := bytes.ToLower(start); {
		case startsWith(first, graph6Banner, sparse6Banner):
			return Graph6
		case startsWith(first, "<") && bytes.Contains(lower, []byte("<graphml")):
			return GraphML
		case startsWith(first, "<?xml", "<gexf", "<!--", "<!doctype"), startsWith(first, "<graph") && bytes.Contains(lower, []byte("<node")):
			return GEXF
		case startsWith(first, "*vertices", "*network"):
			return Pajek
		}
	}
	switch {
	case startsWith(starts[0], `{"`, "[[", "[{", `["`):
		return JSON
	case startsWith(starts[1], "graph["), startsWith(starts[0], "graph[", "creator", "version") && strings.Contains(starts[0], "graph["):
		return GML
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
	if len(lines) > 0 && len(lines) < 3 && isSparse6(bytes.TrimSpace(lines[len(lines)-1].Text)) {
		return true
	}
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
	if len(rows) < 2 {
		return ""
	}
	head, entries := rows[0].fields, rows[1:]
	if isCountsLine(head) && !slices.ContainsFunc(entries, func(r row) bool { return len(r.fields) > 2 && !isNumber(r.fields[2]) }) {
		head = head[:2]
	}
	if !allCounts(head) {
		return ""
	}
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
