package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/internal/veripb"
)

// A proofAnswer is what an answer says of its proof.
type proofAnswer struct {
	Model string `json:"model"`
	Steps string `json:"steps"`
	// LowerBound is nil if it proves that there is no solution.
	LowerBound *json.Number `json:"lower_bound"`
	Complete   bool         `json:"complete"`
	// Unit is what the checker's 1 stands for.
	Unit    json.Number `json:"unit"`
	Seconds float64     `json:"seconds"`
}

// checkStem refuses a stem that names no files, or one of the inputs.
func checkStem(cmd *cobra.Command, stem string, inputs ...string) error {
	if cmd.Flags().Changed("proof") && (stem == "" || stem == "-" || os.IsPathSeparator(stem[len(stem)-1])) {
		return usagef("--proof takes the start of two file names: --proof out writes out.opb and out.pbp")
	}
	for i := 0; i < len(inputs) && stem != ""; i++ {
		input, _ := os.Stat(inputs[i]) // A file that is missing is the same as no other.
		model, _ := os.Stat(stem + veripb.Model)
		if steps, _ := os.Stat(stem + veripb.Steps); os.SameFile(input, model) || os.SameFile(input, steps) {
			return usagef("--proof %s would overwrite the input %s", stem, inputs[i])
		}
	}
	return nil
}

// withProof passes the files of a stem to solve, or nil if that is empty. Neither appears unless both are whole.
func withProof(stem string, solve func(*algorithms.Proof) error) error {
	if stem == "" {
		return solve(nil)
	}
	proved := false
	err := atomicfile.Stream(stem+veripb.Model, 0o666, func(model io.Writer) error {
		err := atomicfile.Stream(stem+veripb.Steps, 0o666, func(steps io.Writer) error {
			return solve(&algorithms.Proof{Model: model, Steps: steps})
		})
		proved = err == nil
		return err
	})
	if err != nil && proved {
		_ = os.Remove(stem + veripb.Steps) // The first error says more.
	}
	return err
}

func newProofAnswer(stem string, in *instances.Instance, proved *algorithms.Proved) *proofAnswer {
	a := &proofAnswer{
		Model: stem + veripb.Model, Steps: stem + veripb.Steps, Complete: proved.Complete,
		Unit: json.Number(in.Decimal(1)), Seconds: float64(proved.Time.Microseconds()) / 1e6,
	}
	if !proved.Infeasible {
		a.LowerBound = new(json.Number(in.Decimal(proved.LowerBound)))
	}
	return a
}

// explainProof says what the proof of an answer shows, and how to check it.
func explainProof(cmd *cobra.Command, a answer, corrected bool) {
	w, p := cmd.ErrOrStderr(), a.Proof
	if corrected {
		warnf(cmd, "THE FIRST SOLVE WAS WRONG: writing the proof found a solution that it had ruled out. "+
			"The answer has that solution. This is a fault of graphsep %s: please report it, with the command and its input.", version())
	}
	switch {
	case p.LowerBound == nil:
		fmt.Fprintln(w, "The proof shows that there is no solution.")
	case !p.Complete:
		fmt.Fprintf(w, "The proof is cut short, but valid: it shows only that no solution costs less than %s.\n", *p.LowerBound)
	case a.Cost != nil && *a.Cost == *p.LowerBound:
		fmt.Fprintf(w, "The proof shows that the optimum is %s.\n", *a.Cost)
	case a.Cost != nil:
		fmt.Fprintf(w, "The proof shows a solution that costs %s.\n", *a.Cost)
	default:
		fmt.Fprintf(w, "The proof shows that no solution costs less than %s.\n", *p.LowerBound)
	}
	fmt.Fprintln(w, "Check it with:", veripb.Command, shellWord(p.Model), shellWord(p.Steps))
	if p.Unit != "1" {
		fmt.Fprintf(w, "The checker counts in units of %s.\n", p.Unit)
	}
}

// shellWord spells a path as an argument for a POSIX shell.
func shellWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if regexp.MustCompile(`^[\pL\pN_./:+,@=-]+$`).MatchString(path) {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
