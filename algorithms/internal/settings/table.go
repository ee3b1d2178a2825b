package settings

// A Table has every setting. The tag of a number gives its default, and the range in which tests draw it.
// A temperature is the chance that annealing accepts the loss of one typical cost.
type Table struct {
	Use         Switches
	Search      Search
	Signed      Signed
	Cuts        Cuts
	Labelling   Labelling
	Frustration Frustration
	Multiway    Multiway
	Constraints Constraints
	Bitsets     Bitsets
	Elimination Elimination
}

// Switches turn techniques off, so that tests can check the rest alone, and benchmarks can learn their worth.
// All are on by default.
type Switches struct {
	LowDegree   bool // keep a vertex that some of its neighbours can replace
	Exchange    bool // bypass a vertex whose neighbours never bar both sides twice
	Domination  bool // delete or contract what a neighbour dominates
	Blocks      bool // solve the blocks of a signed graph apart
	Persistence bool // fix what the half-integral relaxation or an isolating cut decides
	Recolouring bool // merge labels that never meet
	Fixing      bool // fix what reduced costs decide

	Rounding  bool // take solutions from a relaxation before it is whole
	Annealing bool // simulated annealing
	Expansion bool // expansion moves

	Packing      bool // a greedy packing, as a first bound
	BranchAndCut bool // branch and cut, even where the bitset search can stand in
	Parity       bool // round a bound on frustration up to a cost that sides can have
	ZeroHalf     bool // {0,1/2} cuts
	HalfIntegral bool // branch and bound on the half-integral relaxation
	Cliques      bool // cliques of over three vertices in the labelling relaxation
	OddCycles    bool // odd cycles in the labelling relaxation
	BestFirst    bool // search best first while the gap is wide
	Levels       bool // search Multiway Cut without costs by levels of its bound
	Elimination  bool // bucket elimination

	Bitsets     bool // the bitset search, of which the rest are parts
	OneSided    bool // the descent that settles the larger side first
	TwoSided    bool // the descent on both sides; it runs anyway without the other
	Tabu        bool // tabu search
	Peeling     bool // take choices of low degree without a branch, where there are no costs
	Symmetry    bool // search only one of two mirror images
	Forcing     bool // take what the larger side needs
	Splitting   bool // branch on a hub of the larger side
	Propagation bool // refute choices by unit propagation
	CoreReuse   bool // let one refutation serve a whole clique
	AVX512      bool // assembly with AVX-512, where the processor has it
	Assembly    bool // any assembly
}

// Search configures the one branch and bound.
type Search struct {
	// Above this gap, in typical costs, the search goes best first, so that its bound rises as it runs.
	// Below it, depth first ends as soon and needs less memory.
	WideGap float64 `default:"3" range:"0.001..1000"`
	// The search also goes depth first once its waiting nodes hold this much.
	WaitingBytes int `default:"5.4e8" range:"0..1e9"`
	// A waiting node counts as at least this, which keeps the list of them short enough to scan.
	LeastBytes int `default:"65536" range:"1..1e6"`
	// A node whose ancestors hold this much works on its bound for long before it branches.
	PathBytes int `default:"1.07e9" range:"0..2e9"`
}

