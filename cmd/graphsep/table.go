package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

func tableCommand() *cobra.Command {
	var logs logFlags
	var list, asLaTeX bool
	cmd := &cobra.Command{
		Use:   "table [NAME]",
		Short: "Print one table of a campaign, or write them all",
		Long: `Table makes tables from a campaign's logs alone. With a name it prints that
table; the study's labels, such as tb:oct, are names too. Without one it writes
the tables as LaTeX, with results-OCT.csv and results-MWC.csv, into
tables/generated.`,
		Example: `  graphsep table --list
  graphsep table oct --campaign reference
  graphsep table tb:pre-mwc:sparse --latex`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return tableNames(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case list:
				_, err := fmt.Fprintln(cmd.OutOrStdout(), strings.Join(tableNames(), "\n"))
				return err
			case len(args) == 1:
				return printTable(cmd, logs, args[0], asLaTeX)
			case asLaTeX:
				return usagef("--latex needs the name of a table")
			}
			c, err := logs.read(cmd)
			if err != nil {
				return err
			}
			folder := paper.FoldersOf(logs.root, c.Name).Tables
			if err := tables.Write(folder, c); err != nil {
				return err
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), "Tables:", folder)
			return err
		},
	}
	logs.register(cmd)
	cmd.Flags().BoolVar(&list, "list", false, "list the names of the tables")
	cmd.Flags().BoolVar(&asLaTeX, "latex", false, "print the named table as LaTeX")
	return cmd
}

func everyTable(c *runs.Campaign) []*tables.Table { return append(tables.All(c), paper.Tables(c)...) }

func tableNames() []string {
	var names []string
	for _, t := range everyTable(&runs.Campaign{}) {
		names = append(names, t.Name)
	}
	return names
}

func printTable(cmd *cobra.Command, logs logFlags, name string, asLaTeX bool) error {
	names := tableNames()
	i := slices.Index(names, strings.NewReplacer(":", "-", "_", "-").Replace(strings.TrimPrefix(name, "tb:")))
	if i < 0 {
		return usagef("no table is named %q: choose from %s", name, strings.Join(names, ", "))
	}
	c, err := logs.read(cmd)
	if err != nil {
		return err
	}
	t := everyTable(c)[i]
	if asLaTeX {
		_, err := cmd.OutOrStdout().Write(t.LaTeX())
		return err
	}
	return t.Print(cmd.OutOrStdout())
}
