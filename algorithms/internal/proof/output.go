// Package proof writes what VeriPB 3 needs to confirm a lower bound: a model of the instance, which is trusted,
// and a proof, which is not. See Bogaerts, Gocht, McCreesh and Nordström, "Certified Dominance and Symmetry Breaking
// for Combinatorial Optimisation", 2023.
//
// Both files hold rows, which are linear inequalities on variables that are 0 or 1. A proof has four kinds of step:
//
//	rup  a clause whose negation fails by unit propagation
//	pol  a sum of multiples of earlier rows, maybe divided and rounded up
//	red  a row that defines a fresh variable
//	pbc  a row whose negation fails by the steps of a subproof, which are then forgotten
//
// The proof follows the search. Each graph of the search is an Instance, and the one thing to be proved of it is a
// lemma: if the decisions above it hold, its cost is at least so much. An engine that raises a bound says how that
// lemma would be written, and it is written only once the search has left the graph for good.
//
// No row is ever written for an edge of a reduced graph. The rules define their variables so that unit propagation
// crosses such an edge as it does one of the input, and so a lemma can be written from the graph alone.
//
// Nothing here is trusted but model.go. A fault elsewhere gives a proof that is rejected.
package proof

import (
	"io"
	"math/bits"
	"strconv"
)

// A Lit is a variable, numbered from 1, or the negation of one.
type Lit int

// Not returns the negation.
func (l Lit) Not() Lit { return -l }

// If returns l if the condition holds, and else its negation.
func (l Lit) If(condition bool) Lit {
	if condition {
		return l
	}
	return -l
}

// A Term is a multiple of a literal.
type Term struct {
	Factor int
	Lit    Lit
}

// A Row is the number of a row of the model or the proof. The zero value stands for one that says nothing.
type Row int

// A Multiple is a row times a factor that is not negative.
type Multiple struct {
	Factor int
	Row    Row
}

// A Sum is rows to be added up.
type Sum []Multiple

// flushBytes is how much text is held before it is written.
const flushBytes = 1 << 18

// An output is a file that is being written, and the count of the rows in both files so far.
type output struct {
	variables
	w      io.Writer
	buffer []byte
	last   Row
	// err is the first error of w, at which failed is called. Nothing is written after it.
	err    error
	failed func()
}

func (o *output) flush() error {
	if o.err == nil {
		if _, o.err = o.w.Write(o.buffer); o.err != nil && o.failed != nil {
			o.failed()
		}
	}
	o.buffer = o.buffer[:0]
	return o.err
}

func (o *output) text(s string) {
	if o.buffer = append(o.buffer, s...); len(o.buffer) > flushBytes {
		_ = o.flush() // The last flush returns the error.
	}
}

// number writes a number and a space, and literal likewise.
func (o *output) number(n int) { o.buffer = append(strconv.AppendInt(o.buffer, int64(n), 10), ' ') }

func (o *output) literal(l Lit) {
	if l < 0 {
		o.buffer, l = append(o.buffer, '~'), -l
	}
	o.buffer = o.appendName(o.buffer, l)
	o.text(" ")
}

// ones writes the sum of some literals.
func (o *output) ones(lits []Lit) {
	for _, l := range lits {
		o.buffer = append(o.buffer, "1 "...)
		o.literal(l)
	}
}

func (o *output) terms(terms []Term) {
	for _, t := range terms {
		if t.Factor != 0 {
			o.number(t.Factor)
			o.literal(t.Lit)
		}
	}
}

// sum writes a sum in reverse Polish notation, as a balanced tree: one from left to right takes quadratic time to check.
func (o *output) sum(sum Sum) {
	count := uint(0)
	for _, m := range sum {
		if m.Row == 0 || m.Factor == 0 {
			continue
		}
		o.number(int(m.Row))
		if m.Factor > 1 {
			o.number(m.Factor)
			o.text("* ")
		}
		count++
		for range bits.TrailingZeros(count) {
			o.text("+ ")
		}
	}
	for range bits.OnesCount(count) - 1 {
		o.text("+ ")
	}
}

// variables numbers and names them: first the deletions, then the values of each vertex, and then the fresh ones.
type variables struct {
	deletions, vertices, values int
	// bySides says that a vertex has one variable, for its side, in place of one for each value.
	bySides bool
}

// Deletion returns the variable that deletes a vertex of the input, or an edge if the problem deletes those.
func (vs *variables) Deletion(i int32) Lit { return Lit(1 + int(i)) }

// HasValue returns the variable that says that a vertex of the input is kept, and has a value.
func (vs *variables) HasValue(v, value int32) Lit {
	return Lit(1 + vs.deletions + int(v)*vs.values + int(value))
}

// Values returns the number of values that a vertex has in the model.
func (vs *variables) Values() int32 { return int32(vs.values) }

func (vs *variables) appendName(text []byte, variable Lit) []byte {
	i := int(variable) - 1 - vs.deletions
	switch {
	case i < 0:
		return strconv.AppendInt(append(text, 'd'), int64(variable), 10)
	case i >= vs.vertices*vs.values:
		return strconv.AppendInt(append(text, 't'), int64(i-vs.vertices*vs.values), 10)
	case vs.bySides:
		return strconv.AppendInt(append(text, 's'), int64(1+i), 10)
	}
	text = strconv.AppendInt(append(text, 'x'), int64(1+i/vs.values), 10)
	return strconv.AppendInt(append(text, '_'), int64(1+i%vs.values), 10)
}
