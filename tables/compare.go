package tables

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// A Comparison sets one campaign against another.
type Comparison struct {
	// Times has a row for each variant of each experiment, and Differences one
	// for each optimum, bound or count that is not the same in both campaigns.
	Times, Differences *Table
	// Shared counts the runs that both campaigns have, and Checked the values compared.
	Shared, Checked int
}

// Compare matches the runs of two campaigns by experiment, instance and
// variant. What does not depend on the host must be equal. A run that a limit
// stopped has only to give bounds that fit the other's.
func Compare(c, reference *runs.Campaign) Comparison {
	result := Comparison{
		Times: &Table{
			Name: "compare-times",
			Caption: fmt.Sprintf("Campaign %s against %s: runs that both have, how many of them each finished, and the ratio of "+
				"whole-process times where both did. Below 1, %s is faster.", c.Name, reference.Name, c.Name),
			Columns: slices.Concat(tabular.TextColumns("experiment", "variant"), tabular.Columns("", "shared"),
				tabular.Columns("finished", c.Name, reference.Name), tabular.Columns("ratio", "geo. mean", "least", "most")),
		},
		Differences: &Table{
			Name:    "compare-differences",
			Caption: "Results that should be the same, and are not.",
			Columns: slices.Concat(tabular.TextColumns("instance", "variant", "what"), tabular.Columns("", c.Name, reference.Name)),
		},
	}
	theirs := make(map[runs.Slot]*runs.Record, len(reference.Records))
	for i := range reference.Records {
		theirs[reference.Records[i].Slot()] = &reference.Records[i]
	}
	var differences []tabular.Row
	var shared []results.Pair
	for _, e := range results.Index(c).Experiments {
		byVariant := map[string][]results.Pair{}
		for _, r := range e.Records {
			p := results.Pair{A: r, B: theirs[r.Slot()]}
			if p.B == nil {
				continue
			}
			shared = append(shared, p)
			for _, f := range facts(p.A, p.B) {
				result.Checked++
				if !f.agree {
					differences = append(differences, tabular.Row{tabular.Code(r.Instance.Name), tabular.Code(r.Variant),
						tabular.Text(f.name), tabular.Text(f.ours), tabular.Text(f.theirs)})
				}
			}
			if p.A.Instance.Checksum == p.B.Instance.Checksum {
				byVariant[r.Variant] = append(byVariant[r.Variant], p)
			}
		}
		var rows []tabular.Row
		for _, variant := range e.Variants {
			if pairs := byVariant[variant]; len(pairs) > 0 {
				rows = append(rows, append(tabular.Row{tabular.Code(e.Name), tabular.Code(variant)}, timeRatios(pairs)...))
			}
		}
		result.Times.Add(rows)
	}
	result.Shared = len(shared)
	result.Differences.Add(differences)
	result.Times.Notes = conditions(c, reference, shared)
	result.Times.Finish()
	return result
}

func conditions(c, reference *runs.Campaign, shared []results.Pair) []string {
	var ours, theirs []*runs.Record
	for _, p := range shared {
		ours, theirs = append(ours, p.A), append(theirs, p.B)
	}
	describe := func(of *runs.Campaign, records []*runs.Record) []string {
		provenance := results.Trace(records)
		return slices.Concat([]string{fmt.Sprintf("Campaign %s: %d of its %s shared.", of.Name, len(records), results.Count(len(of.Records), "run"))},
			provenance.Warnings(), provenance.Conditions())
	}
	return append(describe(c, ours), describe(reference, theirs)...)
}

func timeRatios(pairs []results.Pair) tabular.Row {
	var ratios []float64
	ours, theirs := 0, 0
	for _, p := range pairs {
		if results.Solved(p.A) {
			ours++
		}
		if results.Solved(p.B) {
			theirs++
		}
		if ratio := p.Ratio(); ratio.Exact() {
			ratios = append(ratios, ratio.Low)
		}
	}
	row := tabular.Row{tabular.Int(len(pairs)), tabular.Int(ours), tabular.Int(theirs)}
	if len(ratios) == 0 {
		return append(row, tabular.Gaps(3)...)
	}
	for _, x := range []float64{results.GeometricMean(ratios), slices.Min(ratios), slices.Max(ratios)} {
		row = append(row, tabular.Ratio(results.Span{Low: x, High: x}))
	}
	return row
}

// A fact is a value that two runs of one slot should agree on.
type fact struct {
	name, ours, theirs string
	agree              bool
}

func equal(name string, ours, theirs int) fact {
	return fact{name, strconv.Itoa(ours), strconv.Itoa(theirs), ours == theirs}
}

func facts(a, b *runs.Record) []fact {
	finished := results.Solved(a) && results.Solved(b)
	switch {
	case a.Instance.Checksum != b.Instance.Checksum:
		return []fact{{"checksum", fmt.Sprintf("%.12s", a.Instance.Checksum), fmt.Sprintf("%.12s", b.Instance.Checksum), false}}
	case (a.Outcome == runs.Failed) != (b.Outcome == runs.Failed):
		return []fact{{"outcome", string(a.Outcome), string(b.Outcome), false}}
	case a.Solve != nil && b.Solve != nil:
		if finished {
			return []fact{equal("size", a.Solve.Size, b.Solve.Size)}
		}
		fits := func(x, y *runs.SolveStatistics) bool { return y.Size < 0 || x.LowerBound <= y.Size }
		return []fact{{"bounds", interval(a.Solve), interval(b.Solve), fits(a.Solve, b.Solve) && fits(b.Solve, a.Solve)}}
	case !finished:
	case a.Preprocess != nil && b.Preprocess != nil:
		p, q := a.Preprocess, b.Preprocess
		return []fact{{"LP", fmt.Sprint(p.LP), fmt.Sprint(q.LP), p.LP == q.LP}, equal("LB1", p.LB1, q.LB1), equal("LB2", p.LB2, q.LB2),
			equal("deleted", p.Deleted, q.Deleted), equal("undeletable", p.Undeletable, q.Undeletable)}
	case a.Kernel != nil && b.Kernel != nil && a.Seed == b.Seed:
		return []fact{equal("k", a.Kernel.K, b.Kernel.K), equal("marked", a.Kernel.Marked, b.Kernel.Marked)}
	case a.Simplify != nil && b.Simplify != nil:
		p, q := a.Simplify, b.Simplify
		return []fact{equal("removed", p.Removed, q.Removed), equal("forced", p.Forced, q.Forced), equal("undeletable", p.Undeletable, q.Undeletable)}
	}
	return nil
}

func interval(s *runs.SolveStatistics) string {
	if s.Size < 0 {
		return fmt.Sprintf("≥%d", s.LowerBound)
	}
	return fmt.Sprintf("%d–%d", s.LowerBound, s.Size)
}
