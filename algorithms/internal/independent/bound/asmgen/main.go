// Asmgen writes the assembly of package bound.
//
// Each routine mirrors the Go function of the same name, for subgraphs of 1 to
// 4 words. The Go function is the definition; the tests compare the two.
package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
)

// A generator emits routines for one width of set and one width of vector.
type generator struct {
	*build.Context
	tables
	words int // in a set
	lanes int // bytes in a vector: 32 for AVX2, 64 for AVX-512
}

func main() {
	flags := flag.NewFlagSet("asmgen", flag.ExitOnError)
	options := build.NewFlags(flags)
	_ = flags.Parse(os.Args[1:]) // It exits on an error.
	g := generator{Context: build.NewContext()}
	g.ConstraintExpr("!purego")
	g.declareTables()
	widths := []int{1, 2, 3, 4}
	for _, g.lanes = range []int{32, 64} {
		g.gather()
		for _, g.words = range widths {
			g.peel()
			g.cover()
		}
	}
	for _, g.words = range widths {
		g.refute()
	}
	config := options.Config()
	config.Passes = slices.Insert(config.Passes, 0, pass.Interface(pass.Func(func(file *ir.File) error {
		file.Includes = append(file.Includes, "go_asm.h")
		return nil
	})))
	os.Exit(build.Main(config, g.Context))
}

func (g *generator) avx512() bool { return g.lanes == 64 }

func (g *generator) isa() string {
	if g.avx512() {
		return "AVX512"
	}
	return "AVX2"
}

func (g *generator) function(signature, format string, args ...any) {
	g.Function(fmt.Sprintf(format, args...))
	// The structs are opaque here, and any pointer has the same layout.
	g.SignatureExpr(strings.NewReplacer("*Bounder", "*byte", "*prover", "*byte").Replace(signature))
}

// argument loads a parameter of the current function.
func (g *generator) argument(name string) reg.GPVirtual {
	r := g.GP64()
	g.Load(g.Param(name), r)
	return r
}

// field addresses a struct field by its name in go_asm.h. For a slice or a
// matrix, that is the pointer to the elements.
func field(base reg.Register, name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: name}, Base: base}
}

// load copies a word to a new register.
func (g *generator) load(from operand.Op) reg.GPVirtual {
	r := g.GP64()
	g.MOVQ(from, r)
	return r
}

// load16 copies an element of a []uint16 to a new register.
func (g *generator) load16(slice operand.Op, index reg.Register) reg.GPVirtual {
	r := g.load(slice)
	g.MOVWQZX(element(r, index, 2), r)
	return r
}

func (g *generator) zero() reg.GPVirtual {
	r := g.GP64()
	g.XORL(r.As32(), r.As32())
	return r
}

func element(base, index reg.Register, size uint8) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: size}
}

func label(name string) operand.LabelRef { return operand.LabelRef(name) }

func imm(value int) operand.Constant { return operand.Imm(uint64(value)) }

// imm32 is for instructions that would extend the sign of a byte.
func imm32(value int) operand.Constant { return operand.U32(value) }
