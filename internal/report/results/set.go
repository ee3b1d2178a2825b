// Package results groups a campaign's records by instance and experiment, and
// compares their times. Tables, figures and claims all read logs through it.
package results

import (
	"cmp"
	"maps"
	"slices"

	"github.com/graphsep/graphsep/runs"
)

// A Set is an index of one campaign.
type Set struct {
	*runs.Campaign
	// Instances and Experiments are in the order in which tables show them.
	Instances   []*Instance
	Experiments []*Experiment
}

// An Instance is one input with every run on it.
type Instance struct {
	runs.Instance
	Records []*runs.Record
}

// An Experiment is a grid of instances and variants, maybe with holes.
type Experiment struct {
	Name      string
	Instances []*Instance
	Variants  []string
	Records   []*runs.Record
}

// Index groups the records of a campaign, which it does not copy. Records that
// give one name to different inputs belong to different instances.
func Index(c *runs.Campaign) *Set {
	type identity struct{ problem, suite, name, checksum string }
	s := &Set{Campaign: c}
	known := map[identity]*Instance{}
	for i := range c.Records {
		r := &c.Records[i]
		id := identity{r.Instance.Problem, r.Instance.Suite, r.Instance.Name, r.Instance.Checksum}
		if known[id] == nil {
			known[id] = &Instance{Instance: r.Instance}
			s.Instances = append(s.Instances, known[id])
		}
		known[id].Records = append(known[id].Records, r)
	}
	slices.SortFunc(s.Instances, compareInstances)

	experiments := map[string]*Experiment{}
	for _, in := range s.Instances {
		for _, r := range in.Records {
			if experiments[r.Experiment] == nil {
				experiments[r.Experiment] = &Experiment{Name: r.Experiment}
			}
			experiments[r.Experiment].add(in, r)
		}
	}
	s.Experiments = slices.SortedFunc(maps.Values(experiments), func(a, b *Experiment) int {
		return byRank(studyExperiments, a.Name, b.Name)
	})
	for _, e := range s.Experiments {
		slices.SortFunc(e.Variants, CompareVariants)
	}
	return s
}

func compareInstances(a, b *Instance) int {
	if a.Problem != b.Problem {
		return byRank(Problems(), a.Problem, b.Problem)
	}
	if a.Suite != b.Suite {
		return byRank(suiteOrder, a.Suite, b.Suite)
	}
	return cmp.Or(compareNames(a.Name, b.Name), cmp.Compare(a.Checksum, b.Checksum))
}

func (e *Experiment) add(in *Instance, r *runs.Record) {
	if n := len(e.Instances); n == 0 || e.Instances[n-1] != in {
		e.Instances = append(e.Instances, in)
	}
	if !slices.Contains(e.Variants, r.Variant) {
		e.Variants = append(e.Variants, r.Variant)
	}
	e.Records = append(e.Records, r)
}

// Experiment returns the named experiment, which is empty if it never ran.
func (s *Set) Experiment(name string) *Experiment {
	for _, e := range s.Experiments {
		if e.Name == name {
			return e
		}
	}
	return &Experiment{Name: name}
}

// BeyondStudy returns the experiments that run auto and are not the study's:
// those of the peers, and any that a user adds.
func (s *Set) BeyondStudy() []*Experiment {
	return Filter(s.Experiments, func(e *Experiment) bool {
		return !slices.Contains(studyExperiments, e.Name) && slices.Contains(e.Variants, Auto)
	})
}

// Run returns the record of a variant on an instance, or nil.
func (e *Experiment) Run(in *Instance, variant string) *runs.Record {
	return in.Run(e.Name, variant)
}

// Family returns the experiment's instances that belong to any of the families.
func (e *Experiment) Family(families ...string) []*Instance {
	return Filter(e.Instances, func(in *Instance) bool { return slices.Contains(families, in.Family()) })
}

// Run returns the record of a variant in an experiment, or nil.
func (in *Instance) Run(experiment, variant string) *runs.Record {
	for _, r := range in.Records {
		if r.Variant == variant && r.Experiment == experiment {
			return r
		}
	}
	return nil
}

// Proof returns a run that proved the optimum, or nil. It is disputed if
// another run or the catalogue contradicts it.
func (in *Instance) Proof() (proof *runs.Record, disputed bool) {
	for _, r := range in.Records {
		if _, proven := r.Optimum(); proven {
			proof = r
			break
		}
	}
	if proof == nil {
		return nil, false
	}
	optimum := proof.Solve.Size
	contradicts := func(r *runs.Record) bool {
		size, proven := r.Optimum()
		return proven && size != optimum ||
			r.Solve != nil && (r.Solve.LowerBound > optimum || r.Solve.Status == "feasible" && r.Solve.Size < optimum)
	}
	return proof, in.Optimum != nil && *in.Optimum != optimum || slices.ContainsFunc(in.Records, contradicts)
}

// OPT returns the proven optimum or, failing that, the catalogue's.
func (in *Instance) OPT() (optimum int, known bool) {
	if proof, _ := in.Proof(); proof != nil {
		return proof.Solve.Size, true
	}
	if in.Optimum != nil {
		return *in.Optimum, true
	}
	return 0, false
}

// Preprocessing returns the finished run of Multiway Cut preprocessing, or nil.
func (in *Instance) Preprocessing() *runs.Record {
	if r := in.Run(runs.MWCPreprocess, runs.VariantPreprocess); Solved(r) && r.Preprocess != nil {
		return r
	}
	return nil
}

// Settled reports whether the logs show that preprocessing leaves nothing to solve.
func (in *Instance) Settled() bool {
	if r := in.Preprocessing(); r != nil {
		return r.Preprocess.LeftTerminals == 0
	}
	return slices.ContainsFunc(in.Records, func(r *runs.Record) bool {
		return r.Experiment == runs.MWCKernel && r.Kernel != nil && r.Kernel.Settled
	})
}

// Halved reports whether preprocessing, which must be logged, settles the instance or decides most of its vertices.
func (in *Instance) Halved() bool {
	p := in.Preprocessing().Preprocess
	return in.Settled() || 2*(p.Deleted+p.Undeletable) > in.Vertices
}

// Unsettled drops the instances that preprocessing settles.
func Unsettled(instances []*Instance) []*Instance {
	return Filter(instances, func(in *Instance) bool { return !in.Settled() })
}

// Solved reports whether there is a run, and it did its whole task.
func Solved(r *runs.Record) bool { return r != nil && r.Outcome == runs.Solved }

// Filter returns the items to keep, in a new slice.
func Filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// BySuite cuts instances, in the order of a Set, into their suites.
func BySuite(instances []*Instance) [][]*Instance {
	var suites [][]*Instance
	start := 0
	for i, in := range instances {
		if i+1 == len(instances) || instances[i+1].Suite != in.Suite || instances[i+1].Problem != in.Problem {
			suites = append(suites, instances[start:i+1])
			start = i + 1
		}
	}
	return suites
}
