package tables

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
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
		Caption: "Odd Cycle Transversal: milliseconds in the algorithm.",
		Columns: slices.Concat(sizeColumns("OPT"), variantColumns(e.Variants)),
	}
	shown := selection(e.Instances, octRows)
	if len(shown) < len(e.Instances) {
		t.Caption += fmt.Sprintf(" Shown are %d of %d instances; results-OCT.csv has all.", len(shown), len(e.Instances))
	}
	t.AddBySuite(shown, func(in *results.Instance) tabular.Row {
		return slices.Concat(sizes(in), tabular.Row{tabular.Optimum(in, 0)}, times(e, in, e.Variants, tabular.Milliseconds))
	})
	return t
}

// mwcTimes is the study's tb:mwc.
func mwcTimes(s *results.Set) *Table {
	return mwcVariants(s, "mwc", "Multiway Cut: milliseconds in the algorithm.", false)
}

// mwcAlternatives is tb:mwc again, for the other side of the study's open choices.
func mwcAlternatives(s *results.Set) *Table {
	return mwcVariants(s, "mwc-choices", "Multiway Cut, branching on wheels first (+WF) and with the textbook's important "+
		"separators (plain): milliseconds in the algorithm.", true)
}

func mwcVariants(s *results.Set, name, caption string, alternative bool) *Table {
	e := s.Experiment(runs.MWCBranching)
	variants := results.Filter(e.Variants, func(variant string) bool { return results.IsAlternative(variant) == alternative })
	t := &Table{Name: name, Caption: caption, Columns: slices.Concat(tabular.TextColumns("instance"), variantColumns(variants))}
	if len(variants) > 0 {
		t.AddBySuite(unsettled(t, e.Instances), func(in *results.Instance) tabular.Row {
			return append(tabular.Row{tabular.Code(in.Name)}, times(e, in, variants, tabular.Milliseconds)...)
		})
	}
	return t
}

// solved counts, for both branching experiments, what each variant finished.
func solved(s *results.Set) *Table {
	experiments := []*results.Experiment{s.Experiment(runs.OCTBranching), s.Experiment(runs.MWCBranching)}
	variants := variantsOf(experiments)
	t := &Table{
		Name:    "solved",
		Caption: "Instances of each suite that a variant solves within the limits.",
		Columns: tabular.TextColumns("variant"),
	}
	all, rows := tabular.Row{tabular.Text("instances")}, make([]tabular.Row, len(variants))
	for i, variant := range variants {
		rows[i] = tabular.Row{tabular.Text(results.Label(variant))}
	}
	for _, e := range experiments {
		for _, suite := range results.BySuite(e.Instances) {
			t.Columns, all = append(t.Columns, tabular.Columns(results.ProblemLabel(suite[0].Problem), suite[0].Suite)...), append(all, tabular.Int(len(suite)))
			for i, variant := range variants {
				rows[i] = append(rows[i], solvedCount(e, suite, variant))
			}
		}
	}
	if len(rows) > 0 {
		t.Add([]tabular.Row{all})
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
		c.Text, c.Note = fmt.Sprintf("%s/%d", c.Text, len(ran)), "/: of the instances that it has run on."
	}
	return c
}
