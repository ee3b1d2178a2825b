package paper

import (
	"math"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/results"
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
		rows[i] = tabular.Row{tabular.Int(i + 1), tabular.Text(f.Statement), tabular.Text(string(f.Verdict))}
	}
	t.Add(rows)
	return t
}

func (x examination) setup() *tabular.Table {
	t := &tabular.Table{
		Name:    "setup",
		Caption: "The experiments of this campaign, with their highest limits, and how their runs ended.",
		Columns: slices.Concat(tabular.TextColumns("experiment", "profile"), tabular.Columns("", "instances", "variants"),
			tabular.Columns("limits", "seconds", "memory"), tabular.Columns("runs", "finished", "time-out", "memory", "error")),
	}
	var rows []tabular.Row
	for _, e := range x.Experiments {
		outcomes := map[runs.Outcome]int{}
		var limits runs.Limits
		var profiles []string
		for _, r := range e.Records {
			outcomes[r.Outcome]++
			limits = runs.Limits{Seconds: max(limits.Seconds, r.Limits.Seconds), MemoryBytes: max(limits.MemoryBytes, r.Limits.MemoryBytes)}
			if r.Profile != "" && !slices.Contains(profiles, r.Profile) {
				profiles = append(profiles, r.Profile)
			}
		}
		memory := tabular.Text("none")
		if limits.MemoryBytes > 0 {
			memory = tabular.Cell{Text: results.Bytes(math.Log2(float64(limits.MemoryBytes))), Value: float64(limits.MemoryBytes)}
		}
		rows = append(rows, tabular.Row{tabular.Code(e.Name), tabular.Code(strings.Join(profiles, ", ")),
			tabular.Int(len(e.Instances)), tabular.Int(len(e.Variants)), {Text: results.Limit(limits.Seconds), Value: limits.Seconds}, memory,
			tabular.Int(outcomes[runs.Solved]).Measure(e.Records...), tabular.Int(outcomes[runs.Timeout]),
			tabular.Int(outcomes[runs.OutOfMemory]), tabular.Int(outcomes[runs.Failed])})
	}
	t.Add(rows)
	return t
}
