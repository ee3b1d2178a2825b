package branchcut

// The schedule. It goes by work, never by a clock, so one thread and one seed give one result.
const (
	// Above denseVertices, the sparse program is the faster.
	denseVertices = 450
	// tableauMemory is how many bytes of tableaus the waiting nodes may keep.
	tableauMemory = 64 << 20
	// maxHeld bounds the vertices and edges of the graphs on one path of the search, for about 1 GB.
	maxHeld = 1 << 25

	// A round of cuts must close nodeProgress of the gap to earn another. With a sparse program, sparseNodeProgress will do.
	// At the root, rootPatience rounds may miss rootProgress.
	nodeProgress, sparseNodeProgress, rootProgress, rootPatience = 0.3, 0.15, 0.02, 2
	// A sparse program is always content with ampleGain of a vertex, and never with leastGain. Its root has cheap rounds, and asks only sparseProgress.
	sparseProgress, ampleGain, leastGain, sparsePatience = 0.004, 0.1, 1e-4, 5
	// Cuts of the kind {0,1/2} wait for plainRounds at the root, and come only from up to maxKnown cuts, whose square in bits they take.
	plainRounds, maxKnown = 3, 1 << 14
	// A search for a cycle reads firstReach arcs, and twice as many after a round in which less than one in fewCycles succeeded.
	// In a branch, whose graph may be denser, it reads an arc for each branchShare edges.
	firstReach, fewCycles, branchShare = 256, 4, 48
	// A round also grows so many whole trees of shortest paths. It adds no cut beyond maxEntries for each vertex and edge.
	// A tree that reads more than mostTreeSteps arcs for each cut is the last of its round. So that rounds stay short, a
	// round searches from no more roots than can read roundReach arcs for each edge, or leastRound in all.
	trees, maxEntries, mostTreeSteps, roundReach, leastRound = 8, 4, 20_000, 16, 1 << 23
	// Each idle thread searches too, if there are leastShard edges for it.
	leastShard = 256
	// A sparse program makes runs of sweeps, up to maxRuns, while horizon times the gain of one would close the gap.
	sweeps, maxRuns, horizon = 32, 5, 10
	// An entry of a sparse program takes entrySteps to sweep, and an arc arcSteps to search.
	entrySteps, arcSteps = 20, 20

	// While the gap is over wideGap vertices, the search goes best first, until the waiting nodes have maxWaiting vertices and edges. Each counts at least leastSize.
	wideGap, maxWaiting, leastSize = 3, 1 << 24, 1 << 11
	// Unless more than one vertex in fewFixed is forced by its reduced cost, to rebuild the graph costs more than it gains.
	fewFixed = 32
)
