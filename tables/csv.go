package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// octResults is the study's results-OCT.csv.
func octResults(s *results.Set) *Table {
	e := s.Experiment(runs.OCTBranching)
	return complete(e, e.Instances, sizeColumns("OPT"), func(in *results.Instance) tabular.Row {
		return append(sizes(in), tabular.Optimum(in, 0))
	})
}

// mwcResults is the study's results-MWC.csv.
func mwcResults(s *results.Set) *Table {
	instances := results.Filter(s.Instances, func(in *results.Instance) bool {
		return slices.ContainsFunc(in.Records, func(r *runs.Record) bool {
			return r.Experiment == runs.MWCBranching || r.Experiment == runs.MWCPreprocess
		})
	})
	columns := slices.Concat(statisticsColumns(),
		tabular.Columns("", "PRE DEL", "PRE UNDEL", "PRE RES TERMS", "PRE LEFT TERM", "PRE LEFT DEG", "PRE LEFT OPT"))
	return complete(s.Experiment(runs.MWCBranching), instances, columns, func(in *results.Instance) tabular.Row {
		r := in.Preprocessing()
		if r == nil {
			return append(statistics(in), tabular.Gaps(6)...)
		}
		p := r.Preprocess
		return slices.Concat(statistics(in),
			tabular.Ints(r, p.Deleted, p.Undeletable, p.ResolvedTerminals, p.LeftTerminals, p.LeftNeighbors),
			tabular.Row{tabular.Optimum(in, p.Deleted)})
	})
}

// complete follows the facts of each instance with its times, and with the
// columns that stand in for the marks and notes that a CSV file cannot have.
func complete(e *results.Experiment, instances []*results.Instance, columns []tabular.Column, facts func(*results.Instance) tabular.Row) *Table {
	for _, variant := range e.Variants {
		columns = append(columns, tabular.Column{Title: results.Label(variant)})
	}
	t := &Table{Columns: append(columns, tabular.TextColumns("suite", "OPT source", "host")...)}
	t.AddBySuite(instances, func(in *results.Instance) tabular.Row {
		seconds := times(e, in, e.Variants, tabular.Time)
		for i, c := range seconds {
			if len(c.Runs) == 1 && results.Solved(c.Runs[0]) {
				seconds[i].Text = fmt.Sprintf("%.4f", c.Value)
			}
		}
		return slices.Concat(facts(in), seconds,
			tabular.Row{tabular.Text(in.Suite), tabular.Text(optimumSource(in)), tabular.Text(hosts(seconds))})
	})
	return t
}

func optimumSource(in *results.Instance) string {
	switch proof, disputed := in.Proof(); {
	case disputed:
		return "DISPUTED"
	case proof != nil:
		return "proven"
	case in.Optimum != nil:
		return "catalogue"
	}
	return ""
}

// hosts names the host of a row's times, or of each time where they differ.
func hosts(seconds tabular.Row) string {
	var kinds, each []string
	for _, c := range seconds {
		for _, r := range c.Runs {
			kinds = append(kinds, r.Host.Hardware())
			each = append(each, results.Label(r.Variant)+": "+kinds[len(kinds)-1])
		}
	}
	if kinds = slices.Compact(kinds); len(kinds) > 1 {
		return "MIXED; " + strings.Join(each, "; ")
	}
	return strings.Join(kinds, "")
}
