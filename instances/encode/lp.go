// Package encode restates our problems as those
// that other solvers take: integer programs, cost function networks, vertex cover and clique.
package encode

import (
	"bufio"
	"io"
	"strconv"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A variable is written as its letter, its vertex from 1, and its index if it has one: x7, y7_2.
type variable struct {
	letter byte
	vertex int32
	index  int32 // from 1, or 0 for none
}

func deleted(v int32) variable { return variable{letter: 'x', vertex: v} }

// A program streams a model in the LP format of CPLEX, which CBC, HiGHS, SCIP and
// Gurobi also read. It minimises the cost of the deletions, and the
// coefficients of its rows are 1 or -1. The buffer keeps the first write error for close.
type program struct {
	out      *bufio.Writer
	vertices int32
	rows     int
	terms    int // on the current line
}

// termsPerLine keeps lines within the 255 characters that some readers allow.
const termsPerLine = 10

// An Objective says what each deletion costs, and which are not allowed. The zero value counts them.
type Objective struct {
	Costs graph.Costs
	Keep  []int32
}

func (o Objective) newProgram(w io.Writer, title, noun string, vertices int) *program {
	// Readers refuse a model with no variable, so the empty graph gets an isolated vertex.
	p := &program{out: bufio.NewWriterSize(w, 1<<16), vertices: int32(max(vertices, 1))}
	p.text("\\ " + title + ". xN = 1 deletes the Nth " + noun + ".\nMinimize\n size:")
	for v := range p.vertices {
		if len(o.Costs) == 0 {
			p.plus(deleted(v))
			continue
		}
		p.term(" + "+strconv.Itoa(o.Costs[v])+" ", deleted(v))
		p.terms++ // A term with a cost counts twice towards the length of a line.
	}
	p.text("\nSubject To\n")
	for _, v := range o.Keep {
		p.plus(deleted(v)).is("= 0")
	}
	return p
}

func (p *program) text(s string) {
	_, _ = p.out.WriteString(s)
	p.terms = 0
}

func (p *program) term(sign string, v variable) {
	if p.terms >= termsPerLine {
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