// Signed configures the turns of the engines on a signed graph. A step is about a quarter of a nanosecond.
type Signed struct {
	// The rules skip a vertex of greater degree, which keeps their time linear.
	RuleDegree int `default:"64" range:"0..64"`
	// Exchange and domination give up on a vertex after so many tries.
	WitnessSteps int `default:"4096" range:"0..4096"`
	// Of several vertices that are fixed to stay, one of greater degree is left: its bypass adds many edges.
	BypassDegree int `default:"16" range:"0..64"`
	// A larger graph gets bounds before the rules, which take long, and an order that suits the cache.
	LargeEdges int `default:"1e5" range:"0..1e6"`
	// Up to so many vertices, the bitset search often ends before another engine has begun.
	BitsetsFirst int `default:"128" range:"0..256"`
	// Such a graph skips even the rules if no degree is below this, and it has DenseEdges.
	DenseDegree int `default:"4" range:"0..8"`
	// The edges for each vertex from which the rules hardly ever apply.
	DenseEdges int `default:"8" range:"0..16"`
	// Up to so many vertices, elimination and annealing have a first turn before the others.
	SmallBlock int `default:"1000" range:"0..2000"`
	// On a larger block annealing keeps a full share until so many turns in a row have failed.
	AnnealingPatience int `default:"3" range:"0..10"`
	// Tables of so many entries cost no more than a round of the rules.
	EasyEntries int `default:"49152" range:"0..1e5"`
	// And so many more for each vertex.
	EasyEntriesPerVertex int `default:"1536" range:"0..4096"`
	// What each of several blocks gets at first, so that a hard one cannot starve the others.
	BlockSteps int `default:"1.07e9" range:"1..2e9"`
	// A large graph with more blocks gets bounds of the whole before they are solved.
	ManyBlocks int `default:"8" range:"0..16"`
	// The first round of the engines on a block. Each later round is twice as long.
	FirstSteps int `default:"8.4e6" range:"1..1e7"`
	// A few passes over a graph take this for each vertex and edge. No round is shorter than half of it.
	PassSteps int `default:"1000" range:"1..2000"`
	// A round of cuts takes about this for each pair of vertices, up to 100 for each. It gets no less.
	CutSteps int `default:"200" range:"0..400"`
	// The sweeps of annealing on the first solution.
	FirstSweeps int `default:"8" range:"1..16"`
	// More threads of annealing would add memory and little else.
	Annealers int `default:"8" range:"1..8"`
	// A turn of the bitset search has at least so many nodes, which repay its start.
	LeastNodes int `default:"400" range:"1..1000"`
	// Its turns double up to this length.
	MostNodes int `default:"131072" range:"1..1e6"`
	// Branch and cut is the likelier engine where the gap is at most one vertex in so many.
	NarrowGap int `default:"20" range:"1..40"`
	// It is hopeless where the gap is above one vertex in so many.
	HopelessGap int `default:"11" range:"1..40"`
	// Above so many vertices, the bitset search is unlikely to end first.
	BitsetsSlow int `default:"150" range:"0..300"`
	// And above so many, to end at all.
	BitsetsHopeless int `default:"300" range:"0..600"`
}

// Cuts configures branch and cut. A horizon is how many more gains like the last must close the gap.
type Cuts struct {
	// Above this, the sparse program is faster than the simplex method.
	DenseVertices int `default:"450" range:"0..600"`
	// What the waiting nodes may keep of their tableaus. Older ones keep only their basis.
	TableauBytes int `default:"6.7e7" range:"0..1e8"`
	// With fewer than one vertex in so many forced, a new graph costs more than it gains.
	FixOneIn int `default:"32" range:"1..64"`
	// The horizon of the dense root, whose cuts serve the whole tree.
	RootHorizon float64 `default:"50" range:"0.01..100"`
	// That of a dense branch.
	NodeHorizon float64 `default:"3.33" range:"0.01..10"`
	// That of the sparse root, whose rounds are cheap beside its tree.
	SparseRootHorizon float64 `default:"250" range:"0.01..500"`
	// That of a sparse branch.
	SparseNodeHorizon float64 `default:"6.67" range:"0.01..20"`
	// So many rounds of the dense root may stall.
	RootPatience int `default:"2" range:"0..4"`
	// So many in a row of the sparse root, whose bound wavers.
	SparsePatience int `default:"5" range:"0..8"`
	// A gain of so many typical vertices earns a sparse program another round, whatever the gap.
	AmpleGain float64 `default:"0.1" range:"0.01..1"`
	// And one below this never does.
	LeastGain float64 `default:"1e-4" range:"1e-4..0.01"`
	// Nor does one that would take so many horizons, as it may where a few vertices are far dearer than most.
	WidestGap float64 `default:"1024" range:"1..1024"`
	// The root waits so many rounds for {0,1/2} cuts, which are dearer than the others.
	PlainRounds int `default:"3" range:"0..6"`
	// A sparse program with more rows gets none: they take the square of its rows in bits.
	ZeroHalfRows int `default:"16384" range:"0..16384"`
	// The arcs that the search for one cycle reads at first.
	FirstReach int `default:"256" range:"1..512"`
	// The root doubles its reach when at most one search in so many succeeds.
	FewCycles int `default:"4" range:"1..16"`
	// A branch, whose graph may be denser, reads an arc for so many edges.
	BranchReach int `default:"48" range:"1..96"`
	// The whole trees of shortest paths that a round grows, and so the most threads that it uses.
	Trees int `default:"8" range:"1..16"`
	// A tree that reads more arcs for each cut is the last of its round.
	TreeArcs int `default:"20000" range:"1..40000"`
	// So that rounds stay short, their searches read this many arcs, or RoundArcsPerEdge if that is more.
	RoundArcs int `default:"8.4e6" range:"1..1e7"`
	// See RoundArcs.
	RoundArcsPerEdge int `default:"16" range:"0..32"`
	// A sparse program has at most so many entries for each vertex and edge, so its memory is linear.
	Entries int `default:"4" range:"1..8"`
	// It takes so many edges to repay another thread in the search for cuts.
	ShardEdges int `default:"256" range:"1..512"`
	// The sweeps of a sparse program between two looks at its bound.
	Sweeps int `default:"32" range:"1..64"`
	// It makes at most so many such runs before it looks for cuts again.
	Runs int `default:"5" range:"1..8"`
	// The horizon of those runs.
	SweepHorizon float64 `default:"10" range:"0.01..20"`
	// The sweeps of annealing after a rounding.
	RoundingSweeps int `default:"100" range:"1..200"`
}

