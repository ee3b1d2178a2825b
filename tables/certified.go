package tables

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

func certified(s *results.Set) *Table {
	t := &Table{
		Name: "certified",
		Caption: "Optima that VeriPB has confirmed. The last three columns are of those alone. The slow-down is the time of a whole run " +
			"divided by its time without writing, by geometric mean. The size is that of both files, and a check is in seconds.",
		Columns: slices.Concat(tabular.TextColumns("problem", "suite"),
			tabular.Columns("", "instances", "certified", "slow-down"), tabular.Columns("greatest", "size", "check")),
	}
	e := s.Experiment(runs.CertifyExperiment)
	var rows []tabular.Row
	for _, suite := range results.BySuite(e.Instances) {
		var records []*runs.Record
		var ratios []float64
		var bytes, seconds float64
		for _, in := range suite {
			if r := e.Run(in, runs.VariantProof); results.Solved(r) && r.Proof != nil {
				records, ratios = append(records, r), append(ratios, r.WallSeconds/(r.WallSeconds-r.Proof.WriteSeconds))
				bytes, seconds = max(bytes, float64(r.Proof.ModelBytes+r.Proof.ProofBytes)), max(seconds, r.Proof.Check.WallSeconds)
			}
		}
		figures := tabular.Gaps(3)
		if records != nil {
			mean := results.GeometricMean(ratios)
			figures = tabular.Row{{Text: results.Factor(mean), Value: mean},
				{Text: results.Bytes(math.Log2(bytes)), Value: bytes}, tabular.Cell{Text: results.Seconds(seconds), Value: seconds}.Measure(records...)}
		}
		rows = append(rows, append(tabular.Row{tabular.Text(results.ProblemLabel(suite[0].Problem)), tabular.Code(suite[0].Suite),
			tabular.Int(len(suite)), tabular.Int(len(records), records...)}, figures...))
	}
	t.Add(rows)
	return t
}
