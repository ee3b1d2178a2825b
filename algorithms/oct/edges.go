package oct

import (
	"context"
	"errors"
	"io"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/balance"
	"github.com/graphsep/graphsep/algorithms/graph"
)

// SolveEdges returns a cheapest set of edges, by their indices, without which g is bipartite.
// An edge of negative weight asks for the same side instead. That is Max-Cut: the
// greatest cut is the sum of the positive weights, less the cost. It takes neither Costs nor Keep.
func SolveEdges(ctx context.Context, g graph.Weighted, options algorithms.Options) (algorithms.Result, error) {
	return balance.SolveEdges(ctx, g.Negated(), options)
}

// WriteEdgeModel writes the model that SolveEdges does for a proof.
func WriteEdgeModel(w io.Writer, g graph.Weighted) error {
	return balance.WriteEdgeModel(w, g.Negated())
}

// VerifyEdges is Verify for SolveEdges.
func VerifyEdges(g graph.Weighted, solution []int32) (sides []int8, err error) {
	sides, err = balance.VerifyEdges(g.Negated(), solution)
	if odd, ok := errors.AsType[*balance.CycleError](err); ok {
		return nil, &OddCycleError{odd.Cycle}
	}
	return sides, err
}
