package codec

import (
	"math"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// mergeSpellings reads the likes of 1500.0 and 1.5E+03 as 1500, if some vertices
// are plain numbers and all others are spelled so. No other spelling is safe:
// 1.500 may be either of two numbers.
func (r *edgeReader) mergeSpellings() {
	if len(r.names) == 0 || r.options.Format != "" {
		return
	}
	var numbers []int32
	for _, name := range r.names {
		number, ok := spelledNumber(name)
		if !ok || number < 0 || !strings.HasSuffix(name, ".0") && !strings.Contains(strings.ToUpper(name), "E+") {
			return
		}
		numbers = append(numbers, number)
	}
	edges := r.edges()
	if !slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.U >= 0 || e.V >= 0 }) {
		return
	}
	plain := func(key int32) int32 {
		if key < 0 {
			return numbers[^key]
		}
		return key
	}
	for i, e := range edges {
		edges[i] = graph.Edge{U: plain(e.U), V: plain(e.V)}
	}
	for i, key := range r.isolated {
		r.isolated[i] = plain(key)
	}
	r.warn(r.nameLine, "read %q as %d, and its like as whole numbers; pass --format %s to keep them as names", r.names[0], numbers[0], Edges)
	r.top, r.dictionary, r.nameLine = max(r.top, slices.Max(numbers)), dictionary{}, 0
}

// checkSpellings looks for one number in two spellings, which would split its vertex:
// spreadsheets and pandas turn 1500 into 1500.0, 1,500 or 1.5E+03.
func (r *edgeReader) checkSpellings(numbers []int32) error {
	if len(numbers) == 0 || r.options.Format != "" {
		return nil
	}
	warned := false
	for _, name := range r.names {
		id, ok := spelledNumber(name)
		if _, found := slices.BinarySearch(numbers, id); !ok || !found {
			continue
		}
		if !isCount([]byte(name)) {
			return r.errorAt(0, "%q and \"%d\" may be one vertex or two: spell them alike, or pass --format %s to keep both", name, id, Edges)
		}
		if !warned { // leading zeros are common in names
			r.warn(0, "read %q and \"%d\" as two vertices", name, id)
			warned = true
		}
	}
	return nil
}

func spelledNumber(name string) (int32, bool) {
	if first := name[0]; first-'0' > 9 && first != '+' && first != "０"[0] {
		return 0, false
	}
	name = strings.Map(func(r rune) rune {
		if r >= '０' && r <= '９' {
			return r - '０' + '0'
		}
		return r
	}, name)
	if i := strings.LastIndexAny(name, ",. '"); i >= 0 && len(name)-i == len(",500") && isCount([]byte(name[i+1:])) && name[0] != '0' {
		name = strings.ReplaceAll(name, name[i:i+1], "")
	}
	x, ok := text.Number([]byte(name))
	return int32(x), ok && x == math.Trunc(x) && x < math.MaxInt32 && !strings.ContainsAny(name, "_xX")
}
