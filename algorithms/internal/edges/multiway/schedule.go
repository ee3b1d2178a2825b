package multiway

// The schedule. It goes by work, never by a clock, so one thread and one seed give one result.
const (
	// A stalled relaxation of the input is followed by expansion moves if its gap is over wideGap typical edges.
	wideGap = 4
	// A piece is contracted afresh once more than one vertex in fewJoined has a label. The relaxation stops at one in manyJoined.
	fewJoined, manyJoined = 8, 3
	// The relaxation runs firstSteps, and then a third more each time, while horizon times its gain would close the gap.
	firstSteps, rootHorizon, nodeHorizon = 20, 6.0, 2.0
	// maxRelaxation is the largest size to attempt, for about 500 MB. One path of the search may hold maxHeld.
	maxRelaxation, maxHeld = 1 << 26, 1 << 27
	// A relaxation is cut into up to maxShards, of minShard or more each.
	maxShards, minShard = 4, 1 << 13
	// Flows over the whole piece, one for each label, may cover at most maxFlowWork edges. Above quickFlowWork, local ones go first.
	quickFlowWork, maxFlowWork = 1 << 21, 1 << 25
)
