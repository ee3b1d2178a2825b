package codec

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// The two ends of an edge are columns that share names. Where the first two share none,
// or the first only numbers or dates the rows, two others may be meant.

// A coincidence of names is no evidence in fewer rows, or with less overlap.
const enoughRows, enoughOverlap = 10, 0.25

// A column is the distinct fields of one, in the sample.
type column map[string]bool

func distinctIn(rows []row, i int) column {
	c := column{}
	for _, r := range rows {
		if name := field(r.fields, i); len(name) > 0 {
			c[string(name)] = true
		}
	}
	return c
}

// overlap returns the share of the fields of either column that are in both.
func overlap(a, b column) float64 {
	both := 0
	for name := range a {
		if b[name] {
			both++
		}
	}
	return float64(both) / float64(max(len(a)+len(b)-both, 1))
}

// all reports whether the column has fields, and each passes a test.
func (c column) all(test func([]byte) bool) bool {
	for name := range c {
		if !test([]byte(name)) {
			return false
		}
	}
	return len(c) > 0
}

// span returns the least and the greatest of a column of numbers.
func (c column) span() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for name := range c {
		x, _ := text.Number([]byte(name))
		low, high = min(low, x), max(high, x)
	}
	return low, high
}

// countsUp reports whether a column holds one whole number after another.
func countsUp(rows []row, i int) bool {
	for j, r := range rows {
		first, _ := text.Count(field(rows[0].fields, i))
		if x, ok := text.Count(field(r.fields, i)); !ok || x != first+int64(j) {
			return false
		}
	}
	return len(rows) > 0
}

// chooseColumns takes those that the options name.
func (r *rowReader) chooseColumns(l *layout) error {
	width := len(l.headings)
	for _, row := range l.body {
		width = max(width, len(row.fields))
	}
	chosen := []*int{&l.from, &l.to, &l.value}
	for i, name := range r.options.Columns {
		*chosen[i] = indexOf(l.headings, name)
		if number, err := strconv.Atoi(name); err == nil && (number > 0 || *chosen[i] < 0) {
			*chosen[i] = number - 1
		}
		if *chosen[i] < 0 || *chosen[i] >= width {
			return r.errorAt(0, "--columns: there is no column %q: the file has %d, with the headings %.300q", name, width, l.headings)
		}
	}
	if l.from == l.to {
		return r.errorAt(0, "--columns names one column for both ends")
	}
	if len(r.options.Columns) == 2 {
		return r.guessValue(l)
	}
	return nil
}

func (r *rowReader) guessColumns(l *layout) error {
	if r.options.Format == "" && len(l.body) > 0 {
		if err := r.checkWords(l); err != nil {
			return err
		}
		if err := r.weighEvidence(l); err != nil {
			return err
		}
	}
	return r.guessValue(l)
}

// guessValue takes the best heading, or else the column between the ends or after them.
func (r *rowReader) guessValue(l *layout) error {
	l.value = max(l.from, l.to) + 1
	if len(l.body) > 0 && l.to == l.from+2 && field(l.body[0].fields, l.value) == nil {
		l.value = l.from + 1
	}
	best := 0
	for i, heading := range l.headings {
		if rank := r.valueRank(string(heading)); rank > best && i != l.from && i != l.to {
			best, l.value = rank, i
		}
	}
	if r.options.Values == weights && indexOf(l.headings, "sign") >= 0 && indexOf(l.headings, "weight") >= 0 {
		return r.errorAt(l.header, "the table has both signs and weights: put them in one column, or choose one with --columns")
	}
	return nil
}

