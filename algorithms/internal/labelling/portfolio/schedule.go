package portfolio

// The schedule. It goes by work, never by a clock, so one thread and one seed give one result.
const (
	// A piece is dense above denseEdges for each vertex. To keep one vertex is then likely to
	// decide most others, so it gets denseNodes on the half-integral relaxation before any dearer method.
	denseEdges, denseNodes = 10, 2000
	// Any other piece gets firstNodes if its gap is at most firstGap, and a branch branchNodes at branchGap.
	firstGap, firstNodes   = 8, 50
	branchGap, branchNodes = 3, 100

	// maxRelaxation is the largest relax.Size to attempt: 256 MB. One path of the search may hold maxHeld.
	maxRelaxation, maxHeld = 1 << 26, 3 << 26
	// A larger piece is bounded with its labels folded to at most foldedLabels.
	foldedLabels = 32
	// A node acts on the decisions that its prices force if they concern more than one vertex in fewFixed.
	fewFixed = 32
	// With costs, the search deepens by a typical one, or so as to end within mostStrides.
	mostStrides = 8
	// roundSteps is how far the relaxation runs between looks at its bound.
	roundSteps = 10
	// The root's relaxation is rounded after firstRounds, and at each doubling. It gets up to lastRounds before tables start from it.
	firstRounds, lastRounds = 10, 80
	// After a rounding or a dive, annealing makes roundingMoves for each vertex.
	roundingMoves, roundingTemperature = 100, 0.01
	// A step of a dive settles the shares above sure, and of those above likely a random part from leastDived to mostDived.
	// It then runs diveRounds. After diveSteps, the rest is rounded. Dives get one part in divingShare of the work of a search.
	sure, likely, leastDived, mostDived = 0.98, 0.55, 0.03, 0.25
	diveRounds, diveSteps, divingShare  = 4, 64, 8
	// A relaxation stops if its horizon times its last gain would not close the gap. At the root, a gap
	// counts as wideGap at most, or as one part in hopeless if that is more.
	rootHorizon, tableHorizon, wideGap, hopeless       = 4, 50, 2, 32
	branchHorizon, leastBranchRounds, mostBranchRounds = 1.5, 4, 60
	foldedRounds, foldedHorizon                        = 100, 500
	// Odd cycles are renewed every separationRounds. The search for them reads so many arcs for each float of the relaxation.
	separationRounds, rootSeparation, branchSeparation = 4, 0.15, 0.04
	// The pace of the root doubles, up to mostRootPace, after each run that gains less than the part calm of its bound.
	// That of a branch starts at branchPace, and grows with the square root of its rounds.
	calm, mostRootPace, branchPace = 0.01, 8, 3
	// unstrained is what a vertex on no odd cycle counts in the choice of a pivot, beside the prices of those on some.
	unstrained = 0.2

	// A piece that contracts to one vertex in symmetricShare is full of symmetry, on which
	// branching would founder: it gets tables of any work. One without a relaxation gets blindWork.
	symmetricShare, anyWork, blindWork = 3, 1e30, 1e9
	// The wider the gap, the larger the tree that tables would spare: they may take gapWork
	// times gapFactor for each vertex of it, up to maxGapWork. They start at firstTable entries.
	gapWork, gapFactor, maxGapWork, firstTable = 1e6, 8, 1e15, 1 << 10

	// Annealing first has a turn after annealingWork for each vertex, and then one part in annealingShare.
	// It starts at a random temperature between coolest and hottest.
	annealingWork, annealingShare = 2000, 16
	hottest, coolest              = 0.04, 0.001
)
