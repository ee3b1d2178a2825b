package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/internal/problem"
)

func verifyCommand() *cobra.Command {
	return forEachProblem(verifyProblemCommand, &cobra.Command{
		Use:   "verify PROBLEM FILE SOLUTION",
		Short: "Check a solution from any solver",
		Example: `  graphsep verify oct network.csv solution.txt
  graphsep verify mwc roads.csv cut.json --terminals Oslo,Rome,Riga`,
	})
}

// A verdict is what verify prints.
type verdict struct {
	Valid  bool        `json:"valid"`
	Size   int         `json:"size"`
	Cost   json.Number `json:"cost"`
	priced bool
	problem.Refutation
	problem.Certificate
}

func verifyProblemCommand(p *problem.Problem) *cobra.Command {
	cmd := &cobra.Command{
		Use:   p.Name + " FILE SOLUTION",
		Short: "Check a solution of " + p.Title,
		Long: "Check a solution of " + p.Title + `, but not whether it is cheapest.

SOLUTION is a list of names, or of edges as rows of two names, or what a graphsep solver printed, as text or JSON.
If it is no solution, verify shows why and exits with 1.`,
		Example: fmt.Sprintf("  graphsep verify %[1]s input.txt solution.txt\n  graphsep %[1]s input.txt | graphsep verify %[1]s input.txt -", p.Name),
		Args:    operands("FILE", "SOLUTION"),
	}
	input := registerInput(cmd, p)
	input.registerDeletion(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	detail := new(bool)
	registerDetail(cmd, p, detail)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(checkOneStdin(args[0], args[1], input.terminals, input.costs, input.keep), input.chooseProblem()); err != nil {
			return err
		}
		in, err := input.load(cmd.Context(), cmd, args[0])
		if err != nil {
			return err
		}
		solution, err := input.readSolution(cmd.Context(), cmd, in, args[1])
		if err != nil {
			return err
		}
		proof, fault := input.problem.Check(in, solution)
		v := verdict{Valid: fault == nil, Size: len(solution), Cost: json.Number(in.Decimal(input.problem.Cost(in, solution))), priced: input.priced()}
		if r, refuted := errors.AsType[*problem.Refutation](fault); refuted {
			v.Refutation = *r
		} else if fault != nil {
			return fault
		} else if *detail {
			v.Certificate = proof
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
		if v.priced {
			fmt.Fprintln(w, "cost:", v.Cost)
		}
		printCertificate(w, v.Certificate)
		return
	}
	fmt.Fprintln(w, "valid: no")
	printRefutation(w, v.Refutation)
}
