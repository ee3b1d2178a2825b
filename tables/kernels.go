package tables

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
)

// The instances that the study chose for its tb:oct_res and tb:innerstruct.
const (
	reductionRows = "j18 aa23 aa30 aa22 aa48 aa47"
	structureRows = "j24 j28 j23 aa29 aa23 aa35"
)

// kernelRows leaves out the dense suites, as the study does, unless there is nothing else.
func kernelRows(s *results.Set, studyRows string) []*results.Instance {
	e := s.Experiment(runs.OCTKernel)
	if sparse := e.Family(results.Wernicke, "near-bipartite"); len(sparse) > 0 {
		return selection(sparse, studyRows)
	}
	return selection(e.Instances, studyRows)
}

// octReductions is the study's tb:oct_res.
func octReductions(s *results.Set) *Table {
	t := &Table{
		Name: "oct-res",
		Caption: "Odd Cycle Transversal, sample instances: the vertices that the matroid kernel makes undeletable (U), " +
			"beside those that the simple rules remove, force into the solution and make undeletable.",
		Columns: slices.Concat(sizeColumns(), tabular.Columns("kernel", "|U|"),
			tabular.Columns("simple rules", "removed", "forced", "undeletable")),
	}
	t.AddBySuite(kernelRows(s, reductionRows), func(in *results.Instance) tabular.Row {
		simple := tabular.Gaps(3)
		if r := in.Simplification(); r != nil {
			simple = tabular.Ints(r, r.Simplify.Removed, r.Simplify.Forced, r.Simplify.Undeletable)
		}
		return slices.Concat(sizes(in), tabular.Row{tabular.Marked(in.Kernel(runs.OCTKernel))}, simple)
	})
	return t
}

// innerStructure is the study's tb:innerstruct.
func innerStructure(s *results.Set) *Table {
	t := &Table{
		Name: "innerstruct",
		Caption: "Odd Cycle Transversal, sample instances: the vertices that the kernel leaves deletable, " +
			"against the bound of 8|Y|³ that theory gives for a greedy solution Y.",
		Columns: sizeColumns("|Y|", "8|Y|³", "|U|", "n − |U|"),
	}
	t.AddBySuite(kernelRows(s, structureRows), func(in *results.Instance) tabular.Row {
		r := in.Kernel(runs.OCTKernel)
		if r == nil {
			return append(sizes(in), tabular.Gaps(4)...)
		}
		y, left := r.Kernel.K, tabular.Int(in.Vertices-r.Kernel.Marked, r)
		if !r.Kernel.Complete {
			left.Text = "≤" + left.Text
		}
		return slices.Concat(sizes(in), tabular.Ints(r, y, 8*y*y*y), tabular.Row{tabular.Marked(r), left})
	})
	return t
}

// octKernelMeans gives, suite by suite, the means that the study has in its text.
func octKernelMeans(s *results.Set) *Table {
	e := s.Experiment(runs.OCTKernel)
	t := &Table{
		Name: "oct-kernel",
		Caption: "Odd Cycle Transversal: mean shares of the vertices, over the instances on which the kernel and the simple rules finished. " +
			"The kernel's marks are given for matroids of our ranks and of the study's; net counts the latter as the study does.",
		Columns: slices.Concat(tabular.TextColumns("suite"), tabular.Columns("instances", "all", "finished"),
			tabular.Columns("kernel", "our ranks", "the study's", "net"), tabular.Columns("simple rules", "removed", "forced", "undeletable")),
	}
	var rows []tabular.Row
	for _, suite := range results.BySuite(e.Instances) {
		shares := results.Reductions(suite)
		row := tabular.Row{tabular.Code(suite[0].Suite), tabular.Int(len(suite)), tabular.Int(shares.Instances)}
		for _, share := range []float64{shares.OwnMarked, shares.Marked, shares.NetMarked, shares.Removed, shares.Forced, shares.Undeletable} {
			row = append(row, tabular.Percent(share))
		}
		rows = append(rows, row)
	}
	t.Add(rows)
	return t
}

// mwcKernel has no counterpart in the study, whose kernel ran out of memory.
func mwcKernel(s *results.Set) *Table {
	e := s.Experiment(runs.MWCKernel)
	t := &Table{
		Name: "mwc-kernel",
		Caption: fmt.Sprintf("The Multiway Cut kernel: the budget after preprocessing (k), the vertices that the matroids then mark, and the "+
			"whole-process seconds and peak memory of the sketch. The needs are computed, at a word for each entry: for our explicit "+
			"method, and for the study's vectors. Its machine had %s.", results.Bytes(results.StudyMemoryLog2)),
		Columns: slices.Concat(tabular.TextColumns("instance"), tabular.Columns("", "n", "t", "k"), tabular.Columns("marked, at ranks", "ours", "study's"),
			tabular.Columns("sketch", "time", "memory"), tabular.Columns("explicit", "time", "need"), tabular.Columns("study's", "need")),
	}
	t.AddBySuite(unsettled(t, e.Instances), func(in *results.Instance) tabular.Row {
		sketch, budget := e.Run(in, runs.VariantKernelSketch), tabular.Missing()
		if r := in.Kernel(e.Name); r != nil {
			budget = tabular.Int(r.Kernel.K, r)
		}
		return tabular.Row{tabular.Code(in.Name), tabular.Int(in.Vertices), tabular.Int(in.Terminals), budget,
			tabular.Marked(sketch), tabular.Marked(e.Run(in, runs.VariantKernelStudyRanks)), tabular.Time(sketch), tabular.Memory(sketch),
			tabular.Time(e.Run(in, runs.VariantKernelExplicit)), tabular.Need(in.ExplicitNeed()), tabular.Need(in.StudyNeed())}
	})
	return t
}
