package codec

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// Values says what to keep of each edge.
type Values int

const (
	noValues Values = iota
	_               // each row is an edge of weight 1
	signs
	weights
)

// A decimal is digits times ten to the exponent.
type decimal struct {
	digits   int64
	exponent int32
	line     int32
}

// parseDecimal reads a number exactly, if it has at most 18 significant digits.
func parseDecimal(field []byte) (d decimal, err error) {
	spelled := strings.ToLower(text.Plain(field))
	mantissa, power, scaled := strings.Cut(spelled, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	exponent, badPower := strconv.ParseInt(power, 10, 16)
	digits := strings.TrimRight(whole+fraction, "0")
	if d.exponent = int32(exponent) + int32(len(whole)-len(digits)); strings.Trim(digits, "+-") == "" {
		digits, d.exponent = "0", 0
	}
	d.digits, err = strconv.ParseInt(digits, 10, 60)
	switch {
	case !isNumber(field) || scaled && badPower != nil || errors.Is(err, strconv.ErrSyntax):
		return d, fmt.Errorf("%s is not a number", text.Quote(field))
	case err != nil:
		return d, fmt.Errorf("%s has too many digits to be exact: round it", text.Quote(field))
	}
	return d, nil
}

// scale turns decimals into integers, all by one power of ten, which it returns too.
func (s *source) scale(values []decimal) (scaled []int, decimals int, err error) {
	for _, d := range values {
		decimals = max(decimals, -int(d.exponent))
	}
	scaled = make([]int, len(values))
	total := int64(0)
	for i, d := range values {
		x := d.digits
		for power := decimals + int(d.exponent); power > 0 && x != 0 && max(x, -x) <= graph.MaxTotal; power-- {
			x *= 10
		}
		if total += max(x, -x); total > graph.MaxTotal {
			return nil, 0, s.errorAt(int(d.line), "with %s, the sum of the values passes %d and would not be exact: round them, or make them smaller",
				plural(decimals, "decimal", "decimals"), graph.MaxTotal)
		}
		scaled[i] = int(x)
	}
	return scaled, decimals, nil
}

// signOf returns 1 or -1 for the usual words, and 0 for any other.
func signOf(word []byte) int64 {
	switch {
	case text.Is(word, "+", "positive", "pos", "plus", "same", "friend", "friends", "ally", "allies", "alliance", "trust", "like",
		"activation", "activates", "activate", "activator", "stimulation", "up", "->"):
		return 1
	case text.Is(word, "-", "\u2212", "negative", "neg", "minus", "different", "enemy", "enemies", "foe", "rival", "hostile", "distrust", "dislike",
		"inhibition", "inhibits", "inhibit", "inhibitor", "repression", "represses", "repressor", "down", "-|"):
		return -1
	}
	return 0
}

// smallInteger is the short cut for a few digits, which a minus may precede.
func smallInteger(field []byte) (x int64, ok bool) {
	digits, negative := bytes.CutPrefix(field, []byte("-"))
	if x, ok = text.Count(digits); negative {
		x = -x
	}
	return x, ok && len(digits) < 10
}

// keepValue notes the weight or sign of the next edge, if the options ask for it.
func (b *builder) keepValue(value []byte) (err error) {
	if b.options.Values < signs {
		return nil
	}
	noun, d := [...]string{signs: "sign", weights: "weight"}[b.options.Values], decimal{}
	digits, whole := smallInteger(value)
	x, numeric := float64(digits), whole
	if !whole {
		x, numeric = text.Number(value)
	}
	if !numeric {
		d.digits = signOf(value)
	}
	switch {
	case len(value) == 0:
		err = fmt.Errorf("the edge has no %s", noun)
	case b.format == Parity && (!numeric || x != 0 && x != 1):
		err = fmt.Errorf("%s is no parity: 0 asks for the same side, and 1 for different sides", text.Quote(value))
	case b.format == Parity:
		d.digits = 1 - 2*int64(x)
	case d.digits != 0:
	case !numeric:
		err = fmt.Errorf("%s is no %s", text.Quote(value), noun)
	case b.options.Values == weights && whole:
		d.digits = digits
	case b.options.Values == weights:
		d, err = parseDecimal(value)
	case x == 1:
		d.digits = 1
	default: // Twice the sign, so that a column of 0 and 1 shows.
		d.digits = 2 * int64(cmp.Compare(x, 0))
	}
	if err != nil {
		return b.errorf("%w", err)
	}
	d.line = int32(min(b.Number, math.MaxInt32))
	b.values = append(b.values, d)
	return nil
}

// weigh gives the instance an edge for each row, and drops those of value 0 from the graph too.
func (b *builder) weigh(in *Instance) (err error) {
	edges := b.edges()
	values := slices.Repeat([]int{1}, len(edges))
	if b.options.Values >= signs {
		if values, in.Decimals, err = b.scale(b.values); err != nil {
			return err
		}
		if zero := slices.Index(values, 0); zero >= 0 && in.Decimals == 0 && b.options.Format == "" && slices.Min(values) == 0 && slices.Max(values) == 1 {
			return b.errorAt(int(b.values[zero].line), "all values are 0 or 1: pass --format %s if 0 asks for the same side and 1 for different sides, "+
				"or --format %s if 0 is no edge", Parity, b.format)
		}
	}
	in.Edges, b.chunk = make([]graph.WeightedEdge, 0, len(edges)), edges[:0]
	for i, e := range edges {
		if b.options.Values == signs {
			values[i] = cmp.Compare(values[i], 0)
		}
		if values[i] != 0 {
			in.Edges, b.chunk = append(in.Edges, graph.WeightedEdge{U: e.U, V: e.V, Weight: values[i]}), append(b.chunk, e)
		}
	}
	if isMirrored(in.Edges) {
		in.Edges = slices.DeleteFunc(in.Edges, func(e graph.WeightedEdge) bool { return e.U > e.V })
		b.warn(0, "every edge is listed from both ends, so each pair counts once")
	}
	return nil
}

// isMirrored reports whether there are edges that are no loops, and each has its own mirror image.
func isMirrored(edges []graph.WeightedEdge) bool {
	balance := 0
	for _, e := range edges {
		balance += cmp.Compare(e.U, e.V)
	}
	if balance != 0 {
		return false
	}
	var up, down []graph.WeightedEdge
	for _, e := range edges {
		if e.U < e.V {
			up = append(up, e)
		} else if e.U > e.V {
			down = append(down, graph.WeightedEdge{U: e.V, V: e.U, Weight: e.Weight})
		}
	}
	for _, half := range [][]graph.WeightedEdge{up, down} {
		slices.SortFunc(half, func(a, b graph.WeightedEdge) int {
			return cmp.Or(int(a.U-b.U), int(a.V-b.V), cmp.Compare(a.Weight, b.Weight))
		})
	}
	return len(up) > 0 && slices.Equal(up, down)
}

// valueRank says how well the name of a column or attribute fits the value that is wanted: 0 for not at all.
func (s *source) valueRank(name string) int {
	if len(s.options.Columns) == 3 {
		if name == s.options.Columns[2] {
			return 1
		}
		return 0
	}
	names := []string{"interaction", "effect", "score", "rating", "value", "cost", "sign", "weight"}
	if s.options.Values == signs {
		names[6], names[7] = "weight", "sign"
	}
	return slices.Index(names, strings.ToLower(name)) + 1
}

// An attribute is the best value that an edge has shown so far.
type attribute struct {
	rank  int
	value string
}

func (a *attribute) offer(rank int, value string) {
	if rank > a.rank {
		a.rank, a.value = rank, strings.TrimSpace(value)
	}
}
