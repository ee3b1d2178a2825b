package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// selection chooses rows for a table that does not show every instance. A small
// suite is shown whole. Of a large one it takes the study's choice or, if that
// names none, instances at even steps.
func selection(instances []*results.Instance, studyRows string) []*results.Instance {
	const most = 10
	names := strings.Fields(studyRows)
	var shown []*results.Instance
	for _, suite := range results.BySuite(instances) {
		chosen := results.Filter(suite, func(in *results.Instance) bool { return slices.Contains(names, in.Name) })
		switch {
		case len(suite) <= most:
			chosen = suite
		case len(chosen) == 0:
			for i := range most {
				chosen = append(chosen, suite[i*(len(suite)-1)/(most-1)])
			}
		}
		shown = append(shown, chosen...)
	}
	return shown
}

// unsettled drops what preprocessing settles, as the study does, and says so in the caption.
func unsettled(t *Table, instances []*results.Instance) []*results.Instance {
	left := results.Unsettled(instances)
	if len(left) < len(instances) {
		t.Caption += fmt.Sprintf(" Left out: %d of %s, which preprocessing settles.",
			len(instances)-len(left), results.Count(len(instances), "instance"))
	}
	return left
}

func sizeColumns(more ...string) []tabular.Column {
	return slices.Concat(tabular.TextColumns("instance"), tabular.Columns("", "n", "m"), tabular.Columns("", more...))
}

func sizes(in *results.Instance) tabular.Row {
	return tabular.Row{tabular.Code(in.Name), tabular.Int(in.Vertices), tabular.Int(in.Edges)}
}

// variantColumns sets a variant and its +CC under one heading.
func variantColumns(variants []string) []tabular.Column {
	columns := make([]tabular.Column, len(variants))
	for i, variant := range variants {
		base, split := strings.CutSuffix(variant, results.CC)
		switch {
		case split:
			columns[i] = tabular.Column{Group: results.Label(base), Title: "+CC"}
		case slices.Contains(variants, variant+results.CC):
			columns[i] = tabular.Column{Group: results.Label(base), Title: "−CC"}
		default:
			columns[i] = tabular.Column{Title: results.Label(base)}
		}
	}
	return columns
}

func variantsOf(experiments []*results.Experiment) []string {
	var variants []string
	for _, e := range experiments {
		variants = append(variants, e.Variants...)
	}
	slices.SortFunc(variants, results.CompareVariants)
	return slices.Compact(variants)
}

func times(e *results.Experiment, in *results.Instance, variants []string, cell func(*runs.Record) tabular.Cell) tabular.Row {
	row := make(tabular.Row, len(variants))
	for i, variant := range variants {
		row[i] = cell(e.Run(in, variant))
	}
	return row
}
