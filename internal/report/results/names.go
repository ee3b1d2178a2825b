package results

import (
	"cmp"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// The solvers' variants, as logs name them.
const (
	Auto    = string(algorithms.Auto)
	CSP     = string(algorithms.CSP)
	LB1     = string(algorithms.CSPLB1)
	LB2     = string(algorithms.CSPLB2)
	Red     = string(algorithms.CSPRed)
	ImpSeps = string(algorithms.ImpSeps)
	Plain   = string(algorithms.ImpSepsPlain)
	Approx  = string(algorithms.Approx)
	WF      = runs.WheelsSuffix
	CC      = runs.ComponentsSuffix
)

// AkibaIwata is the peer with which the study compares its Odd Cycle Transversal solver.
const AkibaIwata = "akiba-iwata"

// The study's families of instances.
const (
	Wernicke = "wernicke"
	Beasley  = "beasley"
	GKA      = "gka"
	MaxCut   = "maxcut"
	Planted  = "planted"
	Sparse   = "sparse"
)

// The families of each problem.
var (
	OCTFamilies = []string{Wernicke, Beasley, GKA}
	MWCFamilies = []string{MaxCut, Planted, Sparse}
)

// SparseOriginal is the suite of the study's own sparse instances.
const SparseOriginal = "sparse-original"

var (
	studyExperiments = []string{runs.OCTBranching, runs.MWCBranching, runs.MWCPreprocess, runs.OCTKernel, runs.MWCKernel}
	suiteOrder       = []string{Wernicke, Beasley, GKA, MaxCut, Planted, SparseOriginal, Sparse}
	variantOrder     = []string{CSP, CSP + CC, LB1, LB1 + CC, LB2, LB2 + CC, Red, Red + CC, ImpSeps, ImpSeps + CC,
		CSP + WF, CSP + WF + CC, LB1 + WF, LB1 + WF + CC, LB2 + WF, LB2 + WF + CC, Plain, Plain + CC, Auto}
)

// Family returns the family of the instance's suite.
func (in *Instance) Family() string { return Family(in.Suite) }

// Family returns a suite's own name, except that the three suites made by the study's
// recipe for sparse Multiway Cut instances are one family.
func Family(suite string) string {
	if suite == SparseOriginal || suite == "sparse-generated" {
		return Sparse
	}
	return suite
}

// InStudy keeps the instances of some of the study's families. Unlike Family, it
// takes no generated stand-in, which is no evidence about the study's graphs.
func InStudy(instances []*Instance, families ...string) []*Instance {
	return Filter(instances, func(in *Instance) bool {
		return slices.Contains(suiteOrder, in.Suite) && slices.Contains(families, in.Family())
	})
}

// Label returns the name under which the literature knows a variant.
func Label(variant string) string {
	for _, suffix := range [][2]string{{CC, "+CC"}, {WF, "+WF"}, {runs.CutsSuffix, ", cuts"}} {
		if base, found := strings.CutSuffix(variant, suffix[0]); found {
			return Label(base) + suffix[1]
		}
	}
	switch variant {
	case CSP, "cbc":
		return strings.ToUpper(variant)
	case LB1:
		return "CSP LB1"
	case LB2:
		return "CSP LB2"
	case Red:
		return "CSP+red"
	case ImpSeps:
		return "ImpSeps"
	case Plain:
		return "ImpSeps plain"
	case "momc":
		return "MoMC"
	case AkibaIwata:
		return "Akiba-Iwata"
	case "highs":
		return "HiGHS"
	}
	return variant
}

// IsAlternative reports a variant that takes the other side of a choice that the study leaves open.
func IsAlternative(variant string) bool {
	return strings.Contains(variant, WF) || strings.HasPrefix(variant, Plain)
}

// CompareVariants orders variants as the study does, then auto, then the rest.
func CompareVariants(a, b string) int { return byRank(variantOrder, a, b) }

// byRank puts the listed names first, and the others after them by name.
func byRank(order []string, a, b string) int {
	rank := func(name string) int {
		if i := slices.Index(order, name); i >= 0 {
			return i
		}
		return len(order)
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), compareNames(a, b))
}

// compareNames compares runs of digits as numbers, so gka_9 precedes gka_10.
func compareNames(a, b string) int {
	for x, y := a, b; ; {
		if x == "" || y == "" {
			return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
		}
		i, j := digits(x), digits(y)
		order := 0
		if i > 0 && j > 0 {
			p, q := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
			order = cmp.Or(cmp.Compare(len(p), len(q)), cmp.Compare(p, q))
		} else {
			i, j, order = 1, 1, cmp.Compare(x[0], y[0])
		}
		if order != 0 {
			return order
		}
		x, y = x[i:], y[j:]
	}
}

func digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// IsPeer reports whether a variant of an experiment beyond the study is another
// solver, and not auto on some number of threads.
func IsPeer(variant string) bool { return variant != Auto && !strings.HasPrefix(variant, Auto+"-") }

// Problems lists the names of the problems, in the order of their table.
func Problems() (names []string) {
	for _, p := range problem.All() {
		names = append(names, p.Name)
	}
	return names
}

// ProblemLabel returns a problem's title where that fits a table's cell, or else its name in capitals.
func ProblemLabel(name string) string {
	const widest = 17
	if p, err := problem.Find(name); err == nil && len(p.Title) <= widest {
		return p.Title
	}
	return strings.ToUpper(name)
}
