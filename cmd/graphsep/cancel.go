package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs/runner"
)

func cancelCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:     "cancel",
		Short:   "Cancel a campaign's Slurm tasks",
		Long:    "Cancel takes a campaign's tasks out of Slurm's queue, and no other job.\nFinished runs stay logged. To stop a local campaign, interrupt its runner.",
		Example: "  graphsep cancel --scale full --profile cluster",
		Args:    operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			o := flags.options
			campaign := cmp.Or(o.Campaign, o.Scale)
			tasks, err := runner.Cancel(cmd.Context(), o.Root, campaign, o.Profiles)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Cancelled %d Slurm tasks of campaign %s.\n", tasks, campaign)
			}
			return err
		},
	}
	flags.registerCampaign(cmd)
	return cmd
}
