package main

import (
	"errors"
	"fmt"
	"os/exec"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs/runner"
)

func doctorCommand() *cobra.Command {
	flags := runFlags{options: runner.Options{Offline: true}}
	cmd := &cobra.Command{
		Use:     "doctor",
		Short:   "Check that this machine can run a campaign",
		Long:    "Doctor takes the flags of run, and checks the configuration, the host, the data\nsets, the output folder, Slurm, LaTeX and VeriPB. It downloads and submits nothing.",
		Example: "  graphsep doctor\n  graphsep doctor --scale full --executor slurm",
		Args:    operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			plan, err := flags.plan(cmd)
			if err != nil {
				return err
			}
			for _, finding := range append(plan.Diagnose(cmd.Context()), diagnoseLaTeX(), diagnoseVeriPB()) {
				fmt.Fprintf(cmd.OutOrStdout(), "%-5s %-18s %s\n", finding.Severity, finding.Topic, finding.Detail)
				if finding.Severity == runner.Blocking {
					err = errors.New("the campaign would not run; see FAIL above")
				}
			}
			return err
		},
	}
	flags.register(cmd)
	return cmd
}

func diagnoseLaTeX() runner.Finding {
	path, err := exec.LookPath("pdflatex")
	if err != nil {
		return runner.Finding{Severity: runner.Limiting, Topic: "latex", Detail: "no pdflatex, so the report comes as HTML only"}
	}
	return runner.Finding{Severity: runner.Fine, Topic: "latex", Detail: path}
}
