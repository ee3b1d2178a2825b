package tables

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
)

const bestPeerMethod = "The best peer is the fastest on each instance, among the instances on which all have run. The speed-up is the geometric " +
	"mean of its whole-process time over ours. A stopped run counts as the time that it was given."

func bestPeerColumns(names ...string) []tabular.Column {
	return slices.Concat(tabular.TextColumns(names...), tabular.Columns("", "instances"), tabular.Columns("solved", "auto", "best peer"), tabular.Columns("", "speed-up"))
}

func bestPeerCells(c results.Contest) tabular.Row {
	return tabular.Row{tabular.Int(len(c.Pairs)), tabular.Int(c.Solved), tabular.Int(c.RivalSolved), speedUp(c)}
}

// byProblem returns the pairs of auto and the best peer, problem by problem.
func byProblem(t *Table, s *results.Set) (groups [][]results.Pair) {
	for _, e := range peerExperiments(s) {
		pairs, apart := e.AgainstBestPeer()
		if apart > 0 {
			t.Notes = append(t.Notes, fmt.Sprintf("Left out for different hosts: %s.", results.Count(apart, "instance")))
		}
		groups = append(groups, results.Grouped(pairs, func(in *results.Instance) string { return in.Problem })...)
	}
	return groups
}

func bestPeer(s *results.Set) *Table {
	t := &Table{Name: "best-peer", Caption: "Our solver beside the best other, by problem. " + bestPeerMethod, Columns: bestPeerColumns("problem")}
	var rows []tabular.Row
	for _, pairs := range byProblem(t, s) {
		rows = append(rows, append(tabular.Row{tabular.Text(results.ProblemLabel(pairs[0].Instance.Problem))}, bestPeerCells(results.Contested(pairs))...))
	}
	t.Add(rows)
	return t
}

func bestPeerBySuite(s *results.Set) *Table {
	t := &Table{
		Name: "best-peer-suites", Caption: "Our solver beside the best other, by suite. " + bestPeerMethod,
		Columns: append(bestPeerColumns("problem", "suite"), tabular.Columns("", "auto slower")...),
	}
	for _, all := range byProblem(t, s) {
		var rows []tabular.Row
		for _, pairs := range results.Grouped(all, func(in *results.Instance) string { return in.Suite }) {
			in, c := pairs[0].Instance, results.Contested(pairs)
			rows = append(rows, slices.Concat(tabular.Row{tabular.Text(results.ProblemLabel(in.Problem)), tabular.Code(in.Suite)}, bestPeerCells(c), tabular.Row{tabular.Int(c.Slower)}))
		}
		t.Add(rows)
	}
	return t
}
