package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

func init() { subcommands = append(subcommands, verifyCommand) }

func verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify oct|mwc|csp FILE SOLUTION",
		Short: "Check a solution from any solver",
		Example: `  graphsep verify oct network.csv solution.txt
  graphsep verify mwc roads.csv cut.json --terminals Oslo,Rome,Riga`,
	}
	cmd.AddCommand(verifyProblemCommand(octProblem()), verifyProblemCommand(mwcProblem()), verifyProblemCommand(cspProblem()))
	return cmd
}

// A verdict is what verify prints.
type verdict struct {
	Valid bool `json:"valid"`
	Size  int  `json:"size"`
	refutation
	certificate
}

func verifyProblemCommand(p problem) *cobra.Command {
	cmd := &cobra.Command{
		Use:   p.name + " FILE SOLUTION",
		Short: "Check a solution of " + p.title,
		Long: "Check a solution of " + p.title + `, but not whether it is smallest.

SOLUTION is a list of names, or what a graphsep solver printed, as text or JSON.
If it is no solution, verify shows why and exits with 1.`,
		Example: fmt.Sprintf("  graphsep verify %[1]s input.txt solution.txt\n  graphsep %[1]s input.txt | graphsep verify %[1]s input.txt -", p.name),
		Args:    operands("FILE", "SOLUTION"),
	}
	load := p.registerInput(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	detail := cmd.Flags().Bool(p.detail, false, p.detailUsage)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkOneStdin(args); err != nil {
			return err
		}
		t, err := load(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		solution, err := readVertices(cmd.Context(), cmd, t, args[1])
		if err != nil {
			return err
		}
		proof, fault := t.certify(solution)
		v := verdict{Valid: fault == nil, Size: len(solution)}
		if r, refuted := errors.AsType[*refutation](fault); refuted {
			v.refutation = *r
		} else if fault != nil {
			return fault
		} else if *detail {
			v.certificate = proof
		}
		if *asJSON {
			return errors.Join(printJSON(cmd.OutOrStdout(), v), fault)
		}
		return errors.Join(printText(cmd.OutOrStdout(), v.print), fault)
	}
	return cmd
}

func (v verdict) print(w io.Writer) {
	if v.Valid {
		fmt.Fprintf(w, "valid: yes\nsize: %d\n", v.Size)
		v.certificate.print(w)
		return
	}
	fmt.Fprintf(w, "valid: no\nreason: %s\n", v.Reason)
	if v.Cycle != nil {
		printNames(w, "cycle", v.Cycle)
	}
	if v.Path != nil {
		printNames(w, "path", v.Path)
	}
}
