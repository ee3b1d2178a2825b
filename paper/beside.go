package paper

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

const studyHardware = "The study's times are as published, from C++ on a Xeon E3-1240 v6, so a ratio compares code and hardware at once."

// shared returns our instances of an experiment that the study lists for it too.
func (x examination) shared(experiment string) []*results.Instance {
	theirs := x.study.Experiment(experiment).Instances
	return results.Filter(x.Experiment(experiment).Instances, func(in *results.Instance) bool { return slices.Contains(theirs, x.study.Same(in)) })
}

// quoted keeps a published value from passing as one of our runs.
func quoted(c tabular.Cell) tabular.Cell {
	if c.Text == tabular.Missing().Text {
		return c
	}
	return tabular.Cell{Text: c.Text, Value: c.Value}
}

// beside interleaves the cells that one function makes of the study's instance and of ours.
func (x examination) beside(in *results.Instance, cells func(*results.Instance) tabular.Row) tabular.Row {
	row := tabular.Row{tabular.Code(in.Name)}
	ours := cells(in)
	for i, c := range cells(x.study.Same(in)) {
		row = append(row, quoted(c), ours[i])
	}
	return row
}

func besideColumns(groups ...string) []tabular.Column {
	columns := tabular.TextColumns("instance")
	for _, group := range groups {
		columns = append(columns, tabular.Columns(group, "study", "ours")...)
	}
	return columns
}

func (x examination) publishedOCT() *tabular.Table {
	return x.publishedTimes("published-oct", "Odd Cycle Transversal", runs.OCTBranching, results.CSP, results.LB1, results.LB2)
}

func (x examination) publishedMWC() *tabular.Table {
	return x.publishedTimes("published-mwc", "Multiway Cut", runs.MWCBranching, results.CSP, results.LB2, results.ImpSeps+results.CC)
}

func (x examination) publishedTimes(name, problem, experiment string, variants ...string) *tabular.Table {
	t := &tabular.Table{
		Name:    name,
		Caption: problem + ", on the instances that are the study's own: its optimum and whole-process seconds beside ours, and its time over ours.",
		Columns: besideColumns("OPT"),
		Notes:   []string{studyHardware},
	}
	for _, variant := range variants {
		t.Columns = append(t.Columns, tabular.Columns(results.Label(variant), "study", "ours", "ratio")...)
	}
	t.AddBySuite(x.shared(experiment), func(in *results.Instance) tabular.Row {
		row := x.beside(in, func(in *results.Instance) tabular.Row { return tabular.Row{tabular.Optimum(in, 0)} })
		for _, variant := range variants {
			p := results.Pair{A: x.study.Same(in).Run(experiment, variant), B: in.Run(experiment, variant)}
			theirs, ratio := quoted(tabular.Time(p.A)), tabular.Missing()
			if results.Solved(p.A) && p.A.WallSeconds < 1 {
				theirs.Text = fmt.Sprintf("%.2f", p.A.WallSeconds) // no more digits than were published
			}
			if p.B != nil && p.B.Outcome != runs.Failed {
				ratio = tabular.Ratio(p.Ratio())
			}
			row = append(row, theirs, tabular.Time(p.B), ratio)
		}
		return row
	})
	return t
}

// speedUp encloses the median of the study's time over ours, on the instances that are its own.
func (x examination) speedUp(experiment, variant string) string {
	var pairs []results.Pair
	for _, in := range x.shared(experiment) {
		if r := in.Run(experiment, variant); r != nil && r.Outcome != runs.Failed {
			pairs = append(pairs, results.Pair{A: x.study.Same(in).Run(experiment, variant), B: r})
		}
	}
	if len(pairs) == 0 {
		return notMeasured
	}
	return fmt.Sprintf("%s over %s", results.MedianRatio(pairs, results.Time), results.Count(len(pairs), "instance"))
}

func (x examination) publishedBounds() *tabular.Table {
	t := &tabular.Table{
		Name: "published-bounds",
		Caption: "Multiway Cut, on the instances that are the study's own: its bounds and preprocessing beside ours. " +
			"LB1 and OPT must be equal; the others depend on how ties are broken.",
		Columns: besideColumns("LB1", "OPT", "LB2", "APPX", "DEL", "UNDEL"),
	}
	t.AddBySuite(x.shared(runs.MWCPreprocess), func(in *results.Instance) tabular.Row {
		return x.beside(in, func(in *results.Instance) tabular.Row {
			p := tabular.Gaps(4)
			if r := in.Preprocessing(); r != nil {
				p = tabular.Ints(r, r.Preprocess.LB1, r.Preprocess.LB2, r.Preprocess.Deleted, r.Preprocess.Undeletable)
			}
			return tabular.Row{p[0], tabular.Optimum(in, 0), p[1], tabular.Approximation(in), p[2], p[3]}
		})
	})
	return t
}

