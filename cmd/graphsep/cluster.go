package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs/testcluster"
)

func clusterCommand() *cobra.Command {
	var settings []string
	cmd := &cobra.Command{
		Use:   "cluster [-- COMMAND...]",
		Short: "Run a one-node Slurm cluster for trials",
		Long: `Cluster starts munged, slurmctld and slurmd from a temporary folder, on the
loopback interface. It stops them when COMMAND ends or, without one, at Ctrl-C.`,
		Example: `  graphsep cluster
  graphsep cluster --set MaxArraySize=5 -- graphsep reproduce --scale smoke --executor slurm`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			cluster, err := testcluster.Start(cmd.Context(), settings...)
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, cluster.Stop()) }()
			if len(args) > 0 {
				inside := cluster.Command(cmd.Context(), args[0], args[1:]...)
				inside.Stdin, inside.Stdout, inside.Stderr = cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr()
				return inside.Run()
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "The cluster is up until Ctrl-C. To use it from another shell:")
			fmt.Fprintf(cmd.OutOrStdout(), "export SLURM_CONF=%s\n", cluster.Config)
			<-cmd.Context().Done()
			return nil
		},
	}
	cmd.Flags().StringArrayVar(&settings, "set", nil, "a line for slurm.conf, such as MaxArraySize=5")
	return cmd
}
