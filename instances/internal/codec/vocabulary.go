package codec

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A Vocabulary holds the names of N vertices or variables. They count from 1 if Names is nil.
type Vocabulary struct {
	Noun           string
	N              int
	Names, Aliases []string
}

// shared marks an alias or a number that several vertices have.
const shared = -1

// Finder returns a function that finds a vertex by its name; or else by its alias, or
// by the number that its name spells, if no other vertex has that.
func (v Vocabulary) Finder() func(name string) (int32, error) { return v.finder(v.lookUp()) }

func (v Vocabulary) finder(lookUp func(name string) (int32, bool)) func(name string) (int32, error) {
	return func(name string) (int32, error) {
		switch i, found := lookUp(name); {
		case i == shared:
			return 0, fmt.Errorf("more than one %s is called %s: use its id", v.Noun, text.Quote([]byte(name)))
		case !found:
			return 0, fmt.Errorf("no %s is named %s%s", v.Noun, text.Quote([]byte(name)), v.suggest(name))
		default:
			return i, nil
		}
	}
}

func (v Vocabulary) lookUp() func(name string) (int32, bool) {
	index, others := make(map[string]int32, len(v.Names)), map[string]int32{}
	also := func(name string, i int) {
		if other, taken := others[name]; taken && other != int32(i) {
			i = shared
		}
		others[name] = int32(i)
	}
	for i, name := range v.Names {
		if whole, pointed := strings.CutSuffix(name, ".0"); pointed && isCount([]byte(whole)) {
			also(whole, i)
		}
		index[name] = int32(i)
	}
	for i, alias := range v.Aliases {
		if alias != "" {
			also(alias, i)
		}
	}
	return func(name string) (int32, bool) {
		name = norm.NFC.String(name)
		if i, ok := index[name]; ok {
			return i, true
		}
		if id, ok := text.Count([]byte(name)); ok && v.Names == nil && id > 0 && id <= int64(v.N) {
			return int32(id - 1), true
		}
		i, ok := others[name]
		return i, ok
	}
}

// suggest offers the names that are nearest to an unknown one, but for case and accents.
func (v Vocabulary) suggest(name string) string {
	const most = 3
	if v.Names == nil {
		return fmt.Sprintf(": they count from 1 to %d", v.N)
	}
	plain := func(s string) []rune {
		return slices.DeleteFunc([]rune(strings.ToLower(norm.NFD.String(s))), func(r rune) bool { return unicode.Is(unicode.Mn, r) })
	}
	wanted := plain(name)
	nearest, near := min(len(wanted)/3, 2), []string(nil)
	for _, known := range slices.Concat(v.Names, v.Aliases) {
		if len(known) > 4*len(name)+8 || len(name) > 200 || known == "" {
			continue
		}
		letters := plain(known)
		distance := editDistance(wanted, letters)
		if len(wanted) > 3 && strings.Contains(string(letters), string(wanted)) {
			distance = min(distance, 1)
		}
		if distance < nearest {
			nearest, near = distance, nil
		}
		if distance == nearest && len(near) < most {
			near = append(near, text.Quote([]byte(known)))
		}
	}
	if near == nil {
		return ""
	}
	return ": did you mean " + strings.Join(near, " or ") + "?"
}

// editDistance counts the letters to insert, delete or replace; two that swap count once.
func editDistance(a, b []rune) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = 1 + min(above[j], above[j+1], row[j])
			if a[i] == b[j] {
				row[j+1] = above[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// reviewNames warns of names that may stand for a missing value, or for the same vertex as another.
func (s *source) reviewNames(names []string) {
	capitals := false
	for _, name := range names {
		if len(name) <= len("<NA>") && slices.Contains([]string{"NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "null", "NULL", "None"}, name) {
			s.warn(0, "read %q as a vertex, though it may be a missing value", name)
		}
		for i := 0; i < len(name) && !capitals; i++ {
			capitals = name[i]-'A' < 26 || name[i] >= utf8.RuneSelf
		}
	}
	if !capitals {
		return
	}
	// A table of the names by a hash that ignores case. Each slot holds a hash and an index from 1.
	slots := make([]slot, 2<<bits.Len(uint(len(names))))
	for i, name := range names {
		hash := uint32(0)
		for _, r := range name {
			if r >= utf8.RuneSelf {
				r = unicode.ToLower(r)
			}
			hash = (bits.RotateLeft32(hash, 13) ^ uint32(r|' ')) * 0x9e3779b1
		}
		at := int(bits.Reverse32(hash)) & (len(slots) - 1)
		for ; slots[at].place > 0; at = (at + 1) & (len(slots) - 1) {
			if slots[at].hash == hash && strings.EqualFold(names[slots[at].place-1], name) {
				s.warn(0, "read %q and %q as two vertices, though they differ only in case", names[slots[at].place-1], name)
				return
			}
		}
		slots[at] = slot{hash, int32(i + 1)}
	}
}
