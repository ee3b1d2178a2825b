package program

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/veripb"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/process"
)

// proofStem is that of the files of a proof, in the folder of its run.
const proofStem = "proof"

// Prover returns the program that runs auto with a proof, and then the checker. Executable is the graphsep command.
func Prover(executable string, check runs.Check) *Program {
	return &Program{
		Algorithm: string(algorithms.Auto), Variant: runs.VariantProof, Threads: 1, Check: check,
		Build: Digest([]string{executable, check.Command, check.Limit.String(), check.Keep}),
	}
}

// checkProof completes the record of a run that has printed an answer, and left its proof in dir.
func (p *Program) checkProof(ctx context.Context, r *runs.Record, dir, answer string) error {
	var printed struct{ Proof *struct{ Seconds float64 } }
	if r.Solve == nil || json.Unmarshal([]byte(answer), &printed) != nil || printed.Proof == nil {
		return nil // It was killed, or could not read its input in time. Its outcome says so.
	}
	r.Proof = &runs.ProofStatistics{WriteSeconds: printed.Proof.Seconds}
	var output strings.Builder
	result, err := process.Run(ctx, process.Command{
		Path: p.Check.Command, Args: []string{proofStem + veripb.Model, proofStem + veripb.Steps}, Dir: dir,
		Stdout: &output, Stderr: &output, TimeLimit: p.Check.Limit, MemoryLimit: r.Limits.MemoryBytes,
	})
	if err != nil {
		return err
	}
	r.Proof.Verdict, r.Proof.Check = result.Outcome, result.Usage
	bounds, rejection := veripb.Parse(output.String())
	switch r.Proof.Lower, r.Proof.Upper = bounds.Lower, bounds.Upper; {
	case result.Outcome == runs.Timeout || result.Outcome == runs.OutOfMemory:
		r.Outcome = result.Outcome
	case result.Outcome == runs.Failed || rejection != nil:
		r.Outcome, r.Proof.Verdict, r.Error = runs.Failed, runs.Failed, fmt.Sprintf("%v (%s)", cmp.Or(rejection, errNoResult), result.Exit)
	case r.Solve.Status != algorithms.Infeasible && (bounds.Lower < r.Solve.Size || bounds.Upper != r.Solve.Size):
		r.Outcome = runs.Timeout
	}
	return errors.Join(p.measure(&r.Proof.ModelBytes, r, dir, veripb.Model), p.measure(&r.Proof.ProofBytes, r, dir, veripb.Steps))
}

// measure notes the size of one of the files of a proof, and keeps it if asked.
func (p *Program) measure(size *int64, r *runs.Record, dir, extension string) error {
	path := filepath.Join(dir, proofStem+extension)
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if *size = info.Size(); p.Check.Keep == "" {
		return nil
	}
	return os.Rename(path, filepath.Join(p.Check.Keep, r.Instance.Name+extension))
}
