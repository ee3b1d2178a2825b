package main

import (
	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs"
)

func reproduceCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "reproduce",
		Short: "Reproduce the study: data, runs, tables, figures and report",
		Long: `Reproduce fetches the data sets that it lacks, does the runs that are not yet
logged, checks that their results agree, and builds the tables, the figures and
the report from the logs. Without the data sets it runs generated suites.

GRAPHSEP_MIRROR names a folder or base URL to use instead of GitHub.
GRAPHSEP_CACHE moves the download cache.`,
		Example: `  graphsep reproduce --scale smoke
  graphsep reproduce --out results
  graphsep reproduce --scale full --executor slurm --detach`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return flags.runCampaign(cmd, func(campaign *runs.Campaign) error {
				return publish(cmd, flags.options.Root, campaign)
			})
		},
	}
	flags.register(cmd)
	flags.registerDetach(cmd)
	return cmd
}
