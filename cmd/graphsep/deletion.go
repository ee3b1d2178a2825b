package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"math/big"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
)

// deletion holds the flags that say what may be deleted, and at what cost.
type deletion struct {
	target, costs, keep string
	weighted            bool
}

const deleteEdges = "edges"

// registerDeletion declares those flags. The command must call chooseProblem before load.
func (f *inputFlags) registerDeletion(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.costs, "costs", "", "a `FILE` with rows of a name and its cost; a vertex that is not listed costs 1")
	cmd.Flags().StringVar(&f.keep, "keep", "", "vertices that may not be deleted: `a,b,c` or @FILE")
	if !f.problem.Constraints {
		f.target = "vertices"
		choiceFlag(cmd, &f.target, "delete", "what to delete", f.target, deleteEdges)
		cmd.Flags().BoolVar(&f.weighted, "weighted", false, "an edge costs the absolute value of its weight, not 1")
	}
}

// chooseProblem turns to the problem that deletes edges, if the flags ask for that.
func (f *inputFlags) chooseProblem() error {
	if f.target == deleteEdges {
		f.problem = cmp.Or(f.problem.ByEdges(), f.problem)
	}
	switch edges := f.problem.DeletesEdges(); {
	case edges && f.costs+f.keep != "":
		return usagef("--costs and --keep are for deleting vertices: with --weighted, an edge costs its weight")
	case !edges && (f.weighted || f.target == deleteEdges):
		return usagef("--weighted needs --delete edges, and a problem that can: vertices take --costs")
	}
	return nil
}

// priced reports whether a deletion may cost other than 1.
func (d deletion) priced() bool { return d.weighted || d.costs != "" }

// price gives the instance its costs and kept vertices.
func (f *inputFlags) price(ctx context.Context, cmd *cobra.Command, in *instances.Instance) (err error) {
	if f.costs != "" {
		_, err = readInput(ctx, cmd, f.costs, func(r io.Reader, name string, warn func(string)) (none struct{}, err error) {
			return none, in.ReadCosts(r, name, instances.ReadOptions{Warn: warn})
		})
	}
	if err == nil && f.keep != "" {
		in.Keep, err = readList(ctx, cmd, in, "--keep", f.keep)
	}
	return err
}

// A budget is the flag -k: a cost, which may have decimals.
type budget struct{ big.Rat }

func (b *budget) String() string { return b.RatString() }
func (b *budget) Type() string   { return "int" }

func (b *budget) Set(word string) error {
	if x, err := strconv.ParseFloat(word, 64); err != nil || x != 0 && math.Abs(math.Log10(math.Abs(x))) > 30 {
		return errors.New("use a number")
	}
	if _, ok := b.SetString(word); !ok {
		return errors.New("use a number")
	}
	return nil
}

// scaled returns the budget in the unit of an instance's costs, rounded down.
func (b *budget) scaled(in *instances.Instance) int {
	x := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(in.Decimals)), nil)
	if x.Div(x.Mul(x, b.Num()), b.Denom()); x.Cmp(big.NewInt(graph.MaxTotal)) > 0 {
		return graph.MaxTotal
	}
	return int(x.Int64())
}
