package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
)

func figureCommand() *cobra.Command {
	var logs logFlags
	var list bool
	cmd := &cobra.Command{
		Use:   "figure [NAME]",
		Short: "Draw one figure of a campaign, or all",
		Long:  "Figure plots a campaign's logs, as PDF and SVG, into figures/generated.",
		Example: `  graphsep figure --list
  graphsep figure cactus-oct --campaign reference`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return figureNames(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			names := figureNames()
			switch {
			case list:
				_, err := fmt.Fprintln(cmd.OutOrStdout(), strings.Join(names, "\n"))
				return err
			case len(args) == 1 && !slices.Contains(names, args[0]):
				return usagef("no figure is named %q: choose from %s", args[0], strings.Join(names, ", "))
			}
			c, err := logs.read(cmd)
			if err != nil {
				return err
			}
			chosen := figures.All(c)
			if len(args) == 1 {
				i := slices.Index(names, args[0])
				if chosen = chosen[i : i+1]; chosen[0].Empty() {
					return fmt.Errorf("campaign %s has no runs for figure %s", c.Name, args[0])
				}
			}
			return writeFigures(cmd, paper.FoldersOf(logs.root, c.Name).Figures, chosen)
		},
	}
	logs.register(cmd)
	cmd.Flags().BoolVar(&list, "list", false, "list the names of the figures")
	return cmd
}

func figureNames() []string {
	var names []string
	for _, f := range figures.All(&runs.Campaign{}) {
		names = append(names, f.Name)
	}
	return names
}

func writeFigures(cmd *cobra.Command, folder string, chosen []*figures.Figure) error {
	for _, f := range chosen {
		if err := f.Write(folder); err != nil {
			return err
		}
		if path := filepath.Join(folder, f.Name); f.Empty() {
			fmt.Fprintf(cmd.ErrOrStderr(), "%s: not drawn, since the campaign has no runs for it\n", f.Name)
		} else {
			fmt.Fprintf(cmd.OutOrStdout(), "%s.pdf\n%s.svg\n", path, path)
		}
	}
	return nil
}
