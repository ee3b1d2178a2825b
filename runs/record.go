// Package runs defines the raw log of an experiment, and reads and writes
// campaigns of such logs. A campaign is a folder of JSON Lines files with one
// Record a line. Each writing process has a file of its own, so campaigns need
// no locking between hosts and merge by copying.
package runs

import "time"

// FormatVersion is the version of Record that this build reads and writes.
const FormatVersion = 1

// The experiments of the study. Logs may name others.
const (
	OCTBranching  = "oct-branching"  // auto and the CSP variants
	OCTPreprocess = "oct-preprocess" // preprocess
	MWCBranching  = "mwc-branching"  // auto, the CSP variants and important separators
	MWCPreprocess = "mwc-preprocess" // preprocess and approx
	OCTKernel     = "oct-kernel"     // the kernels and simplify
	MWCKernel     = "mwc-kernel"     // the kernels
)

// PeerExperiment is the name under which graphsep bench logs its runs.
const PeerExperiment = "peers"

// The variants that are not solvers. A solver's variant is the name of its
// algorithm, followed by WheelsSuffix and ComponentsSuffix where they apply.
const (
	VariantPreprocess     = "preprocess"
	VariantSimplify       = "simplify"
	VariantKernelSketch   = "kernel-sketch"
	VariantKernelExplicit = "kernel-explicit"
	// VariantKernelStudyRanks is the sketch, on matroids of the study's ranks.
	VariantKernelStudyRanks = "kernel-study-ranks"

	WheelsSuffix     = "+wf"
	ComponentsSuffix = "+cc"
	// CutsSuffix follows the name of a peer that was given the cut encoding of Multiway Cut.
	CutsSuffix = "-cuts"
)

// An Outcome says how a run ended.
type Outcome string

// The ends of a run.
const (
	// Solved means that the run did its whole task within the limits. For
	// approx that is a solution without proof.
	Solved Outcome = "solved"
	// Timeout means that the time limit came first. The statistics, if the run
	// could still write them, hold its best bounds.
	Timeout Outcome = "timeout"
	// OutOfMemory means that the run went over its memory limit, or worked out
	// that it would and declined.
	OutOfMemory Outcome = "out-of-memory"
	// Failed means a crash or any other error; Record.Error says which.
	Failed Outcome = "error"
)

// A Record is the raw log of one run: one variant on one instance.
type Record struct {
	Version    int      `json:"version"`
	Experiment string   `json:"experiment"`
	Scale      string   `json:"scale,omitempty"`
	Instance   Instance `json:"instance"`
	// Variant names what ran, such as "csp-lb2+cc", "kernel-sketch" or a peer.
	Variant string `json:"variant"`
	Seed    uint64 `json:"seed"`
	Threads int    `json:"threads"`
	Limits  Limits `json:"limits"`

	// Commit is the revision of the source, if the build knows it.
	Commit string `json:"commit"`
	// Build identifies the code that ran, uncommitted changes included.
	Build string `json:"build"`
	// Profile names the hardware that the experiment asks for, Host is what it
	// got, and Mismatches lists how the two differ.
	Profile    string   `json:"profile,omitempty"`
	Host       Host     `json:"host"`
	Mismatches []string `json:"mismatches,omitempty"`

	Started time.Time `json:"started"`
	Usage
	Outcome Outcome `json:"outcome"`
	Error   string  `json:"error,omitempty"`
	Statistics

	// Source is where ReadCampaign found the record.
	Source Source `json:"-"`

	// Repeats is nil unless the run was too short to time by one call.
	Repeats *Repeats `json:"repeats,omitempty"`
	// Command says that a program ran as a user would start it. Build is then that program's.
	Command bool `json:"command,omitempty"`
	// Proof is nil unless the run wrote one, which was then checked.
	Proof *ProofStatistics `json:"proof,omitempty"`
}

// ShortSeconds is the time in the algorithm below which one call is no measurement.
const ShortSeconds = 0.02

// Repeats time a short task again, by many calls in a second process.
type Repeats struct {
	Calls         int     `json:"calls"`
	MedianSeconds float64 `json:"median_seconds"`
}

// An Instance describes the input of a run.
type Instance struct {
	Name  string `json:"name"`
	Suite string `json:"suite"`
	// Problem is the name of its command, such as "oct".
	Problem string `json:"problem"`
	// Checksum is a SHA-256, in hexadecimal.
	Checksum  string `json:"checksum"`
	Vertices  int    `json:"vertices"`
	Edges     int    `json:"edges"`
	Terminals int    `json:"terminals,omitempty"`
	// Optimum is the catalogue's, or nil where it has none.
	Optimum *int `json:"optimum,omitempty"`
}

// Limits bound one run.
type Limits struct {
	Seconds float64 `json:"seconds"`
	// MemoryBytes bounds resident memory; 0 means no bound.
	MemoryBytes int64 `json:"memory_bytes"`
}

// Usage is what a run's whole process consumed, start-up and input included.
type Usage struct {
	WallSeconds float64 `json:"wall_seconds"`
	CPUSeconds  float64 `json:"cpu_seconds"`
	PeakBytes   int64   `json:"peak_bytes"`
}

// A Host is the machine that a run really had, after cgroup limits.
type Host struct {
	Name        string `json:"name"`
	CPU         string `json:"cpu"`
	Cores       int    `json:"cores"`
	MemoryBytes int64  `json:"memory_bytes"`
	// Platform is the operating system and architecture, such as "linux/amd64".
	Platform string `json:"platform"`
}

// A Source is a line of a log file.
type Source struct {
	// File is relative to the campaign's folder, with forward slashes.
	File string
	Line int
}

// A Slot is the place of a run in its campaign, which holds one record for each.
type Slot struct {
	Experiment, Suite, Instance, Variant string
}

// Slot returns the place of the record in its campaign.
func (r *Record) Slot() Slot {
	return Slot{r.Experiment, r.Instance.Suite, r.Instance.Name, r.Variant}
}

// Optimum returns the optimum that the run proved, if it proved one.
func (r *Record) Optimum() (optimum int, proven bool) {
	if r.Solve == nil || r.Solve.Status != "optimal" {
		return 0, false
	}
	return r.Solve.Size, true
}
