package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/results"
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
		Caption: "Our solver beside others, over the instances that both ran on one host (pairs). The speed-up is the geometric " +
			"mean of the peer's whole-process time over ours, with a stopped run counted as the time that it was given.",
		Columns: slices.Concat(tabular.TextColumns("problem", "suite", "ours", "peer"), tabular.Columns("instances", "all", "pairs"),
			tabular.Columns("solved", "ours", "peer"), tabular.Columns("", "speed-up", "ours slower")),
	}
	for _, e := range peerExperiments(s) {
		var rows []tabular.Row
		for _, suite := range results.BySuite(e.Instances) {
			for _, variant := range e.Variants {
				ours, peer := results.Auto, variant
				if !results.IsPeer(variant) {
					ours, peer = variant, results.Auto // more threads against one
				}
				pairs, apart := e.Pairs(suite, peer, ours)
				if apart > 0 {
					t.Notes = append(t.Notes, fmt.Sprintf("Left out for different hosts: %s of %s on %s.",
						results.Count(apart, "run"), results.Label(variant), suite[0].Suite))
				}
				if peer != ours && len(pairs) > 0 {
					rows = append(rows, append(tabular.Row{tabular.Text(strings.ToUpper(suite[0].Problem)), tabular.Code(suite[0].Suite),
						tabular.Text(ours), tabular.Text(results.Label(peer)), tabular.Int(len(suite))}, contest(pairs)...))
				}
			}
		}
		t.Add(rows)
	}
	return t
}

// contest sums up pairs of a peer's run (A) and auto's (B).
func contest(pairs []results.Pair) tabular.Row {
	var ratios []float64
	peerSolved, autoSolved, slower := 0, 0, 0
	for _, p := range pairs {
		ratios = append(ratios, results.Time(p.A).Low/results.Time(p.B).Low)
		if results.Solved(p.A) {
			peerSolved++
		}
		if results.Solved(p.B) {
			autoSolved++
		}
		if p.Ratio().High < 1 {
			slower++
		}
	}
	mean := results.GeometricMean(ratios)
	speedUp := tabular.Ratio(results.Span{Low: mean, High: mean})
	switch {
	case autoSolved < len(pairs):
		speedUp.Mark, speedUp.Note = "†", "†: auto was stopped too, so this is no lower bound."
	case peerSolved < len(pairs):
		speedUp.Text, speedUp.Note = "≥"+speedUp.Text, "≥: the peer was stopped, so the true figure is no less."
	}
	return tabular.Row{tabular.Int(len(pairs)), tabular.Int(autoSolved), tabular.Int(peerSolved),
		speedUp.Measure(results.Records(pairs)...), tabular.Int(slower)}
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
			return slices.Concat(sizes(in), tabular.Row{tabular.Optimum(in, 0)}, times(e, in, variants))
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
