package runs

import "github.com/graphsep/graphsep/algorithms"

// Statistics are what a run reported itself. At most one field is set, and
// none where the run was killed or failed.
type Statistics struct {
	Solve      *SolveStatistics      `json:"solve,omitempty"`
	Preprocess *PreprocessStatistics `json:"preprocess,omitempty"`
	Kernel     *KernelStatistics     `json:"kernel,omitempty"`
	Simplify   *SimplifyStatistics   `json:"simplify,omitempty"`
}

// Seconds returns the time of one call of the algorithm, if the run reported one.
func (s Statistics) Seconds() (seconds float64, reported bool) {
	switch {
	case s.Solve != nil:
		return s.Solve.Seconds, true
	case s.Preprocess != nil:
		return s.Preprocess.Seconds, true
	case s.Kernel != nil:
		return s.Kernel.Seconds, true
	case s.Simplify != nil:
		return s.Simplify.Seconds, true
	}
	return 0, false
}

// SolveStatistics come from a solver: ours, approx or a peer.
type SolveStatistics struct {
	Status algorithms.Status `json:"status"`
	// Size is that of the best solution, or -1 where there is none.
	Size       int   `json:"size"`
	LowerBound int   `json:"lower_bound"`
	Nodes      int64 `json:"nodes"`
	// Seconds is the time in the solver, without start-up and input.
	Seconds float64 `json:"seconds"`
	// Solution names vertices as the instance does. A peer may give none.
	Solution []string `json:"solution,omitempty"`
}

// PreprocessStatistics describe the half-integral algorithm before its first
// branch. The study's PRE LEFT OPT is the optimum less Deleted.
type PreprocessStatistics struct {
	LP  float64 `json:"lp"`
	LB1 int     `json:"lb1"`
	LB2 int     `json:"lb2"`
	// Deleted, Undeletable and ResolvedTerminals are the study's PRE DEL,
	// PRE UNDEL and PRE RES TERMS.
	Deleted           int `json:"deleted"`
	Undeletable       int `json:"undeletable"`
	ResolvedTerminals int `json:"resolved_terminals"`
	// LeftTerminals and LeftNeighbors are its PRE LEFT TERM and PRE LEFT DEG.
	// Preprocessing has settled a Multiway Cut instance if no terminal is left.
	LeftTerminals int     `json:"left_terminals"`
	LeftNeighbors int     `json:"left_neighbors"`
	LeftVertices  int     `json:"left_vertices"`
	LeftEdges     int     `json:"left_edges"`
	Seconds       float64 `json:"seconds"`
}

// KernelStatistics come from a matroid kernel.
type KernelStatistics struct {
	// K is the size of the greedy solution Y for Odd Cycle Transversal, and the
	// budget left after preprocessing for Multiway Cut.
	K int `json:"k"`
	// Settled reports that preprocessing left the matroids nothing to do.
	Settled bool `json:"settled,omitempty"`
	// Candidates counts the vertices that the matroids could mark, and Gammoids
	// the gammoids: two, or one for each terminal that preprocessing left.
	Candidates int `json:"candidates"`
	Gammoids   int `json:"gammoids"`
	// Marked counts the vertices that the matroids made undeletable: the
	// study's |U|. Deleted and Undeletable include what preprocessing did.
	Marked       int `json:"marked"`
	Deleted      int `json:"deleted"`
	Undeletable  int `json:"undeletable"`
	LeftVertices int `json:"left_vertices"`
	LeftEdges    int `json:"left_edges"`
	// Complete reports that the kernel reached its fixed point.
	Complete bool `json:"complete"`
	// ErrorBound bounds the probability that the result is wrong.
	ErrorBound float64 `json:"error_bound,omitempty"`
	// The explicit method needs 2^Log2NeedBytes bytes, which can overflow a
	// float64; both methods work that out. Declined reports that explicit did not
	// start for that reason, and then no other field but Seconds is set.
	Declined      bool    `json:"declined,omitempty"`
	Log2NeedBytes float64 `json:"log2_need_bytes,omitempty"`
	Seconds       float64 `json:"seconds"`
	// Untouched counts the components that hold no vertex of Y, all of whose
	// vertices are marked. It is nil for Multiway Cut, and in logs that lack it.
	Untouched *int `json:"untouched_components,omitempty"`
}

// SimplifyStatistics come from the simple rules for Odd Cycle Transversal.
type SimplifyStatistics struct {
	// Removed, Forced and Undeletable are the study's |B_r|, |B_o| and |B_i|.
	Removed      int     `json:"removed"`
	Forced       int     `json:"forced"`
	Undeletable  int     `json:"undeletable"`
	LeftVertices int     `json:"left_vertices"`
	LeftEdges    int     `json:"left_edges"`
	Seconds      float64 `json:"seconds"`
}
