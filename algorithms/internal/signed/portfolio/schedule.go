package portfolio

import (
	"math"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// The schedule. Time is counted in steps of about a quarter of a nanosecond's
// arithmetic, never read from a clock, so one thread and one seed give one result.
const (
	millisecond = 1 << 22
	unlimited   = math.MaxInt

	// What it costs to compute an entry of a table, to take a step of package
	// relax, and to anneal an edge at a deleted vertex.
	entrySteps, relaxSteps, sweepSteps = 8, 40, 12
	// passSteps, for each vertex and edge, pay for a few passes over a graph.
	passSteps = 1000

	// Above largeEdges, reducing takes long enough to want an answer beforehand,
	// and the graph no longer fits the cache, so the order of its vertices matters.
	largeEdges = 100_000
	// Up to bitsetsFirst vertices, the bitset search often ends before another engine has
	// begun. From denseDegree and denseEdges for each vertex, even the rules are not worth trying.
	bitsetsFirst, denseDegree, denseEdges = 128, 4, 8

	// Up to smallBlock vertices, tables and annealing have a first turn before the others.
	// A larger block gives annealing the share of branch and cut, until annealingPatience turns in a row fail.
	smallBlock, annealingPatience = 1000, 3

	// Tables of easyWork entries, and easyWorkPerVertex more, cost no more than a
	// round of the rules. Beyond maxWork, they would not fit the memory.
	easyWork, easyWorkPerVertex = 3 << 14, 1536
	maxWork, maxWorkPerVertex   = 3 << 27, 768

	// The first round over several blocks gives each blockSteps. Within branch and cut, a block gets nodeBlockSteps.
	blockSteps, nodeBlockSteps = 256 * millisecond, 64 * millisecond
	// With more than manyBlocks, a large graph gets bounds of the whole before that round.
	manyBlocks = 8
	// firstRound is the effort of the first round of the engines on one block.
	firstRound = 2 * millisecond
	// firstSweeps polish the first transversal. More than maxAnnealers would add memory and little else.
	firstSweeps, maxAnnealers = 8, 8
	// A turn of the bitset search has at least leastNodes, and doubles up to mostNodes.
	leastNodes, mostNodes = 400, 1 << 17

	// Branch and cut is the likelier engine where the gap is at most one in
	// narrowGap vertices, and hopeless above one in wideGap. The bitset search is
	// unlikely above bitsetsSlow vertices, and hopeless above bitsetsHopeless.
	narrowGap, wideGap           = 20, 11
	bitsetsSlow, bitsetsHopeless = 150, 300
)

// shares divide the effort of a round, to give the turn of each engine.
type shares struct{ cuts, bitsets, others int }

// sharesFor favours the likelier engine. The tree of the branch and cut is exponential
// in the gap that the relaxation leaves, and that of the bitset search in the vertices.
func sharesFor(n, gap int) shares {
	switch tight := narrowGap*gap <= n; {
	case !tight && n > bitsetsHopeless:
		return shares{cuts: 2, bitsets: 4, others: 1} // only the bounds are in reach
	case n > bitsetsHopeless:
		return shares{cuts: 1, bitsets: 64, others: 8}
	case tight && n > bitsetsSlow:
		return shares{cuts: 1, bitsets: 8, others: 8}
	case tight:
		return shares{cuts: 1, bitsets: 1, others: 8}
	case wideGap*gap <= n:
		return shares{cuts: 4, bitsets: 1, others: 16}
	}
	return shares{cuts: 64, bitsets: 1, others: 64}
}

// cutRoundSteps estimates the first round of cuts on n vertices.
func cutRoundSteps(n int) int { return 200 * n * min(n, 100) }

// nodeSteps estimates one node of the bitset search.
func nodeSteps(g *signed.Graph) int {
	steps := 1000 + 2*g.N()*g.N()
	if g.Costs != nil {
		steps *= 4
	}
	return steps
}

// grow doubles an effort, short of overflow.
func grow(steps int) int { return 2 * min(steps, unlimited/4) }
