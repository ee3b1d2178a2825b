package frustration

// The schedule. It goes by work, never by a clock, so one thread and one seed give one result.
const (
	// A block of up to smallBlock vertices gets tables of easyWork for each. One of the input gets maxWork, which fits the memory.
	smallBlock, easyWork, maxWork = 60, 512, 3 << 27
	// A round searches for cycles, reading at most separationShare arcs for each entry of the program, and makes roundSweeps.
	separationShare, roundSweeps = 40, 8
	// stride is that of the linear program.
	stride = 4
	// The search through one edge reads firstReach arcs, and twice as many after a round in which less than one in fewCycles succeeded.
	firstReach, fewCycles = 500, 16
	// Up to maxFinders threads search at once, each through leastBatch edges, or one part in mostBatches of a large solution.
	maxFinders, leastBatch, mostBatches = 8, 8, 256
	// A run of rounds is followed by a longer one if horizon times its gain would close the gap. The first has firstRounds.
	firstRounds, rootHorizon, nodeHorizon = 2, 8.0, 3.0
	// The packing stops once it forces an edge for one vertex in manyFixed. From one in fewFixed, contraction takes the place of branching.
	manyFixed, fewFixed = 4, 16
	// No path of the search holds more than maxHeld edges. A block of over largeEdges whose gap is
	// over hopelessGap typical edges works on its bounds for patientRounds before it branches.
	maxHeld, largeEdges, hopelessGap, patientRounds = 1 << 22, 3000, 30, 1 << 12
	// Annealing gets one part in annealingShare of the work, and starts at a random temperature between hottest and coolest.
	annealingShare, hottest, coolest = 8, 0.6, 0.05
)
