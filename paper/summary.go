package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/paper/internal/claims"
	"github.com/graphsep/graphsep/runs"
)

func verdicts(findings []claims.Finding) *tabular.Table {
	t := &tabular.Table{
		Name:    "verdicts",
		Caption: "The study's claims, and what this campaign's logs say of them.",
		Columns: slices.Concat(tabular.Columns("", "no."), tabular.TextColumns("claim", "verdict")),
	}
	rows := make([]tabular.Row, len(findings))
	for i, f := range findings {
		rows[i] = tabular.Row{tabular.Int(i + 1), tabular.Text(f.Statement), verdictCell(f.Verdict)}
	}
	t.Add(rows)
	return t
}

func verdictCell(v claims.Verdict) tabular.Cell { return tabular.Cell{Text: string(v), Tone: tone(v)} }

// summary sets the study's figure beside ours for each claim, on one page.
func summary(findings []claims.Finding) *tabular.Table {
	t := &tabular.Table{
		Name: "summary",
		Caption: "The study's claims. Its figures are as published, or what the same rule finds in its tables. A stroke separates our figures for " +
			"the sides of a choice that the study leaves open, in the order of the first appendix; a range or a bound comes from time-outs.",
		Columns: slices.Concat(tabular.Columns("", "no."), []tabular.Column{tabular.Paragraphs("claim", 4.4), tabular.Paragraphs("measure", 3.4),
			tabular.Paragraphs("study", 1.7), tabular.Paragraphs("ours", 3.5), tabular.Paragraphs("verdict", 2.5)}),
	}
	rows := make([]tabular.Row, len(findings))
	for i, f := range findings {
		verdict := verdictCell(f.Verdict)
		if f.Verdict == claims.Undecidable && slices.ContainsFunc(f.Readings, func(r claims.Reading) bool { return r.Verdict == claims.Differs }) {
			verdict.Mark, verdict.Note = "†", "†: it differs on one side of a choice, so no limit could make it reproduced."
		}
		rows[i] = tabular.Row{tabular.Int(i + 1), tabular.Text(f.Statement), tabular.Text(f.Measure), tabular.Text(f.Study), tabular.Text(f.Figures()), verdict}
	}
	t.Add(rows)
	return t
}

func (x examination) setup() *tabular.Table {
	t := &tabular.Table{
		Name:    "setup",
		Caption: "The experiments of this campaign, with their highest limits, how their runs ended, the minutes of all runs together and the highest peak of memory.",
		Columns: slices.Concat(tabular.TextColumns("experiment"), tabular.Columns("", "instances"),
			tabular.Columns("limits", "seconds", "memory"), tabular.Columns("runs", "finished", "time-out", "mem", "error"),
			tabular.Columns("cost", "minutes", "memory")),
	}
	var rows []tabular.Row
	for _, e := range x.Experiments {
		outcomes := map[runs.Outcome]int{}
		var limits runs.Limits
		minutes, peak := 0.0, int64(0)
		for _, r := range e.Records {
			outcomes[r.Outcome]++
			minutes, peak = minutes+r.WallSeconds/60, max(peak, r.PeakBytes)
			limits = runs.Limits{Seconds: max(limits.Seconds, r.Limits.Seconds), MemoryBytes: max(limits.MemoryBytes, r.Limits.MemoryBytes)}
		}
		rows = append(rows, tabular.Row{tabular.Code(e.Name),
			tabular.Int(len(e.Instances)), {Text: results.Limit(limits.Seconds), Value: limits.Seconds}, memory(limits.MemoryBytes),
			tabular.Int(outcomes[runs.Solved]), tabular.Int(outcomes[runs.Timeout]),
			tabular.Int(outcomes[runs.OutOfMemory]), tabular.Int(outcomes[runs.Failed]),
			tabular.Cell{Text: fmt.Sprintf("%.1f", minutes), Value: minutes}.Measure(e.Records...), memory(peak)})
	}
	t.Add(rows)
	return t
}

func memory(bytes int64) tabular.Cell {
	if bytes <= 0 {
		return tabular.Text("none")
	}
	return tabular.Cell{Text: results.Bytes(math.Log2(float64(bytes))), Value: float64(bytes)}
}
