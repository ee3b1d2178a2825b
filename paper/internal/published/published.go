// Package published holds the tables of M. Pilipczuk and M. Ziobro,
// "Experimental Evaluation of Parameterized Algorithms for Graph Separation
// Problems: Half-Integral Relaxations and Matroid-based Kernelization". Each
// CSV file is one of them, with instances and variants under our names. Times
// are [h:]m:s, and a dash is a time-out.
package published

import (
	"embed"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// What the study gives in its text.
const (
	OCTLimitSeconds = 30 * 60
	MWCLimitSeconds = 5 * 60 * 60

	PlantedInstances = 86
	PlantedSettled   = 65
	SparseInstances  = 23
	SparseSettled    = 1

	// The mean shares of a graph's vertices that its OCT kernel marks, and that the
	// rules of Goodrich, Horton and Sullivan remove, force and make undeletable.
	KernelMarks      = 0.0675
	RulesRemove      = 0.2924
	RulesForce       = 0.0160
	RulesUndeletable = 0.2924

	// Its Multiway Cut kernel fitted on one of these instances, and marked so many vertices there.
	KernelInstances = PlantedInstances - PlantedSettled + SparseInstances - SparseSettled
	FittingInstance = "sparse_planar400_0"
	FittingMarks    = 13
)

// Percent formats a share to the digits that the study gives.
func Percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

//go:embed *.csv
var files embed.FS

// A Study is the published tables in the form of a campaign, so that a rule or
// a statistic reads them exactly as it reads our logs.
type Study struct {
	*results.Set
	byName map[string]*results.Instance
}

// Load reads the tables. They are part of the program, so a fault in them panics.
func Load() Study {
	b := builder{facts: map[string]runs.Instance{}}
	for _, row := range read("oct") {
		b.describe(row)
		b.times(runs.OCTBranching, row, OCTLimitSeconds)
	}
	for _, family := range []string{results.MaxCut, results.Planted, results.Sparse} {
		for _, row := range read("pre-mwc-" + family) {
			b.describe(row)
			b.preprocessing(row)
		}
	}
	for _, row := range read("mwc") {
		b.times(runs.MWCBranching, row, MWCLimitSeconds)
	}
	b.kernels(read("oct-res"), read("innerstruct"))

	s := Study{results.Index(&runs.Campaign{Name: "published", Records: b.records}), map[string]*results.Instance{}}
	for _, in := range s.Instances {
		s.byName[in.Name] = in
	}
	return s
}

// Same returns the study's row for one of our instances, if both are the same
// graph. An instance that we drew at random has none, whatever its name.
func (s Study) Same(ours *results.Instance) *results.Instance {
	if theirs := s.byName[ours.Name]; theirs != nil && theirs.Suite == ours.Suite && ours.Suite != results.Planted {
		return theirs
	}
	return nil
}

// A row maps the titles of a table to its fields.
type row map[string]string

func read(table string) []row {
	content, err := files.ReadFile(table + ".csv")
	must(err)
	lines, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	must(err)
	rows := make([]row, len(lines)-1)
	for i := range rows {
		rows[i] = row{}
		for j, title := range lines[0] {
			rows[i][title] = lines[i+1][j]
		}
	}
	return rows
}

// number returns a field, or 0 if the table has no such column.
func (r row) number(title string) int {
	if _, ok := r[title]; !ok {
		return 0
	}
	n, err := strconv.Atoi(r[title])
	must(err)
	return n
}

func must(err error) {
	if err != nil {
		panic(fmt.Errorf("published tables: %w", err))
	}
}

type builder struct {
	facts   map[string]runs.Instance
	records []runs.Record
}

func (b *builder) describe(r row) {
	in := runs.Instance{Name: r["instance"], Problem: "oct", Suite: results.Wernicke,
		Vertices: r.number("n"), Edges: r.number("m"), Terminals: r.number("t")}
	for prefix, suite := range map[string]string{"bqp": results.Beasley, "gka": results.GKA,
		"maxcut": results.MaxCut, "planted": results.Planted, "sparse": results.SparseOriginal} {
		if strings.HasPrefix(in.Name, prefix) {
			in.Suite = suite
		}
	}
	if in.Terminals > 0 {
		in.Problem = "mwc"
	}
	if _, ok := r["OPT"]; ok {
		in.Optimum = new(r.number("OPT"))
	}
	b.facts[in.Name] = in
}

// add returns the new record, which is valid until the next call.
func (b *builder) add(experiment string, r row, variant string, statistics runs.Statistics) *runs.Record {
	b.records = append(b.records, runs.Record{Experiment: experiment, Instance: b.facts[r["instance"]],
		Variant: variant, Outcome: runs.Solved, Statistics: statistics})
	return &b.records[len(b.records)-1]
}

func (b *builder) times(experiment string, r row, limit float64) {
	for variant, clock := range r {
		if !strings.HasPrefix(variant, results.CSP) && !strings.HasPrefix(variant, results.ImpSeps) {
			continue
		}
		record := b.add(experiment, r, variant, runs.Statistics{})
		record.Limits.Seconds = limit
		if clock == "-" {
			record.Outcome = runs.Timeout
			continue
		}
		for part := range strings.SplitSeq(clock, ":") {
			value, err := strconv.ParseFloat(part, 64)
			must(err)
			record.WallSeconds = 60*record.WallSeconds + value
		}
		record.WallSeconds = max(record.WallSeconds, 0.005) // It prints hundredths.
	}
}

func (b *builder) preprocessing(r row) {
	p := &runs.PreprocessStatistics{LB1: r.number("LB1"), LB2: r.number("LB2"), Deleted: r.number("DEL"), Undeletable: r.number("UNDEL"),
		ResolvedTerminals: r.number("RES TERMS"), LeftNeighbors: r.number("LEFT DEG"), LeftTerminals: r.number("t") - r.number("RES TERMS")}
	p.LeftVertices = r.number("n") - p.Deleted - p.Undeletable - p.ResolvedTerminals
	b.add(runs.MWCPreprocess, r, runs.VariantPreprocess, runs.Statistics{Preprocess: p})
	b.add(runs.MWCPreprocess, r, results.Approx, runs.Statistics{Solve: &runs.SolveStatistics{Status: algorithms.Feasible, Size: r.number("APPX")}})
}

// kernels joins the two tables. K is 0 where the study gives no |Y|.
func (b *builder) kernels(reductions, structure []row) {
	seen := map[string]bool{}
	for _, r := range append(structure, reductions...) {
		if !seen[r["instance"]] {
			seen[r["instance"]] = true
			b.describe(r)
			b.add(runs.OCTKernel, r, runs.VariantKernelExplicit,
				runs.Statistics{Kernel: &runs.KernelStatistics{K: r.number("Y"), Marked: r.number("U"), Complete: true}})
		}
	}
	for _, r := range reductions {
		b.add(runs.OCTKernel, r, runs.VariantSimplify, runs.Statistics{Simplify: &runs.SimplifyStatistics{
			Removed: r.number("removed"), Forced: r.number("forced"), Undeletable: r.number("undeletable")}})
	}
}
