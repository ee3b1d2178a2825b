package solver

// A Technique is a part of an auto solver that tests and benchmarks can switch off,
// to check the rest alone and to learn its worth. Techniques combine as bits.
type Technique uint64

// The techniques. Each is explained where it is used.
const (
	// For every problem.
	Blocks Technique = 1 << iota
	Domination
	Annealing
	Elimination
	Fixing

	// For two sides.
	LowDegree
	Exchange
	Packing
	Bitsets
	BranchAndCut
	Tableau
	ZeroHalf

	// For many terminals.
	Persistence
	Recolouring
	Expansion
	HalfIntegral
	Labelling
	Cliques
	OddCycles

	// Within the bitset search, which needs OneSided or TwoSided.
	OneSided
	TwoSided
	Tabu
	Peeling
	Symmetry
	Forcing
	Splitting
	Propagation
	CoreReuse
	AVX512
	Assembly
)

// Spares reports whether a set of techniques that are switched off leaves t on.
func (off Technique) Spares(t Technique) bool { return off&t == 0 }
