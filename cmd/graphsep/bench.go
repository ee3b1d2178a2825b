package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/peers"
	"github.com/graphsep/graphsep/runs/runner"
	"github.com/graphsep/graphsep/tables"
)

type benchFlags struct {
	runFlags
	suites, peers, algorithms  []string
	config, profile            string
	sample, memoryMiB, threads int
	check                      runs.Check
	// tables names those that are printed.
	tables []string
}

func benchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Time auto beside other solvers",
		Long: `Run auto beside each peer that is present, as whole processes on one thread and under
the same limits. Check that the optima agree, and write logs, tables and a scatter plot.
The same command resumes a benchmark that was cut off.

The peers cbc, highs and toulbar2 take every problem, and are looked for in PATH. For Odd
Cycle Transversal there are also momc and akiba-iwata, which a TOML file gives:

  [momc]
  command = ["/opt/momc"]`,
		Example: `  graphsep bench --suite maxcut --peer cbc --time-limit 10s
  graphsep bench --instance 'bqp100_*,gka_2[4-8]' --peer momc --config peers.toml --threads 2`,
		Args: operands(),
	}
	f := benchFlags{tables: []string{"bounds", "peer-times", "peers", "best-peer-suites", "best-peer"}}
	f.register(cmd, runs.PeerExperiment, 4096)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.peers, "peer", nil, "the `names` of the peers, or none (default: all that are present)")
	completeFlag(cmd, "peer", append(peers.Names(), "none"))
	flags.StringSliceVar(&f.algorithms, "algorithm", nil, "also run our algorithms of these `names`")
	flags.StringVar(&f.config, "config", "", "the TOML `file` with the peers' commands (default: $GRAPHSEP_PEERS)")
	flags.IntVar(&f.threads, "threads", 1, "also run auto on this many threads")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return f.run(cmd) }
	return cmd
}

// register declares the flags that certify shares, with two of their defaults.
func (f *benchFlags) register(cmd *cobra.Command, campaign string, memoryMiB int) {
	flags, o := cmd.Flags(), &f.options
	f.limit = timeLimit(time.Minute)
	flags.StringSliceVar(&f.suites, "suite", nil, "the `names` of the suites, or all (default: the study's; all with --instance)")
	_ = cmd.RegisterFlagCompletionFunc("suite", completeSuites) // it fails only for a flag that does not exist
	flags.StringSliceVar(&o.Instances, "instance", nil, "only instances that match one of these `patterns`, such as 'bqp100_*'")
	flags.IntVar(&f.sample, "sample", 0, "only this many instances of each suite, evenly spaced")
	flags.StringVar(&o.Root, "out", ".", "the `folder` under which logs, tables and figures go")
	flags.StringVar(&o.Campaign, "campaign", campaign, "the `name` of the folder of logs")
	flags.Var(&f.limit, "time-limit", "the time for each run")
	flags.IntVar(&f.memoryMiB, "memory-mib", memoryMiB, "the resident memory for each run, in MiB; 0 means no limit")
	flags.IntVar(&o.Jobs, "jobs", 1, "the runs at once; more than one disturbs short timings")
	flags.StringVar(&f.profile, "profile", "", "take the hardware and Slurm options of this `profile`, as "+userConfig+" in --out has it")
	f.registerExecutor(cmd)
	f.registerDetach(cmd)
}

func (f *benchFlags) run(cmd *cobra.Command) error {
	options, err := f.benchmark(cmd)
	if err != nil {
		return err
	}
	plan, err := newPlan(cmd, options)
	if err != nil {
		return interruption(cmd, err)
	}
	return runCampaign(cmd, plan, func(campaign *runs.Campaign) error { return f.report(cmd, campaign) })
}

func (f *benchFlags) benchmark(cmd *cobra.Command) (o runner.Options, err error) {
	b := peers.Benchmark{Threads: f.threads, Jobs: f.options.Jobs, TimeLimit: time.Duration(f.limit), MemoryLimit: int64(f.memoryMiB) << 20, Algorithms: f.algorithms, Check: f.check}
	switch {
	case f.limit <= 0 || b.Jobs < 1 || f.threads < 1 || f.memoryMiB < 0 || f.sample < 0:
		return o, usagef("--time-limit, --jobs and --threads must be positive, and --memory-mib and --sample cannot be negative")
	case len(f.suites) > 0:
	case len(f.options.Instances) > 0:
		f.suites = []string{suites.Everything}
	default:
		f.suites = []string{"wernicke", "beasley", "gka", "maxcut", "planted", "sparse-original", "sparse"}
	}
	for _, name := range f.algorithms {
		if !slices.ContainsFunc(problem.All(), func(p *problem.Problem) bool { return p.Has(algorithms.Algorithm(name)) }) {
			return o, usagef("no problem has an algorithm %q", name)
		}
	}
	if b.Entries, err = suites.Select(f.suites, f.options.Instances, f.sample); err != nil {
		return o, usageError{err}
	}
	if !slices.Equal(f.peers, []string{"none"}) {
		var absent []string
		if b.Peers, absent, err = peers.Find(cmp.Or(f.config, os.Getenv("GRAPHSEP_PEERS")), f.peers); err != nil {
			return o, err
		}
		for _, note := range absent {
			fmt.Fprintln(cmd.ErrOrStderr(), note)
		}
	}
	config, err := f.loadConfig()
	if err != nil {
		return o, err
	}
	o = b.Options(config, f.profile)
	o.Root, o.Campaign, o.Executor, o.Detach, o.Offline = f.options.Root, f.options.Campaign, f.options.Executor, f.options.Detach, false
	return o, nil
}

// report prints and writes its tables, and the figure about peers. It leaves the
// others alone, since they may come from another campaign.
func (f *benchFlags) report(cmd *cobra.Command, campaign *runs.Campaign) error {
	folders := paper.FoldersOf(f.options.Root, campaign.Name)
	if err := os.MkdirAll(folders.Tables, 0o777); err != nil {
		return err
	}
	all := tables.All(campaign)
	for _, name := range f.tables {
		i := slices.IndexFunc(all, func(t *tables.Table) bool { return t.Name == name })
		if i < 0 || len(all[i].Rows()) == 0 {
			continue
		}
		for extension, content := range map[string][]byte{".tex": all[i].LaTeX(), ".csv": all[i].CSV()} {
			write := func(w io.Writer) error { _, err := w.Write(content); return err }
			if err := writeOutput(cmd, filepath.Join(folders.Tables, name+extension), write); err != nil {
				return err
			}
		}
		if err := all[i].Print(cmd.OutOrStdout()); err != nil {
			return err
		}
	}
	if f.check.Command != "" { // Proofs have no figure.
		_, err := fmt.Fprintf(cmd.OutOrStdout(), "tables: %s\n", folders.Tables)
		return err
	}
	for _, figure := range figures.All(campaign) {
		if figure.Name == "peers" {
			if err := figure.Write(folders.Figures); err != nil {
				return err
			}
		}
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "tables: %s\nfigures: %s\n", folders.Tables, folders.Figures)
	return err
}