// Labelling configures vertex Multiway Cut. Its relaxation counts in rounds of RoundSteps steps.
type Labelling struct {
	// A kept vertex of up to this degree gives way to a clique of its neighbours. Any other is made dear.
	KeptDegree int `default:"24" range:"0..48"`
	// The test for domination is quadratic, and skips a vertex of greater degree.
	RuleDegree int `default:"48" range:"0..96"`
	// Up to this degree, a vertex stays if all its neighbours but one cost no more.
	ReplacedDegree int `default:"4" range:"0..8"`
	// With fewer than one vertex in so many decided, a new packing costs more than it gains.
	PersistOneIn int `default:"1000" range:"1..2000"`
	// The same for new isolating cuts.
	IsolateOneIn int `default:"100" range:"1..200"`
	// The same for a new relaxation, after fixing by reduced costs.
	FixOneIn int `default:"32" range:"1..64"`
	// Above so many edges for each vertex, to keep one vertex is likely to decide most others.
	DenseEdges int `default:"10" range:"0..20"`
	// Such a piece gets so many nodes of the half-integral search before any dearer method.
	DenseNodes int `default:"2000" range:"1..4000"`
	// Any other piece of the input gets FirstNodes if its gap is at most this.
	FirstGap int `default:"8" range:"0..16"`
	// See FirstGap.
	FirstNodes int `default:"50" range:"1..100"`
	// A branch gets BranchNodes if its gap is at most this.
	BranchGap int `default:"3" range:"0..6"`
	// See BranchGap.
	BranchNodes int `default:"100" range:"1..200"`
	// The largest relaxation to attempt: 256 MB.
	RelaxationFloats int `default:"6.7e7" range:"0..6.7e7"`
	// A larger piece is bounded with its labels merged until the relaxation has this size.
	FoldedFloats int `default:"6.7e7" range:"0..6.7e7"`
	// And until they are at most so many: more would add little to the bound.
	FoldedLabels int `default:"32" range:"2..32"`
	// The most rounds of that relaxation.
	FoldedRounds int `default:"100" range:"1..200"`
	// Its horizon, which is long since no branching follows it.
	FoldedHorizon float64 `default:"500" range:"0.01..1000"`
	// It takes so many floats to repay a thread for meeting the others twice in a step.
	ShardFloats int `default:"65536" range:"1..131072"`
	// And so many vertices in doubt to repay one in the search for cycles.
	ShardRoots int `default:"64" range:"1..128"`
	// The steps between two looks at the bound.
	RoundSteps int `default:"10" range:"1..20"`
	// The root is rounded after so many rounds, and again at each doubling.
	FirstRounds int `default:"10" range:"1..20"`
	// It gets up to so many before elimination starts from its prices.
	LastRounds int `default:"80" range:"1..160"`
	// The horizon of one round before elimination.
	TableHorizon float64 `default:"50" range:"0.01..100"`
	// The horizon of a whole run with cycles, at the root.
	RootHorizon float64 `default:"4" range:"0.01..8"`
	// There a gap counts as so many vertices at most: a gain that saves a level of the tree is enough.
	RootGap float64 `default:"2" range:"0.1..4"`
	// Or as one part in so many, if that is more.
	HopelessGap float64 `default:"32" range:"1..64"`
	// The horizon of the later half of the rounds of a branch.
	BranchHorizon float64 `default:"1.5" range:"0.01..3"`
	// A branch needs so many rounds to recover from the change of its graph.
	LeastBranchRounds int `default:"4" range:"0..8"`
	// And gets no more than so many.
	MostBranchRounds int `default:"60" range:"1..120"`
	// The odd cycles are renewed after so many rounds.
	SeparationRounds int `default:"4" range:"1..8"`
	// The arcs that the search for them reads for each float of the root's relaxation.
	RootSeparation float64 `default:"0.15" range:"0.01..10"`
	// The same in a branch, which inherits most of its cycles.
	BranchSeparation float64 `default:"0.04" range:"0.01..10"`
	// The root doubles its step size after a run that gains less than this share of its bound.
	SettledGain float64 `default:"0.01" range:"0.001..1"`
	// Up to this multiple of the first.
	RootStepSize float64 `default:"8" range:"1..16"`
	// That of a branch starts here, and grows with the square root of its rounds, up to four times.
	BranchStepSize float64 `default:"3" range:"1..6"`
	// In the choice of a branch, a vertex counts this plus the prices of its odd cycles.
	CycleFloor float64 `default:"0.2" range:"0.01..1"`
	// The moves of annealing for each vertex after a rounding or a dive.
	RoundingMoves int `default:"100" range:"1..200"`
	// They start cool, so as to keep the regions.
	RoundingTemperature float64 `default:"0.01" range:"0.001..0.1"`
	// A step of a dive settles every vertex with so much of one label.
	SureShare float64 `default:"0.98" range:"0.6..0.99"`
	// And some of those with this much: shares above a half do not conflict.
	LikelyShare float64 `default:"0.55" range:"0.5..0.6"`
	// The part of those is random, from this.
	LeastDived float64 `default:"0.03" range:"0.01..0.1"`
	// Up to this.
	MostDived float64 `default:"0.25" range:"0.1..1"`
	// The rounds after each step of a dive.
	DiveRounds int `default:"4" range:"1..8"`
	// After so many steps the rest is rounded, which bounds the time of a dive.
	DiveSteps int `default:"64" range:"0..128"`
	// Dives get one part in so many of the work.
	DiveOneIn int `default:"8" range:"1..16"`
	// A piece that contracts to one vertex in so many is too symmetric to branch on. It is eliminated.
	SymmetricOneIn int `default:"3" range:"1..6"`
	// The work that elimination gets on a piece without a relaxation.
	BlindEntries float64 `default:"1e9" range:"1..1e9"`
	// With one it gets this, times GapFactor for each vertex of the gap, as the tree that it spares grows.
	GapEntries float64 `default:"1e6" range:"1..1e7"`
	// See GapEntries.
	GapFactor float64 `default:"8" range:"1..16"`
	// Beyond this, split tables bound too poorly.
	MostGapEntries float64 `default:"1e15" range:"1..1e15"`
	// Annealing first has a turn after so much work for each vertex.
	AnnealingWork int `default:"2000" range:"1..4000"`
	// It then gets one part in so many of the work.
	AnnealOneIn int `default:"16" range:"1..32"`
	// It starts at a random temperature up to this; from about 0.05 all structure melts.
	Hottest float64 `default:"0.04" range:"0.01..0.3"`
	// And down to this.
	Coolest float64 `default:"0.001" range:"0.0005..0.01"`
	// With costs, each expansion move starts a new flow. One series of them covers so many edges.
	ExpansionEdges int `default:"2.1e6" range:"0..4e6"`
}

