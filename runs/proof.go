package runs

import "time"

const (
	// CertifyExperiment is the name under which graphsep certify logs its runs.
	CertifyExperiment = "certify"
	// VariantProof is their variant.
	VariantProof = "auto-proof"
)

// A Check says how the proof of a run is checked. That has the memory limit of the run, and a time limit of its own.
type Check struct {
	// Command is the path of VeriPB.
	Command string
	Limit   time.Duration
	// Keep, unless empty, is a folder for the model and the proof.
	Keep string
}

// ProofStatistics describe a proof and its check. A run is Solved only if the checker has confirmed its optimum.
type ProofStatistics struct {
	// Verdict is Solved if the checker accepted the proof, and Failed if it did not. It then printed the two bounds.
	Verdict Outcome `json:"verdict"`
	Lower   int     `json:"lower"`
	Upper   int     `json:"upper"`

	ModelBytes int64 `json:"model_bytes"`
	ProofBytes int64 `json:"proof_bytes"`
	// WriteSeconds is the part of the run's time that followed the ordinary solve.
	WriteSeconds float64 `json:"write_seconds"`
	Check        Usage   `json:"check"`
}
