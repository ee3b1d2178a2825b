package codec

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// plainHeading drops case and punctuation, and a last word such as "id".
func plainHeading(heading []byte) string {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-.:#()", r) {
			return -1
		}
		return r
	}, strings.ToLower(string(heading)))
	for _, noun := range []string{"id", "name", "node", "vertex"} {
		name = strings.TrimSuffix(name, noun)
	}
	return name
}

// endColumns finds the usual headings of an edge's two ends.
func endColumns(headings [][]byte) (from, to int, ok bool) {
	plain := make([]string, min(len(headings), 100))
	for i := range plain {
		plain[i] = plainHeading(headings[i])
	}
	for _, pair := range [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
		{"source", "destination"}, {"origin", "destination"}, {"origin", "dest"}, {"start", "end"}, {"tail", "head"},
		{"node1", "node2"}, {"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"v1", "v2"}, {"u", "v"},
	} {
		// Start and end are also times, unless they come first.
		if from, to = slices.Index(plain, pair[0]), slices.Index(plain, pair[1]); from >= 0 && to >= 0 && (pair[0] != "start" || from < 2) {
			return from, to, true
		}
	}
	return 0, 1, false
}

// stem returns a heading without the digits, or the one letter, that tell its two columns apart.
func stem(heading []byte) string {
	name := plainHeading(heading)
	if trimmed := strings.TrimRight(name, "0123456789"); trimmed != name || name == "" {
		return trimmed
	}
	return name[:len(name)-1]
}

// pairedColumns finds the first two headings that may be those of the ends, but may as well be names or attributes.
func pairedColumns(headings [][]byte) (from, to int, ok bool) {
	headings = headings[:min(len(headings), 100)]
	for i, a := range headings {
		for j := i + 1; j < len(headings); j++ {
			first, second := plainHeading(a), plainHeading(headings[j])
			root := stem(a)
			if len(root) > 2 && root == stem(headings[j]) && slices.Contains([]string{"12", "01", "ab", "ij", "xy"}, first[len(root):]+second[len(root):]) ||
				strings.Contains(first, "source") && strings.Replace(first, "source", "target", 1) == second ||
				strings.HasPrefix(first, "from") && "to"+first[len("from"):] == second ||
				slices.Contains([]string{"home away", "sender receiver", "sender recipient", "parent child", "child parent", "winner loser", "bait prey",
					"regulator target", "tf target", "ego alter", "follower followee", "citing cited", "subject object", "i j"}, first+" "+second) {
				return i, j, true
			}
		}
	}
	return 0, 1, false
}

// indexOf finds a heading as it is spelled, or else in any letter case.
func indexOf(headings [][]byte, name string) int {
	name = norm.NFC.String(name)
	if i := slices.IndexFunc(headings, func(h []byte) bool { return string(h) == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(headings, func(h []byte) bool { return strings.EqualFold(string(h), name) })
}

// isDate reports the likes of 2020-01-31, 31.1.2020, 1/31/20 and 12:30, whatever follows.
func isDate(field []byte) bool {
	end := bytes.IndexFunc(field, func(r rune) bool { return !strings.ContainsRune("0123456789-/.:", r) })
	if end >= 0 {
		field = field[:end]
	}
	for _, separator := range []string{"-", "/", ".", ":"} {
		parts := bytes.Split(field, []byte(separator))
		if allCounts(parts) && (len(parts) == 3 && len(parts[1]) < 3 && len(parts[0])+len(parts[2]) > 3 || len(parts) == 2 && separator == ":" && len(parts[1]) == 2 && len(parts[0]) < 3) {
			return true
		}
	}
	return false
}

func isPaired(headings [][]byte) bool {
	_, _, paired := pairedColumns(headings)
	return paired
}