// Frustration configures the deletion of edges for two sides.
type Frustration struct {
	// A block of up to so many vertices is tried by elimination at every node.
	SmallBlock int `default:"60" range:"0..120"`
	// With tables that cost no more than its relaxation.
	EasyEntriesPerVertex int `default:"512" range:"0..1024"`
	// A round reads at most so many arcs for each entry of the program.
	SeparationArcs int `default:"40" range:"1..80"`
	// And then makes so many sweeps.
	Sweeps int `default:"8" range:"1..16"`
	// The step size of the program.
	StepSize float64 `default:"4" range:"1..16"`
	// The arcs that the search through one edge reads at first.
	FirstReach int `default:"500" range:"1..1000"`
	// The reach doubles when fewer than one search in so many succeeds.
	FewCycles int `default:"16" range:"1..32"`
	// The most threads that look for cycles. Each has its own labels for all vertices.
	Finders int `default:"8" range:"1..8"`
	// It takes so many searches to repay a thread.
	LeastBatch int `default:"8" range:"1..16"`
	// A large solution is cut into so many batches, so that the threads seldom meet.
	MostBatches int `default:"256" range:"1..512"`
	// The rounds of the first run of a branch. The root has twice as many.
	FirstRounds int `default:"1" range:"1..4"`
	// Each later run has half as many as all before it, up to half of this, so that the search can look again.
	LongestRun int `default:"4096" range:"0..4096"`
	// The horizon of a run at the root.
	RootHorizon float64 `default:"8" range:"0.01..16"`
	// There a gap counts as so many typical edges at most, since much of a wide one is often a poor solution's.
	RootGap float64 `default:"1" range:"0.5..1000"`
	// Or as one part in so many, if that is more: a small gain on a gap of heavy edges saves no branching.
	RootOneIn float64 `default:"8" range:"1..32"`
	// The horizon of a branch.
	NodeHorizon float64 `default:"3" range:"0.01..6"`
	// The relaxation stops once it forces an edge for one vertex in so many.
	StopOneIn int `default:"4" range:"1..8"`
	// From one in so many, contraction takes the place of branching.
	FixOneIn int `default:"16" range:"1..32"`
	// A larger block whose gap is hopeless works on its bounds for PatientRounds before it branches.
	LargeEdges int `default:"3000" range:"0..6000"`
	// That gap, in typical edges.
	HopelessGap float64 `default:"30" range:"0.01..60"`
	// See LargeEdges.
	PatientRounds int `default:"8192" range:"0..8192"`
	// Annealing gets one part in so many of the work.
	AnnealOneIn int `default:"8" range:"1..16"`
	// It starts at a random temperature up to this.
	Hottest float64 `default:"0.6" range:"0.1..0.9"`
	// And down to this.
	Coolest float64 `default:"0.05" range:"0.01..0.1"`
}