// checkWords refuses rows that blanks split in other places than between two names.
func (r *rowReader) checkWords(l *layout) error {
	first := l.body[0]
	if r.all && len(l.body) == 1 && len(first.fields) > 5 && allCounts(first.fields) && l.header == 0 {
		return r.errorAt(first.line, "the one line may hold several edges: put each on a line of its own, or pass --columns 1,2 if it is one edge")
	}
	widths, names := map[int]bool{}, distinctIn(l.body, l.from)
	maps.Copy(names, distinctIn(l.body, l.to))
	suspect := 0
	for i, row := range l.body {
		further := row.fields[min(l.to+1, len(row.fields)):]
		dict := slices.IndexFunc(further, func(f []byte) bool { return bytes.HasPrefix(f, []byte("{")) })
		if dict >= 0 {
			further = further[:dict]
		}
		if len(row.fields) > l.to {
			widths[len(further)] = true
		}
		word := slices.ContainsFunc(further, func(f []byte) bool { return !isNumber(f) && signOf(f) == 0 })
		named := slices.ContainsFunc(further, func(f []byte) bool { return names[string(f)] && (!r.numeric || !bytes.Equal(f, row.fields[l.from])) })
		if suspect == 0 && (r.separator == text.Blanks && (word && !r.numeric || dict > 0) || named && !l.settled && (!r.numeric || len(names) < 2*len(l.body) && len(distinctIn(l.body, l.from)) == len(l.body))) {
			suspect = i + 1
		}
		if dict > 0 {
			widths[0] = true
		}
	}
	if len(widths) < 2 || suspect == 0 || l.header > 0 && r.separator != text.Blanks && len(l.headings) > 3 {
		return nil
	}
	row := l.body[suspect-1]
	return r.errorAt(row.line, "the rows differ in length, so %s may hold names with spaces, or several neighbours: put such names in quotes; "+
		"or pass --format %s if each row is a vertex and its neighbours, or --columns %d,%d if the rest is to be ignored",
		text.Quote(bytes.Join(row.fields, []byte{r.separator})), AdjacencyList, l.from+1, l.to+1)
}

// weighEvidence moves the ends to other columns where that is clear, and refuses where it is likely.
func (r *rowReader) weighEvidence(l *layout) error {
	const widest = 24 // columns to look at
	rows, width := l.body, 0
	for _, row := range rows {
		width = min(max(width, len(row.fields)), widest)
	}
	if l.settled || l.to != l.from+1 || width < l.to+2 {
		return nil
	}
	columns := make([]column, width)
	for i := range columns {
		columns[i] = distinctIn(rows, i)
	}
	first, second, third := columns[l.from], columns[l.to], columns[l.to+1]
	usual := overlap(first, second)
	unique := len(first) == len(rows) && len(rows) > 1
	heading := plainHeading(field(l.headings, l.from))
	rowLabels := first.all(isDate) || len(l.headings) > 0 && slices.Contains([]string{"date", "time", "timestamp", "datetime", "year"}, heading) ||
		unique && (usual == 0 && len(l.headings) > 0 || usual == 0 && !first.all(isNumber) && overlap(first, third) == 0 ||
			len(l.headings) > 0 && slices.Contains([]string{"", "index", "idx", "row", "no", "nr", "key", "edge", "e", "unnamed0"}, heading) && countsUp(rows, l.from))

	// The other reading: the first two columns that share names, and are not the usual two.
	from, to, shared := -1, -1, 0.0
	for j := l.to + 1; j < width && from < 0; j++ {
		for i := l.from; i < j && from < 0; i++ {
			a, b := columns[i], columns[j]
			if shared = overlap(a, b); shared > 0 && len(a)+len(b) > 4 && min(len(a), len(b)) > 1 && !a.all(isDate) &&
				(!a.all(isNumber) || a.all(isCount) && b.all(isCount) && (i > l.from || usual == 0 && !second.all(isNumber))) && (!rowLabels || i != l.from) {
				from, to = i, j
			}
		}
	}
	pairFrom, pairTo, paired := pairedColumns(l.headings)
	kinds := !second.all(isNumber) && (len(second) == 1 || 3*len(second) <= len(rows)) && usual == 0
	words := from >= 0 && !columns[from].all(isNumber)
	switch {
	case paired && pairFrom == l.from && pairTo == l.to:
		return nil
	case paired && pairTo < width && (rowLabels || usual == 0 && overlap(columns[pairFrom], columns[pairTo]) > 0 && !columns[pairFrom].all(isNumber)):
		l.from, l.to = pairFrom, pairTo
	case kinds && from == l.from && to == l.to+1:
		l.to = to
	case rowLabels && from == l.to && to == l.to+1 && (words || len(l.headings) > 0 || first.all(isDate)):
		l.from, l.to = from, to
	case from >= 0 && usual == 0 && (words || rowLabels || !second.all(isNumber) && shared >= 2*enoughOverlap):
		return r.ambiguous(l, from, to)
	case first.all(isDate), rowLabels && countsUp(rows, l.from) && (len(l.headings) > 0 || !second.all(isNumber)) && !third.all(isNumber):
		return r.ambiguous(l, l.to, l.to+1)
	case kinds && len(third) > len(second) && (!third.all(isNumber) || first.all(isCount) && third.all(isCount)):
		return r.ambiguous(l, l.from, l.to+1)
	case words && unique && overlap(first, third) > 0:
		return r.errorAt(rows[0].line, "further columns hold names of vertices too: pass --format %s if each row is a vertex and its neighbours, "+
			"or --columns %d,%d if the rest is to be ignored", AdjacencyList, l.from+1, l.to+1)
	case len(rows) >= enoughRows && first.all(isNumber) && second.all(isCount) && third.all(isCount):
		return r.weighNumbers(l, columns[l.from:])
	default:
		return nil
	}
	r.note(rows[0].line, "took columns %s and %s for the ends, since the first two are not", l.describe(l.from), l.describe(l.to))
	return nil
}