func (x examination) publishedKernel() *tabular.Table {
	t := &tabular.Table{
		Name: "published-kernel",
		Caption: "Odd Cycle Transversal: the study's kernel results beside ours. For the simple rules, " +
			"the study quotes Goodrich, Horton and Sullivan.",
		Columns: slices.Concat(besideColumns("|Y|", "|U|", "removed", "forced", "undeletable"), tabular.Columns("net |U|", "ours")),
	}
	t.AddBySuite(x.shared(runs.OCTKernel), func(in *results.Instance) tabular.Row {
		net := tabular.Missing()
		if r := in.Kernel(runs.OCTKernel); r != nil {
			if marks, known := results.NetMarks(r.Kernel); known {
				net = tabular.Int(marks, r)
			}
		}
		return append(x.beside(in, func(in *results.Instance) tabular.Row {
			kernel, greedy, simple := in.Kernel(runs.OCTKernel), tabular.Missing(), tabular.Gaps(3)
			if kernel != nil && kernel.Kernel.K > 0 {
				greedy = tabular.Int(kernel.Kernel.K, kernel)
			}
			if r := in.Simplification(); r != nil {
				simple = tabular.Ints(r, r.Simplify.Removed, r.Simplify.Forced, r.Simplify.Undeletable)
			}
			return append(tabular.Row{greedy, tabular.Marked(kernel)}, simple...)
		}), net)
	})
	return t
}

// publishedFamilies compares the random families as wholes, since no instance of ours is one of the study's.
func (x examination) publishedFamilies() *tabular.Table {
	t := &tabular.Table{
		Name: "published-families",
		Caption: "The random Multiway Cut families. Our draws are not the study's, so only the families are compared: " +
			"their sizes, and medians over the instances that preprocessing does not settle.",
		Columns: slices.Concat(tabular.TextColumns("suite", "draws"), tabular.Columns("instances", "all", "settled"),
			tabular.Columns("median", "n", "t", "OPT", "OPT − LB1", "APPX − OPT", "DEL", "UNDEL")),
	}
	for _, f := range []struct {
		ours, theirs string
		all, settled int
	}{
		{results.Planted, results.Planted, published.PlantedInstances, published.PlantedSettled},
		{results.Sparse, results.SparseOriginal, published.SparseInstances, published.SparseSettled},
	} {
		theirs, ours := preprocessedIn(x.study.Set, f.theirs), preprocessedIn(x.Set, f.ours)
		left := results.Unsettled(ours)
		t.Add([]tabular.Row{
			append(tabular.Row{tabular.Code(f.ours), tabular.Text("study"), tabular.Int(f.all), tabular.Int(f.settled)}, medians(theirs)...),
			append(tabular.Row{tabular.Code(f.ours), tabular.Text("ours"), tabular.Int(len(ours)), tabular.Int(len(ours) - len(left))}, medians(left)...),
		})
	}
	return t
}

func preprocessedIn(s *results.Set, suite string) []*results.Instance {
	return results.Filter(s.Instances, func(in *results.Instance) bool { return in.Suite == suite && in.Preprocessing() != nil })
}

func medians(instances []*results.Instance) tabular.Row {
	var columns [7][]float64
	add := func(i, value int) { columns[i] = append(columns[i], float64(value)) }
	for _, in := range instances {
		p := in.Preprocessing().Preprocess
		add(0, in.Vertices)
		add(1, in.Terminals)
		add(5, p.Deleted)
		add(6, p.Undeletable)
		if optimum, known := in.OPT(); known {
			add(2, optimum)
			add(3, optimum-p.LB1)
			if approximation := tabular.Approximation(in); approximation.Runs != nil {
				add(4, int(approximation.Value)-optimum)
			}
		}
	}
	row := tabular.Gaps(len(columns))
	for i, values := range columns {
		if len(values) > 0 {
			median := results.Median(values)
			row[i] = tabular.Cell{Text: fmt.Sprint(median), Value: median}
		}
	}
	return row
}