// Multiway configures edge Multiway Cut.
type Multiway struct {
	// A series of expansion moves ends once its flows have covered so many edges.
	ExpansionEdges int `default:"3.4e7" range:"0..6e7"`
	// A piece is contracted afresh once more than one vertex in so many has its label.
	FixOneIn int `default:"8" range:"2..16"`
	// The relaxation stops at one in so many.
	StopOneIn int `default:"3" range:"1..6"`
	// The largest relaxation to attempt: about 500 MB.
	RelaxationEntries int `default:"6.7e7" range:"0..6.7e7"`
	// It takes so many entries to repay a thread.
	ShardEntries int `default:"8192" range:"1..16384"`
	// The steps of the first run. Each later one adds a third.
	FirstSteps int `default:"20" range:"1..40"`
	// Up to so many, so that a stall is seen.
	LongestRun int `default:"4096" range:"0..4096"`
	// The horizon of a run at the root.
	RootHorizon float64 `default:"6" range:"0.01..12"`
	// That of a branch.
	NodeHorizon float64 `default:"2" range:"0.01..4"`
	// A root that stalls with a wider gap, in typical edges, gets expansion moves.
	ExpansionGap float64 `default:"4" range:"0.001..8"`
}

// Constraints configures the other 0/1/all problems. Its work counts in moves of annealing.
type Constraints struct {
	// The study's algorithm goes first for so many nodes, which is enough where few variables must go.
	StudyNodes int `default:"500" range:"1..1000"`
	// The rules are quadratic, and skip a variable with more constraints.
	RuleDegree int `default:"24" range:"0..48"`
	// They also skip networks with more values.
	RuleValues int `default:"256" range:"0..512"`
	// The moves for each variable in the first round. Each later round is four times as long.
	FirstMoves int `default:"64" range:"1..128"`
	// Annealing starts from the best of several greedy solutions: one for so many moves of a variable.
	GrowthMoves int `default:"64" range:"1..128"`
	// Up to so many.
	Growths int `default:"32" range:"0..64"`
	// Elimination goes through so many entries in the time of a move.
	MoveEntries int `default:"64" range:"0..128"`
	// The packing reads so many arcs in that time.
	MoveArcs int `default:"4" range:"0..8"`
	// The bitset search bounds so many choices for each move: it gets eight times the time of annealing.
	MoveChoices int `default:"32" range:"1..64"`
	// A piece that is too large for the bitset search is branched on after so many rounds.
	StallRounds int `default:"4" range:"0..4"`
}