// weighNumbers refuses a table of numbers whose first column counts the rows or is a time, or whose second is a kind.
func (r *rowReader) weighNumbers(l *layout, columns []column) error {
	first, second, third := columns[0], columns[1], columns[2]
	low, high := first.span()
	lowSecond, highSecond := second.span()
	lowThird, highThird := third.span()
	ascends := slices.IsSortedFunc(l.body, func(a, b row) int {
		x, _ := text.Number(field(a.fields, l.from))
		y, _ := text.Number(field(b.fields, l.from))
		return cmp.Compare(x, y)
	})
	outside := min(high, max(highSecond, highThird))-max(low, min(lowSecond, lowThird)) < (high-low)/2 && high-low > 1 && (ascends || len(first) == len(l.body)) ||
		low > max(highSecond, highThird)+1
	switch {
	case len(third) < 5:
	case len(columns) > 3 && countsUp(l.body, l.from) && !slices.ContainsFunc(columns[1:], func(c column) bool { return !c.all(isCount) || overlap(first, c) < enoughOverlap }):
		return r.errorAt(l.body[0].line, "further columns hold vertices too: pass --format %s if each row is a vertex and its neighbours, "+
			"or --columns to name the two ends", AdjacencyList)
	case overlap(second, third) >= enoughOverlap && (outside || countsUp(l.body, l.from) && len(second) < len(l.body)):
		return r.ambiguous(l, l.to, l.to+1)
	case len(second) <= 3 && len(third) >= 10 && overlap(first, third) >= enoughOverlap:
		return r.ambiguous(l, l.from, l.to+1)
	}
	return nil
}

// ambiguous shows the usual reading and another.
func (r *rowReader) ambiguous(l *layout, from, to int) error {
	show := func(from, to int) string {
		var edges []string
		for _, row := range l.body[:min(2, len(l.body))] {
			edges = append(edges, text.Quote(field(row.fields, from))+" -- "+text.Quote(field(row.fields, to)))
		}
		return fmt.Sprintf("--columns %d,%d gives %s, ...", from+1, to+1, strings.Join(edges, ", "))
	}
	return r.errorAt(l.body[0].line, "the columns of the edge are in doubt, so pass one of these, or other --columns:\n  %s\n  %s", show(l.from, l.to), show(from, to))
}
