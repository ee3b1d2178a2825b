package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/paper"
	"github.com/graphsep/graphsep/runs"
)

// logFlags say which logs a command makes its output from.
type logFlags struct{ root, campaign string }

func (f *logFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.root, "out", ".", "the checkout, or the `folder` that reproduce wrote to")
	cmd.Flags().StringVar(&f.campaign, "campaign", "", "`name` of a folder in runs/logs (default: your latest, or else reference)")
}

func (f *logFlags) read(cmd *cobra.Command) (*runs.Campaign, error) {
	name, present := f.campaign, loggedCampaigns(f.root)
	switch {
	case len(present) == 0:
		return nil, fmt.Errorf("no campaign in %s: run 'graphsep reproduce', or name its folder with --out", runs.Folder(f.root, ""))
	case name == "":
		name = present[0]
		fmt.Fprintln(cmd.ErrOrStderr(), "campaign:", name)
	case !slices.Contains(present, name):
		return nil, fmt.Errorf("no campaign %q in %s, which has %s", name, runs.Folder(f.root, ""), strings.Join(present, ", "))
	}
	return readLogs(cmd, runs.Folder(f.root, name))
}

// readLogs reads a campaign that must have a run, and prints its warnings.
func readLogs(cmd *cobra.Command, folder string) (*runs.Campaign, error) {
	if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no campaign in %s", folder)
	}
	c, err := runs.ReadCampaign(folder)
	if err != nil {
		return nil, err
	}
	for _, warning := range c.Warnings {
		warnf(cmd, "%s", warning)
	}
	if len(c.Records) == 0 {
		return nil, fmt.Errorf("no run is logged in %s", folder)
	}
	return c, nil
}

// loggedCampaigns lists the campaigns under a root, latest first. The reference
// comes last, since its files are as new as the checkout.
func loggedCampaigns(root string) []string {
	entries, _ := os.ReadDir(runs.Folder(root, "")) // the caller reports that there are none
	var names []string
	changed := map[string]time.Time{}
	for _, entry := range entries {
		if info, err := os.Stat(filepath.Join(runs.Folder(root, ""), entry.Name())); err == nil && info.IsDir() {
			names = append(names, entry.Name())
			changed[entry.Name()] = info.ModTime()
		}
	}
	delete(changed, paper.Reference)
	slices.SortStableFunc(names, func(a, b string) int { return changed[b].Compare(changed[a]) })
	return names
}
