package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

func compareCommand() *cobra.Command {
	var logs logFlags
	var against string
	cmd := &cobra.Command{
		Use:   "compare",
		Short: "Show how a campaign differs from the reference",
		Long: `Compare matches the runs of two campaigns. Optima, bounds and counts must be
equal, or it lists them and exits with 1. Times are shown as ratios.`,
		Example: `  graphsep compare --campaign quick
  graphsep compare --out results --against graphsep/runs/logs/reference`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			c, err := logs.read(cmd)
			if err != nil {
				return err
			}
			if filepath.Base(against) == against {
				against = runs.Folder(logs.root, against)
			}
			if filepath.Clean(against) == runs.Folder(logs.root, c.Name) {
				return fmt.Errorf("that would compare %s with itself: run 'graphsep reproduce' first, or name another --campaign", c.Name)
			}
			reference, err := readLogs(cmd, against)
			if err != nil {
				return fmt.Errorf("--against: %w", err)
			}
			return printComparison(cmd, c, reference)
		},
	}
	logs.register(cmd)
	cmd.Flags().StringVar(&against, "against", paper.Reference, "the other `campaign`: its name, or the path of its folder")
	return cmd
}

func printComparison(cmd *cobra.Command, c, reference *runs.Campaign) error {
	out, comparison := cmd.OutOrStdout(), tables.Compare(c, reference)
	if comparison.Shared == 0 {
		return fmt.Errorf("campaigns %s and %s have no run in common", c.Name, reference.Name)
	}
	if err := comparison.Times.Print(out); err != nil {
		return err
	}
	fmt.Fprintln(out)
	if differing := len(comparison.Differences.Rows()); differing > 0 {
		if err := comparison.Differences.Print(out); err != nil {
			return err
		}
		return fmt.Errorf("%d of %d optima, bounds and counts differ", differing, comparison.Checked)
	}
	_, err := fmt.Fprintf(out, "All %d optima, bounds and counts agree.\n", comparison.Checked)
	return err
}
