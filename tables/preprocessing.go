package tables

import (
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// maxCutStatistics is the study's tb:pre-mwc:maxcut.
func maxCutStatistics(s *results.Set) *Table {
	t := &Table{
		Name: "pre-mwc-maxcut",
		Caption: "Multiway Cut instances from Max Cut: terminals (t), the bounds of the first packing (LB1, LB2), " +
			"the optimum and the approximation (APPX).",
		Columns: statisticsColumns(),
	}
	t.AddBySuite(s.Experiment(runs.MWCPreprocess).Family(results.MaxCut), statistics)
	return t
}

// preprocessing is the study's tb:pre-mwc:planted or tb:pre-mwc:sparse.
func preprocessing(s *results.Set, family string) *Table {
	t := &Table{
		Name: "pre-mwc-" + family,
		Caption: "Preprocessing of " + family + " Multiway Cut instances: vertices deleted, vertices made undeletable and " +
			"terminals resolved; then the terminals' neighbours, the optimum and the terminals that are left.",
		Columns: slices.Concat(statisticsColumns(),
			tabular.Columns("reduced", "DEL", "UNDEL", "TERMS"), tabular.Columns("left", "N(T)", "OPT", "TERM")),
	}
	t.AddBySuite(unsettled(t, s.Experiment(runs.MWCPreprocess).Family(family)), func(in *results.Instance) tabular.Row {
		r := in.Preprocessing()
		if r == nil {
			return append(statistics(in), tabular.Gaps(6)...)
		}
		p := r.Preprocess
		return slices.Concat(statistics(in), tabular.Ints(r, p.Deleted, p.Undeletable, p.ResolvedTerminals, p.LeftNeighbors),
			tabular.Row{tabular.Optimum(in, p.Deleted), tabular.Int(p.LeftTerminals, r)})
	})
	return t
}

func statisticsColumns() []tabular.Column { return sizeColumns("t", "LB1", "LB2", "OPT", "APPX") }

func statistics(in *results.Instance) tabular.Row {
	lower := tabular.Gaps(2)
	if r := in.Preprocessing(); r != nil {
		lower = tabular.Ints(r, r.Preprocess.LB1, r.Preprocess.LB2)
	}
	return slices.Concat(sizes(in), tabular.Row{tabular.Int(in.Terminals)}, lower,
		tabular.Row{tabular.Optimum(in, 0), tabular.Approximation(in)})
}
