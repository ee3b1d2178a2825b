// Package encode restates our problems as those
// that other solvers take: integer programs, vertex cover and clique.
package encode

import (
	"bufio"
	"io"
	"strconv"
)

// A variable is written as its letter, its vertex from 1, and its index if it has one: x7, y7_2.
type variable struct {
	letter byte
	vertex int32
	index  int32 // from 1, or 0 for none
}

func deleted(v int32) variable { return variable{letter: 'x', vertex: v} }

// A program streams a model in the LP format of CPLEX, which CBC, HiGHS, SCIP and
// Gurobi also read. It minimises the number of deleted vertices, and all its
// coefficients are 1 or -1. The buffer keeps the first write error for close.
type program struct {
	out      *bufio.Writer
	vertices int32
	rows     int
	terms    int // on the current line
}

// termsPerLine keeps lines within the 255 characters that some readers allow.
const termsPerLine = 10

func newProgram(w io.Writer, title string, vertices int) *program {
	// Readers refuse a model with no variable, so the empty graph gets an isolated vertex.
	p := &program{out: bufio.NewWriterSize(w, 1<<16), vertices: int32(max(vertices, 1))}
	p.text("\\ " + title + ". xN = 1 deletes the Nth vertex.\nMinimize\n size:")
	for v := range p.vertices {
		p.plus(deleted(v))
	}
	p.text("\nSubject To\n")
	return p
}

func (p *program) text(s string) {
	_, _ = p.out.WriteString(s)
	p.terms = 0
}

func (p *program) term(sign string, v variable) {
	if p.terms == termsPerLine {
		p.text("\n ")
	}
	p.terms++
	b := append(append(p.out.AvailableBuffer(), sign...), v.letter)
	b = strconv.AppendInt(b, int64(v.vertex)+1, 10)
	if v.index > 0 {
		b = strconv.AppendInt(append(b, '_'), int64(v.index), 10)
	}
	_, _ = p.out.Write(b)
}

func (p *program) plus(v variable) *program  { p.term(" + ", v); return p }
func (p *program) minus(v variable) *program { p.term(" - ", v); return p }

// is ends a row with a relation and a right-hand side, such as "<= 1".
func (p *program) is(bound string) {
	p.text(" " + bound + "\n")
	p.rows++
}

// close declares the deletions and the given variables binary. All others are non-negative reals.
func (p *program) close(binaries []variable) error {
	if p.rows == 0 {
		p.plus(deleted(0)).is(">= 0") // nor do readers take a model with no row
	}
	p.text("Binaries\n")
	for v := range p.vertices {
		p.term(" ", deleted(v))
	}
	for _, v := range binaries {
		p.term(" ", v)
	}
	p.text("\nEnd\n")
	return p.out.Flush()
}
