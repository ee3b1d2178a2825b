package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// octRows are the instances that the study chose for its tb:oct.
const octRows = `aa10 aa11 aa13 aa14 aa15 aa17 aa18 aa19 aa20
	bqp50_1 bqp50_2 bqp50_3 bqp50_4 bqp50_5 bqp50_6 bqp50_7 bqp50_8 bqp50_9 bqp50_10
	gka_20 gka_21 gka_22 gka_31 gka_32`

// octTimes is the study's tb:oct.
func octTimes(s *results.Set) *Table {
	e := s.Experiment(runs.OCTBranching)
	t := &Table{
		Name:    "oct",
		Caption: "Odd Cycle Transversal: whole-process seconds.",
		Columns: slices.Concat(sizeColumns("OPT"), variantColumns(e.Variants)),
	}
	shown := selection(e.Instances, octRows)
	if len(shown) < len(e.Instances) {
		t.Caption += fmt.Sprintf(" Shown are %d of %d instances; results-OCT.csv has all.", len(shown), len(e.Instances))
	}
	t.AddBySuite(shown, func(in *results.Instance) tabular.Row {
		return slices.Concat(sizes(in), tabular.Row{tabular.Optimum(in, 0)}, times(e, in, e.Variants))
	})
	return t
}

// mwcTimes is the study's tb:mwc.
func mwcTimes(s *results.Set) *Table {
	e := s.Experiment(runs.MWCBranching)
	t := &Table{
		Name:    "mwc",
		Caption: "Multiway Cut: whole-process seconds.",
		Columns: slices.Concat(tabular.TextColumns("instance"), variantColumns(e.Variants)),
	}
	t.AddBySuite(unsettled(t, e.Instances), func(in *results.Instance) tabular.Row {
		return append(tabular.Row{tabular.Code(in.Name)}, times(e, in, e.Variants)...)
	})
	return t
}

// solved counts, for both branching experiments, what each variant finished.
func solved(s *results.Set) *Table {
	experiments := []*results.Experiment{s.Experiment(runs.OCTBranching), s.Experiment(runs.MWCBranching)}
	variants := variantsOf(experiments)
	t := &Table{
		Name:    "solved",
		Caption: "Instances solved within the limits. A fraction shows that a variant has not run on the whole suite.",
		Columns: slices.Concat(tabular.TextColumns("problem", "suite"), tabular.Columns("", "all"), variantColumns(variants)),
	}
	for _, e := range experiments {
		var rows []tabular.Row
		for _, suite := range results.BySuite(e.Instances) {
			row := tabular.Row{tabular.Text(strings.ToUpper(suite[0].Problem)), tabular.Code(suite[0].Suite), tabular.Int(len(suite))}
			for _, variant := range variants {
				row = append(row, solvedCount(e, suite, variant))
			}
			rows = append(rows, row)
		}
		t.Add(rows)
	}
	return t
}

func solvedCount(e *results.Experiment, suite []*results.Instance, variant string) tabular.Cell {
	var ran []*runs.Record
	for _, in := range suite {
		if r := e.Run(in, variant); r != nil {
			ran = append(ran, r)
		}
	}
	if len(ran) == 0 {
		return tabular.Missing()
	}
	c := tabular.Int(len(results.Filter(ran, results.Solved))).Measure(ran...)
	if len(ran) < len(suite) {
		c.Text += fmt.Sprintf("/%d", len(ran))
	}
	return c
}
