package cuts

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

const (
	// maxSlack is the most slack that the parts of a zero-half cut may have together.
	maxSlack = 0.8
	// integral is the distance from 0 or 1 within which a variable counts as there.
	integral = 1e-6
)

// A sum is a set of cuts, added modulo two.
type sum struct {
	// bits has the fractional variables of odd weight, and then the cuts in the set.
	bits  bitset.Set
	odd   bool // whether the need is odd, once the variables above a half are taken as 1
	slack float64
	pivot bool
}

// ZeroHalf returns up to limit violated cuts that follow from the known ones (Caprara and Fischetti,
// "{0,1/2}-Chvátal-Gomory Cuts", 1996). If some cuts and bounds add up to Σ a(v) x(v) ≥ b with every a(v) even and
// b odd, then every solution in integers has
//
//	Σ a(v)/2 · x(v) ≥ (b + 1) / 2.
//
// The point x violates this by (1 - s) / 2, where s is its slack in the sum. Odd cycles of triangles or of double
// edges are examples.
//
// The paper separates special cases exactly. This is a heuristic for any cuts: Gaussian elimination modulo two
// looks for sums of little slack whose weights are even where x is fractional.
//
// It notes the parts of each cut in the lineage, unless that is nil.
func ZeroHalf(known []Cut, x []float64, limit int, lineage *Lineage) []Cut {
	fractional := sets.Where(len(x), func(v int32) bool { return x[v] > integral && x[v] < 1-integral })
	// Making the weight of a variable even costs its distance from the nearer bound.
	distance := func(v int32) float64 { return min(x[v], 1-x[v]) }
	slices.SortFunc(fractional, func(u, v int32) int { return cmp.Compare(distance(v), distance(u)) })
	known = slices.DeleteFunc(slices.Clone(known), func(c Cut) bool { return c.Slack(x) > maxSlack/2 })
	slices.SortStableFunc(known, func(a, b Cut) int { return len(a.Terms) - len(b.Terms) })
	sums, words := parities(known, x, fractional)

	type candidate struct {
		chosen bitset.Set
		depth  float64 // estimated
	}
	var candidates []candidate
	try := func(s *sum) {
		loss := s.slack
		for w := 0; w < words && s.odd && loss < maxSlack; w++ {
			for set := s.bits[w]; set != 0 && loss < maxSlack; set &= set - 1 {
				loss += distance(fractional[64*w+bits.TrailingZeros64(set)])
			}
		}
		if s.odd && loss < maxSlack && len(candidates) < 32*limit {
			chosen := slices.Clone(s.bits[words:])
			candidates = append(candidates, candidate{chosen, (1 - loss) * (1 - loss) / float64(chosen.Common(chosen))})
		}
	}
	var holders []*sum
	for column := range fractional {
		var pivot *sum
		holders = holders[:0]
		for i := range sums {
			if s := &sums[i]; s.bits.Has(column) && s.slack < maxSlack {
				holders = append(holders, s)
				if !s.pivot && (pivot == nil || s.slack < pivot.slack-integral) {
					pivot = s
				}
			}
		}
		if pivot == nil {
			continue
		}
		pivot.pivot = true
		for _, s := range holders {
			if !s.pivot {
				for w, word := range pivot.bits {
					s.bits[w] ^= word
				}
				s.odd, s.slack = s.odd != pivot.odd, s.slack+pivot.slack
				try(s)
			}
		}
	}

	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.depth, a.depth) })
	var found []Cut
	weights := make([]int32, len(x))
	for _, c := range candidates[:min(len(candidates), limit)] {
		if cut := halve(known, c.chosen, x, weights); cut.Slack(x) < -minViolation {
			found = append(found, cut)
			lineage.add(cut, known, c.chosen)
		}
	}
	return found
}

// parities returns each cut as a sum, and the number of words that the variables take.
func parities(known []Cut, x []float64, fractional []int32) (sums []sum, words int) {
	column := make([]int, len(x))
	for i, v := range fractional {
		column[v] = i + 1
	}
	words = bitset.Words(len(fractional))
	width := words + bitset.Words(len(known))
	store := make([]uint64, width*len(known))
	sums = make([]sum, len(known))
	for i, cut := range known {
		s := sum{bits: store[i*width:][:width], odd: cut.Need%2 != 0, slack: max(cut.Slack(x), 0)}
		s.bits[words:].Add(i)
		for _, t := range cut.Terms {
			if t.Weight%2 != 0 {
				s.odd = s.odd != (x[t.Vertex] > 0.5)
				if c := column[t.Vertex] - 1; c >= 0 {
					s.bits.Add(c)
				}
			}
		}
		sums[i] = s
	}
	return sums, words
}

// halve adds up the chosen cuts, makes each weight even by adding x >= 0 or
// -x >= -1, and divides by two. It borrows weights, which is zero before and after.
func halve(known []Cut, chosen bitset.Set, x []float64, weights []int32) Cut {
	var cut Cut
	for i := range chosen.All {
		part := known[i]
		cut.Need += part.Need
		for _, t := range part.Terms {
			if weights[t.Vertex] == 0 {
				cut.Terms = append(cut.Terms, t)
			}
			weights[t.Vertex] += t.Weight
		}
	}
	terms := cut.Terms[:0]
	for _, t := range cut.Terms {
		weight := weights[t.Vertex]
		weights[t.Vertex] = 0
		if weight%2 != 0 && x[t.Vertex] > 0.5 {
			weight--
			cut.Need--
		}
		if weight > maxWeight {
			cut.Need = -1 << 30
		}
		if weight > 0 {
			terms = append(terms, Term{t.Vertex, (weight + 1) / 2})
		}
	}
	return Cut{terms, (max(cut.Need, 0) + 1) / 2}
}

// maxWeight keeps cuts of cuts from growing without bound: a sum with a greater
// weight is given no need, so that nothing violates it.
const maxWeight = 16