// Bitsets configures the bitset search. Its work counts in words of its matrices.
type Bitsets struct {
	// The most choices that it takes, since a node takes quadratic time. A signed vertex has two.
	Choices int `default:"2048" range:"0..2048"`
	// The work of the first turn, which settles most easy graphs. Turns then double.
	FirstTurn int `default:"2048" range:"1..4096"`
	// Up to this: some hundred thousand nodes.
	LongestTurn int `default:"4.2e6" range:"4096..8e6"`
	// The work between two looks at the budget and at the cutoff.
	ReportWork int `default:"2048" range:"1..4096"`
	// On fewer vertices, the first turn is too short to share among threads.
	SharedVertices int `default:"80" range:"0..160"`
	// The more promising descent has a turn of so many times the length.
	Favour int `default:"16" range:"1..32"`
	// The one-sided descent lists too many sets once the graph has one that is larger by more.
	MostSlack int `default:"4" range:"0..8"`
	// The step between two-sided passes. One vertex less makes a pass only about twice as long.
	Stride int `default:"3" range:"1..6"`
	// A node with so many children branches on the larger side instead, if that has a hub.
	SplitBranches int `default:"12" range:"1..24"`
	// A hub has at least this degree, so that its branch takes many vertices from the other side.
	SplitDegree int `default:"4" range:"1..8"`
	// The tabu search starts with so many moves for each vertex.
	OpeningMoves int `default:"15" range:"0..30"`
	// It then makes one move for so much work of a turn.
	MoveWork int `default:"12" range:"1..24"`
}

// Elimination configures bucket elimination.
type Elimination struct {
	// Exact elimination gets tables of at most so many entries in all, which fit the memory.
	Work int `default:"4e8" range:"0..4e8"`
	// A signed graph gets so many more for each vertex, since a long one frees its tables as it goes.
	WorkPerVertex int `default:"768" range:"0..1536"`
	// The entries that are held at once: 400 MB.
	Entries float64 `default:"5e7" range:"1..5e7"`
	// And so many more for each variable.
	EntriesPerVariable float64 `default:"64" range:"1..64"`
	// The entries of the first split tables.
	FirstTable float64 `default:"1024" range:"1..2048"`
	// The factor from one size of them to the next.
	Growth float64 `default:"4" range:"2..8"`
	// The search gets a node for so many entries that were built: about a third of the time.
	EntriesPerNode float64 `default:"40" range:"1..1000"`
	// The entries of its cache: 96 MB.
	CacheEntries int `default:"4.19e6" range:"2..4.19e6"`
	// To find an order costs as much as so many entries for each variable. More work earns more orders.
	OrderEntries float64 `default:"2e4" range:"0.01..4e4"`
	// An order with fewer entries for each variable is not worth a second.
	CheapEntries float64 `default:"1536" range:"1..3072"`
	// The most random orders to try.
	Orders int `default:"64" range:"0..64"`
}
