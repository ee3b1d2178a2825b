package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
)

func reportCommand() *cobra.Command {
	var logs logFlags
	cmd := &cobra.Command{
		Use:   "report",
		Short: "Check the study's claims against logs, and build the report",
		Long: `Report builds every table and figure of a campaign, an HTML page and, if
pdflatex is installed, a PDF. It prints a verdict on each claim of the study.
It reads only logs: no data set and no network.`,
		Example: "  graphsep report --campaign reference",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			c, err := logs.read(cmd)
			if err != nil {
				return err
			}
			return publish(cmd, logs.root, c)
		},
	}
	logs.register(cmd)
	return cmd
}

// publish builds all that is made from a campaign, and prints the verdicts and where the report is.
func publish(cmd *cobra.Command, root string, c *runs.Campaign) error {
	report, err := paper.Build(cmd.Context(), root, c)
	if err != nil {
		return err
	}
	for _, warning := range report.Warnings {
		warnf(cmd, "%s", warning)
	}
	out, folders := cmd.OutOrStdout(), paper.FoldersOf(root, c.Name)
	if err := report.Verdicts.Print(out); err != nil {
		return err
	}
	fmt.Fprintf(out, "Tables:  %s\nFigures: %s\n", folders.Tables, folders.Figures)
	if report.PDF != "" {
		fmt.Fprintf(out, "PDF:     %s\n", report.PDF)
	}
	_, err = fmt.Fprintf(out, "Report:  %s\n", report.Page)
	return err
}
