package main

import (
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/runner"
)

// userConfig is read from the output folder where --config names no file.
const userConfig = "graphsep.toml"

// runFlags select runs. All commands that plan a campaign share them.
type runFlags struct {
	options runner.Options
	configs []string
	limit   timeLimit
	memory  string
}

func (f *runFlags) registerCampaign(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.StringVar(&o.Root, "out", ".", "the folder that holds runs/logs")
	flags.StringVar(&o.Scale, "scale", "quick", "smoke (under a minute), quick (about 10 minutes) or full (the study's limits)")
	completeFlag(cmd, "scale", []string{"smoke", "quick", "full"})
	flags.StringVar(&o.Campaign, "campaign", "", "the name of the logs' folder (default: that of the scale)")
	flags.StringSliceVar(&o.Profiles, "profile", nil, "only the experiments of these profiles: cluster, xeon-gold, i7")
}

func (f *runFlags) register(cmd *cobra.Command) {
	f.registerCampaign(cmd)
	flags, o := cmd.Flags(), &f.options
	flags.StringSliceVar(&o.Experiments, "experiment", nil, "only these experiments")
	flags.StringSliceVar(&o.Variants, "variant", nil, "only these variants, such as auto,csp-lb2+cc")
	flags.StringSliceVar(&o.Instances, "instance", nil, "only the instances that match these patterns, such as 'aa1*'")
	flags.Var(&f.limit, "time-limit", "the time limit of every run, in place of the scale's")
	flags.StringVar(&f.memory, "memory-limit", "", "the memory limit of every run, such as 4GiB, in place of the scale's")
	f.registerExecutor(cmd)
	flags.StringArrayVar(&f.configs, "config", nil, "a TOML file that overrides the built-in configuration (default: "+userConfig+" in --out)")
	flags.IntVar(&o.Jobs, "jobs", 0, "local runs at one time (default: one for each core)")
	flags.BoolVar(&o.Strict, "strict", false, "refuse a host that does not match its profile")
	flags.BoolVar(&o.RetryErrors, "retry-errors", false, "repeat the runs that are logged as errors")
}

func (f *runFlags) registerExecutor(cmd *cobra.Command) {
	choiceFlag(cmd, &f.options.Executor, "executor", "where every run goes, whatever its profile says", runs.Local, runs.Slurm)
}

func (f *runFlags) registerDetach(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.options.Detach, "detach", false, "submit to Slurm and return; the same command collects later")
}

func (f *runFlags) plan(cmd *cobra.Command) (plan *runner.Plan, err error) {
	o := f.options
	o.TimeLimit = time.Duration(f.limit)
	if f.memory != "" {
		if err := o.MemoryLimit.UnmarshalText([]byte(f.memory)); err != nil {
			return nil, usagef("--memory-limit: %w", err)
		}
	}
	if o.Config, err = f.loadConfig(); err != nil {
		return nil, err
	}
	return newPlan(cmd, o)
}

func (f *runFlags) loadConfig() (*runs.Config, error) {
	own := filepath.Join(f.options.Root, userConfig)
	if _, err := os.Stat(own); err == nil && f.configs == nil {
		return runs.LoadConfig(own)
	}
	return runs.LoadConfig(f.configs...)
}

func newPlan(cmd *cobra.Command, o runner.Options) (plan *runner.Plan, err error) {
	o.Notes = cmd.ErrOrStderr()
	if err := o.Check(); err != nil {
		return nil, usageError{err}
	}
	if o.Store, err = openStore(cmd); err != nil {
		return nil, err
	}
	return runner.NewPlan(cmd.Context(), o)
}
