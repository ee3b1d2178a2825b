package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
)

func fetchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fetch [SUITE|INSTANCE]...",
		Short: "Download the third-party data sets",
		Long: `Download the third-party files that the named suites or instances need, or all of
them (9 MB), by pinned commit and checksum. Files that the cache holds are left alone.

GRAPHSEP_MIRROR names a folder or base URL to use instead of GitHub.
GRAPHSEP_CACHE moves the cache.`,
		Example: `  graphsep fetch
  graphsep fetch beasley gka
  graphsep oct "$(graphsep fetch bqp100_1 --paths)"`,
		ValidArgsFunction: completeSuites,
	}
	paths := cmd.Flags().Bool("paths", false, "print the path of each file in place of a summary")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		files, err := filesOf(args)
		if err != nil {
			return err
		}
		store, err := openStore(cmd)
		if err != nil {
			return err
		}
		if err := store.Fetch(cmd.Context(), files, nil); err != nil {
			return err
		}
		if !*paths {
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "files: %d\ncache: %s\n", len(files), store.Cache)
			return err
		}
		for _, f := range files {
			if _, err := fmt.Fprintln(cmd.OutOrStdout(), store.Path(f)); err != nil {
				return err
			}
		}
		return nil
	}
	return cmd
}

// openStore returns the environment's store, which says when a server makes it wait.
func openStore(cmd *cobra.Command) (*catalogue.Store, error) {
	store, err := catalogue.FromEnvironment()
	if err == nil {
		store.Notes = cmd.ErrOrStderr()
	}
	return store, err
}

func filesOf(names []string) ([]catalogue.File, error) {
	if len(names) == 0 || slices.Contains(names, suites.Everything) {
		return catalogue.Files(), nil
	}
	var wanted suites.Suite
	for _, name := range names {
		if suite, err := suites.Get(name); err == nil {
			wanted.Entries = append(wanted.Entries, suite.Entries...)
		} else if entry, notFound := suites.Find(name); notFound == nil {
			wanted.Entries = append(wanted.Entries, entry)
		} else {
			return nil, usagef("%w; or an instance of one", err)
		}
	}
	return wanted.Files(), nil
}
