package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/runner"
)

func runCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run the experiments and write their raw logs",
		Long: `Run does each run of a campaign that its logs lack, in a process of its own under
time and memory limits. Cut it off at any moment: the same command resumes.
It fails if a run ends in an error, or if two results contradict each other.`,
		Example: `  graphsep run --scale smoke
  graphsep run --scale full --profile cluster --executor slurm --detach
  graphsep run --campaign trial --variant csp-lb2 --instance 'aa1*' --time-limit 1m`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return flags.runCampaign(cmd, func(*runs.Campaign) error { return nil })
		},
	}
	flags.register(cmd)
	flags.registerDetach(cmd)
	return cmd
}

func (f *runFlags) runCampaign(cmd *cobra.Command, then func(*runs.Campaign) error) error {
	plan, err := f.plan(cmd)
	if err != nil {
		return interruption(cmd, err)
	}
	return runCampaign(cmd, plan, then)
}

// runCampaign completes the campaign, and passes it on unless it contradicts itself.
func runCampaign(cmd *cobra.Command, plan *runner.Plan, then func(*runs.Campaign) error) error {
	// Once for the user who watches, and once for the one who comes back.
	warnLacking(cmd, plan)
	campaign, err := plan.Run(cmd.Context())
	if errors.Is(err, runner.ErrDetached) {
		fmt.Fprintf(cmd.OutOrStdout(), "For now, %v. The same command submits the rest and collects the results.\n", err)
		return nil
	}
	if err != nil {
		return interruption(cmd, err)
	}
	defer warnLacking(cmd, plan)

	outcomes := map[runs.Outcome]int{}
	var failures []string
	for i := range campaign.Records {
		r := &campaign.Records[i]
		if outcomes[r.Outcome]++; r.Outcome == runs.Failed {
			cause, _, _ := strings.Cut(r.Error, "\n")
			failures = append(failures, fmt.Sprintf("%s:%d: %s on %s: %s", r.Source.File, r.Source.Line, r.Variant, r.Instance.Name, cause))
		}
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: %d solved, %d timed out, %d out of memory, %d errors\n",
		plan.Logs(), outcomes[runs.Solved], outcomes[runs.Timeout], outcomes[runs.OutOfMemory], outcomes[runs.Failed])
	if found := runs.Disagreements(campaign.Records); len(found) > 0 {
		return fmt.Errorf("THE RESULTS DISAGREE, so a solver or the catalogue is wrong:\n  %s", strings.Join(found, "\n  "))
	}
	if err := then(campaign); err != nil || len(failures) == 0 {
		return interruption(cmd, err)
	}
	const shown = 10
	return fmt.Errorf("%d runs ended in an error; bench, certify or --retry-errors repeats them:\n  %s",
		len(failures), strings.Join(failures[:min(shown, len(failures))], "\n  "))
}

func warnLacking(cmd *cobra.Command, plan *runner.Plan) {
	if plan.Lacking != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), plan.Lacking)
	}
}

// interruption puts a signal in the place of the error that it caused.
func interruption(cmd *cobra.Command, err error) error {
	if err != nil && cmd.Context().Err() != nil {
		return fmt.Errorf("%w; finished runs are logged, any Slurm tasks go on, and the same command resumes", errInterrupted)
	}
	return err
}

func workerCommand() *cobra.Command {
	return &cobra.Command{
		Use: runner.WorkerCommand, Short: "Do one run for a runner", Hidden: true, Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return runner.Work(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
}

func slurmTaskCommand() *cobra.Command {
	return &cobra.Command{
		Use: runner.TaskCommand + " FILE", Short: "Do one task of a Slurm array", Hidden: true, Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return runner.RunTask(cmd.Context(), args[0]) },
	}
}
