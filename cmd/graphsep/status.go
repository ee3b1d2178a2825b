package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/runner"
)

func statusCommand() *cobra.Command {
	return standingsCommand(&runFlags{options: runner.Options{Offline: true}}, printStatus, &cobra.Command{
		Use:     "status",
		Short:   "Show how far a campaign has come",
		Long:    "Status counts a campaign's runs by outcome, and those that Slurm holds by state.\nGive it the flags that started the campaign.",
		Example: "  graphsep status --scale full",
	})
}

func printStatus(w io.Writer, standings []runner.Standing) error {
	var rows [][]string
	for _, s := range standings {
		row := []string{s.Experiment}
		for _, count := range []int{s.Runs, s.Done[runs.Solved], s.Done[runs.Timeout], s.Done[runs.OutOfMemory], s.Done[runs.Failed], s.Left} {
			row = append(row, strconv.Itoa(count))
		}
		var queued []string
		for _, state := range slices.Sorted(maps.Keys(s.Queued)) {
			queued = append(queued, fmt.Sprint(s.Queued[state], " ", state))
		}
		rows = append(rows, append(row, strings.Join(queued, "\n")))
	}
	return printStandings(w, []string{"experiment", "runs", "solved", "timed out", "out of memory", "errors", "to do", "in Slurm"}, rows)
}
