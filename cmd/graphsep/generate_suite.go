package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/internal/recipe"
)

func completeSuites(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	names := []string{suites.Everything}
	for _, suite := range suites.All() {
		names = append(names, suite.Name)
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// fetchEntries fetches what the entries need, and returns those that can then be
// loaded. It warns of the others.
func fetchEntries(cmd *cobra.Command, store *catalogue.Store, entries []suites.Entry) ([]suites.Entry, error) {
	_, missing := suites.Suite{Entries: entries}.Split(store)
	err := store.Fetch(cmd.Context(), suites.Suite{Entries: missing}.Files(), nil)
	if _, partial := errors.AsType[*catalogue.FetchError](err); !partial {
		return entries, err
	}
	present, missing := suites.Suite{Entries: entries}.Split(store)
	if len(present) == 0 {
		return nil, err
	}
	warnf(cmd, "leaving out %d of %d instances: %v", len(missing), len(entries), err)
	return present, nil
}

func generateInstance() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "instance NAME",
		Short:   "Write one instance of a suite",
		Example: "  graphsep generate instance hard_grid-16_0 | graphsep mwc -",
		Args:    operands("NAME"),
	}
	return writesInstance(cmd, func(args []string) (*instances.Instance, error) {
		entry, err := suites.Find(args[0])
		if err != nil {
			return nil, usagef("%w: \"graphsep generate list SUITE\" names them", err)
		}
		store, err := openStore(cmd)
		if err != nil {
			return nil, err
		}
		if _, err := fetchEntries(cmd, store, []suites.Entry{entry}); err != nil {
			return nil, err
		}
		if recipe.HasCosts(entry.Suite) {
			warnf(cmd, "this leaves out the costs: \"graphsep generate suite %s\" writes them", entry.Suite)
		}
		return entry.Load(store)
	})
}

func generateSuite() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "suite SUITE...|all",
		Short: "Write whole suites into a folder",
		Long: `Write each instance of the suites as FOLDER/SUITE/NAME.dimacs, or .csp, with any costs in NAME.costs.
Third-party files are fetched as needed; instances whose file cannot be had are left out, with a warning.`,
		Example:           "  graphsep generate suite maxcut hard -o instances",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeSuites,
	}
	folder := cmd.Flags().StringP("output", "o", ".", "the `folder` to write into")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		named, err := suites.Named(args...)
		if err != nil {
			return usageError{err}
		}
		var entries []suites.Entry
		for _, suite := range named {
			entries = append(entries, suite.Entries...)
		}
		store, err := openStore(cmd)
		if err != nil {
			return err
		}
		if entries, err = fetchEntries(cmd, store, entries); err != nil {
			return err
		}
		for _, entry := range entries {
			if cmd.Context().Err() != nil {
				return errInterrupted
			}
			if err := writeEntry(cmd, store, entry, filepath.Join(*folder, entry.Suite)); err != nil {
				return err
			}
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "instances: %d\nfolder: %s\n", len(entries), *folder)
		return err
	}
	return cmd
}

func writeEntry(cmd *cobra.Command, store *catalogue.Store, entry suites.Entry, folder string) error {
	in, err := entry.Load(store)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	p, err := problem.Find(string(entry.Problem))
	if err != nil {
		return err
	}
	if in.Costs != nil {
		if err := writeOutput(cmd, filepath.Join(folder, entry.Name+".costs"), func(w io.Writer) error { return instances.WriteCosts(w, in) }); err != nil {
			return err
		}
	}
	return writeOutput(cmd, filepath.Join(folder, entry.Name+p.Extension()), func(w io.Writer) error { return instances.Write(w, in) })
}

func generateList() *cobra.Command {
	return &cobra.Command{
		Use:               "list [SUITE]...",
		Short:             "List the suites, or the instances of some",
		Example:           "  graphsep generate list\n  graphsep generate list hard",
		ValidArgsFunction: completeSuites,
		RunE: func(cmd *cobra.Command, args []string) error {
			named, err := suites.Named(args...)
			if err != nil {
				return usageError{err}
			}
			w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			if len(args) > 0 {
				fmt.Fprintln(w, "instance\tsuite\tvertices\tedges\tterminals\toptimum")
				for _, suite := range named {
					for _, e := range suite.Entries {
						fmt.Fprintf(w, "%s\t%s\t%d\t%d\t%d\t%s\n", e.Name, e.Suite, e.Vertices, e.Edges, e.Terminals, showOptimum(e.Optimum))
					}
				}
				return w.Flush()
			}
			store, err := openStore(cmd)
			if err != nil {
				return err
			}
			fmt.Fprintln(w, "suite\tproblem\tinstances\tto fetch\tdescription")
			for _, suite := range suites.All() {
				_, missing := suite.Split(store)
				fmt.Fprintf(w, "%s\t%s\t%d\t%d\t%s\n", suite.Name, cmp.Or(suite.Problem, "several"), len(suite.Entries), len(missing), suite.Description)
			}
			return w.Flush()
		},
	}
}

func showOptimum(optimum int) string {
	if optimum == suites.Unknown {
		return "unknown"
	}
	return strconv.Itoa(optimum)
}

func generateRecord() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record [SUITE]...",
		Short: "Work out again which draws the suites keep, and their optima",
		Long: `Solve every draw of the named generated suites, or of all, and write the record that
is built into graphsep: which draws are kept, with their sizes, optima and checksums.`,
		Example:           "  graphsep generate record planted -o instances/suites/record.csv",
		ValidArgsFunction: completeSuites,
	}
	path := cmd.Flags().StringP("output", "o", "", "write to this `file` in place of stdout")
	limit := timeLimit(time.Minute)
	cmd.Flags().Var(&limit, "time-limit", "the time for each solve")
	threads := cmd.Flags().Int("threads", 0, "the solver's threads; 0 means one for each core")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if slices.Contains(args, suites.Everything) {
			args = nil
		}
		store, err := openStore(cmd)
		if err != nil {
			return err
		}
		draws, err := suites.Survey(cmd.Context(), store, suites.SurveyOptions{
			Suites: args, TimeLimit: time.Duration(limit), Threads: *threads,
			Progress: func(d suites.Draw) {
				fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s, optimum %s\n", d.Name, d.Verdict, showOptimum(d.Optimum))
			},
		})
		if err != nil {
			return err
		}
		return writeOutput(cmd, *path, func(w io.Writer) error { return suites.WriteRecord(w, draws) })
	}
	return cmd
}
