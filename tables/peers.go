package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// peerExperiments returns the experiments that set auto beside another solver.
func peerExperiments(s *results.Set) []*results.Experiment {
	return results.Filter(s.BeyondStudy(), func(e *results.Experiment) bool { return len(e.Variants) > 1 })
}

func peerSummary(s *results.Set) *Table {
	t := &Table{
		Name: "peers",
		Caption: "Our solver beside others, as whole processes. The speed-up is the geometric mean, over all instances that both " +
			"ran (pairs), of the peer's time over ours. A stopped run counts as the time that it was given, and a peer with its best encoding for each instance.",
		Columns: slices.Concat(tabular.TextColumns("problem", "instances", "ours", "peer"), tabular.Columns("", "limit", "pairs"),
			tabular.Columns("stopped", "ours", "peer"), tabular.Columns("", "speed-up", "ours slower")),
	}
	for _, e := range peerExperiments(s) {
		for _, rival := range e.Rivals() {
			ours, peer := results.Auto, rival
			if !results.IsPeer(rival) {
				ours, peer = rival, results.Auto // more threads against one
			}
			var rows []tabular.Row
			for _, b := range e.Benchmarks() {
				pairs, apart := results.Match(b.Instances, e.Best(peer), results.Variant(e.Name, ours))
				if apart > 0 {
					t.Notes = append(t.Notes, fmt.Sprintf("Left out for different hosts: %s of %s on %s.",
						results.Count(apart, "run"), results.Label(rival), b.Name))
				}
				// A union of which one suite ran says nothing new.
				if len(pairs) > 0 && (b.Name == pairs[0].Instance.Suite || pairs[0].Instance.Suite != pairs[len(pairs)-1].Instance.Suite) {
					name := tabular.Cell{Text: b.Name, Code: b.Name == pairs[0].Instance.Suite}
					rows = append(rows, append(tabular.Row{tabular.Text(results.ProblemLabel(b.Instances[0].Problem)), name,
						tabular.Text(ours), tabular.Text(results.Label(peer))}, contest(results.Contested(pairs))...))
				}
			}
			t.Add(rows)
		}
	}
	return t
}

func contest(c results.Contest) tabular.Row {
	all, records := len(c.Pairs), results.Records(c.Pairs)
	limit := tabular.Cell{Text: strings.Join(results.Trace(records).Limits, ", "), Value: records[0].Limits.Seconds}
	return tabular.Row{limit, tabular.Int(all), tabular.Int(all - c.Solved), tabular.Int(all - c.RivalSolved), speedUp(c), tabular.Int(c.Slower)}
}

func speedUp(c results.Contest) tabular.Cell {
	cell := tabular.Ratio(results.Span{Low: c.SpeedUp, High: c.SpeedUp})
	switch {
	case c.Solved < len(c.Pairs):
		cell.Mark, cell.Note = "†", "†: auto was stopped too, so this is no lower bound."
	case c.RivalSolved < len(c.Pairs):
		cell.Text, cell.Note = "≥"+cell.Text, "≥: the peer was stopped, so the true figure is no less."
	}
	return cell.Measure(results.Records(c.Pairs)...)
}

func peerTimes(s *results.Set) *Table {
	experiments := peerExperiments(s)
	variants := variantsOf(experiments)
	t := &Table{
		Name:    "peer-times",
		Caption: "Our solver beside others, instance by instance: whole-process seconds.",
		Columns: slices.Concat(sizeColumns("OPT"), variantColumns(variants)),
	}
	for _, e := range experiments {
		t.AddBySuite(e.Instances, func(in *results.Instance) tabular.Row {
			return slices.Concat(sizes(in), tabular.Row{tabular.Optimum(in, 0)}, times(e, in, variants, tabular.Time))
		})
	}
	return t
}

// bounds shows how far auto gets where the catalogue knows no optimum.
func bounds(s *results.Set) *Table {
	t := &Table{
		Name:    "bounds",
		Caption: "Instances beyond the study that have no optimum in the catalogue: the bounds that auto proved, and its whole-process seconds.",
		Columns: sizeColumns("lower", "upper", "threads", "time"),
	}
	for _, e := range s.BeyondStudy() {
		open := results.Filter(e.Instances, func(in *results.Instance) bool { return in.Optimum == nil && e.Run(in, results.Auto) != nil })
		t.AddBySuite(open, func(in *results.Instance) tabular.Row {
			r := e.Run(in, results.Auto)
			return slices.Concat(sizes(in), enclosure(r), tabular.Row{tabular.Int(r.Threads), tabular.Time(r)})
		})
	}
	return t
}

func enclosure(r *runs.Record) tabular.Row {
	switch {
	case r.Solve == nil:
		return tabular.Gaps(2)
	case r.Solve.Size < 0:
		return tabular.Row{tabular.Int(r.Solve.LowerBound, r), tabular.Missing()}
	}
	return tabular.Ints(r, r.Solve.LowerBound, r.Solve.Size)
}
