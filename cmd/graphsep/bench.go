package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/peers"
	"github.com/graphsep/graphsep/tables"
)

func init() { subcommands = append(subcommands, benchCommand) }

type benchFlags struct {
	selection                benchSelection
	peers                    []string
	config, out, campaign    string
	limit                    timeLimit
	memoryMiB, jobs, threads int
}

func benchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Time auto beside other solvers",
		Long: `Run auto beside each peer that is present, as whole processes on one thread and under
the same limits. Check that the optima agree, and write logs, tables and a scatter plot.
The same command resumes a benchmark that was cut off.

The peers are cbc and highs, for both problems, and momc and akiba-iwata, for Odd Cycle
Transversal. The first two are looked for in PATH. A TOML file gives the others:

  [momc]
  command = ["/opt/momc"]`,
		Example: `  graphsep bench --suite maxcut --peer cbc --time-limit 10s
  graphsep bench --instance 'bqp100_*,gka_2[4-8]' --peer momc --config peers.toml --threads 2`,
		Args: operands(),
	}
	f := benchFlags{limit: timeLimit(time.Minute)}
	f.selection.register(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.peers, "peer", nil, "the `names` of the peers, or none (default: all that are present)")
	completeFlag(cmd, "peer", []string{"cbc", "highs", "momc", "akiba-iwata", "none"})
	flags.StringVar(&f.config, "config", "", "the TOML `file` with the peers' commands (default: $GRAPHSEP_PEERS)")
	flags.StringVar(&f.out, "out", ".", "the `folder` under which logs, tables and figures go")
	flags.StringVar(&f.campaign, "campaign", "peers", "the `name` of the folder of logs")
	flags.Var(&f.limit, "time-limit", "the time for each run")
	flags.IntVar(&f.memoryMiB, "memory-mib", 4096, "the resident memory for each run, in MiB; 0 means no limit")
	flags.IntVar(&f.jobs, "jobs", 1, "the runs at once; more than one disturbs short timings")
	flags.IntVar(&f.threads, "threads", 1, "also run auto on this many threads")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return f.run(cmd) }
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command) error {
	benchmark, err := f.benchmark(cmd)
	if err != nil {
		return err
	}
	records, err := benchmark.Run(cmd.Context())
	stopped := err != nil && cmd.Context().Err() != nil
	if err != nil && !stopped {
		return err
	}
	if disagreements := runs.Disagreements(records); len(disagreements) > 0 {
		return fmt.Errorf("the solvers disagree, so one of them is wrong:\n  %s", strings.Join(disagreements, "\n  "))
	}
	if len(records) > 0 {
		if err := f.report(cmd, benchmark.Folder); err != nil {
			return err
		}
	}
	if stopped {
		return fmt.Errorf("%w: the same command resumes", errInterrupted)
	}
	var failures []error
	for _, r := range records {
		if r.Outcome == runs.Failed {
			failures = append(failures, fmt.Errorf("%s failed on %s: %s", r.Variant, r.Instance.Name, r.Error))
		}
	}
	return errors.Join(failures...)
}

func (f *benchFlags) benchmark(cmd *cobra.Command) (b peers.Benchmark, err error) {
	switch {
	case f.limit <= 0 || f.jobs < 1 || f.threads < 1 || f.memoryMiB < 0:
		return b, usagef("--time-limit, --jobs and --threads must be positive, and --memory-mib not negative")
	case !filepath.IsLocal(f.campaign) || filepath.Base(f.campaign) != f.campaign || f.campaign == ".":
		return b, usagef("--campaign takes a plain name, not %q", f.campaign)
	}
	stderr := cmd.ErrOrStderr()
	b = peers.Benchmark{
		Folder: runs.Folder(f.out, f.campaign), Threads: f.threads, Jobs: f.jobs,
		TimeLimit: time.Duration(f.limit), MemoryLimit: int64(f.memoryMiB) << 20,
		Note: func(message string) { fmt.Fprintln(stderr, message) },
		Progress: func(done, total int, r *runs.Record) {
			fmt.Fprintf(stderr, "[%d/%d] %s, %s: %s, %.3f s\n", done, total, r.Instance.Name, r.Variant, r.Outcome, r.WallSeconds)
		},
	}
	if b.Entries, err = f.selection.entries(); err != nil {
		return b, err
	}
	if !slices.Equal(f.peers, []string{"none"}) {
		var absent []string
		if b.Peers, absent, err = peers.Find(cmp.Or(f.config, os.Getenv("GRAPHSEP_PEERS")), f.peers); err != nil {
			return b, err
		}
		for _, note := range absent {
			b.Note(note)
		}
	}
	if b.Executable, err = os.Executable(); err != nil {
		return b, err
	}
	if b.Store, err = openStore(cmd); err != nil {
		return b, err
	}
	b.Entries, err = fetchEntries(cmd, b.Store, b.Entries)
	return b, err
}

// report prints and writes the tables and the figure about peers. It leaves the
// others alone, since they may come from another campaign.
func (f *benchFlags) report(cmd *cobra.Command, logs string) error {
	campaign, err := runs.ReadCampaign(logs)
	if err != nil {
		return err
	}
	folders := paper.FoldersOf(f.out, f.campaign)
	if err := os.MkdirAll(folders.Tables, 0o777); err != nil {
		return err
	}
	all := tables.All(campaign)
	for _, name := range []string{"bounds", "peer-times", "peers"} {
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
	for _, figure := range figures.All(campaign) {
		if figure.Name == "peers" {
			if err := figure.Write(folders.Figures); err != nil {
				return err
			}
		}
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "logs: %s\ntables: %s\nfigures: %s\n", logs, folders.Tables, folders.Figures)
	return err
}
