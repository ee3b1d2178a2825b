// Package suites names the sets of instances that experiments run on. Listing a
// suite reads no file and builds no graph.
package suites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances/catalogue"
)

// A Problem says how the instances of a suite are to be read.
type Problem string

// The two problems.
const (
	OCT Problem = "oct"
	MWC Problem = "mwc"
)

// A Suite is a named list of instances of one problem.
type Suite struct {
	Name        string
	Problem     Problem
	Description string
	// StandIn names the generated suite that takes this one's place where its
	// third-party files cannot be had. It is empty if there is none.
	StandIn string
	Entries []Entry
}

// A definition is a suite before its entries are listed.
type definition struct {
	name, description, standIn string
	problem                    Problem
	// draws lists the candidates of a generated suite. It is nil for a suite of the catalogue.
	draws func() []Entry
	// filtered suites keep only the draws that approx gets wrong.
	filtered bool
}

func definitions() []definition {
	return []definition{
		{name: "wernicke", problem: OCT, standIn: "near-bipartite", description: "Wernicke's site-removal graphs"},
		{name: "beasley", problem: OCT, standIn: "random-beasley", description: "Beasley's QUBO matrices"},
		{name: "gka", problem: OCT, standIn: "random-gka", description: "Glover, Kochenberger and Alidaee's QUBO matrices"},
		{name: "frontier", problem: OCT, description: "larger QUBO matrices, outside the study"},
		{name: "sparse-base-small", problem: OCT, standIn: "generated-base", description: "the small graphs of Nadara et al."},
		{name: "sparse-base-medium", problem: OCT, standIn: "generated-base", description: "the medium graphs of Nadara et al."},
		{name: "sparse-base-big", problem: OCT, description: "the big graphs of Nadara et al."},
		{name: "near-bipartite", problem: OCT, draws: nearBipartite, description: "bipartite but for a few hidden vertices"},
		{name: "random-beasley", problem: OCT, draws: randomLike("beasley"), description: "random graphs of the sizes of beasley"},
		{name: "random-gka", problem: OCT, draws: randomLike("gka"), description: "random graphs of the sizes of gka"},
		{name: "generated-base", problem: OCT, draws: generatedBase, description: "planar, hexagonal and power-law graphs"},
		{name: "maxcut", problem: MWC, draws: maxCut, description: "the study's Max Cut gadgets"},
		{name: "planted", problem: MWC, draws: planted, filtered: true, description: "our draws from the study's planted grid"},
		{name: "sparse-original", problem: MWC, description: "the study's own sparse instances that survive"},
		{name: "sparse", problem: MWC, draws: sparse, filtered: true, standIn: "sparse-generated", description: "our 5-scattered terminals on the small and medium graphs"},
		{name: "sparse-generated", problem: MWC, draws: sparseGenerated, filtered: true, description: "5-scattered terminals on generated-base"},
		{name: "hard", problem: MWC, draws: hard, description: "graded instances, from easy to unsolved"},
	}
}

// All returns every suite: those of Odd Cycle Transversal, then those of Multiway Cut.
func All() []Suite {
	var all []Suite
	for _, d := range definitions() {
		all = append(all, d.suite())
	}
	return all
}

// Get returns the suite of the given name.
func Get(name string) (Suite, error) {
	d, err := define(name)
	if err != nil {
		return Suite{}, err
	}
	return d.suite(), nil
}

// Find returns the instance of the given name. No two suites share one.
func Find(name string) (Entry, error) {
	for _, d := range definitions() {
		for _, e := range d.suite().Entries {
			if e.Name == name {
				return e, nil
			}
		}
	}
	return Entry{}, fmt.Errorf("no suite has an instance called %q", name)
}

// Files returns the third-party files that the suite's instances are or are made from.
func (s Suite) Files() []catalogue.File {
	var files []catalogue.File
	for _, e := range s.Entries {
		if f, needed := e.File(); needed && !slices.Contains(files, f) {
			files = append(files, f)
		}
	}
	return files
}

// Split divides the entries into those that can be loaded from the store as it
// is, and those whose file is missing.
func (s Suite) Split(store *catalogue.Store) (present, missing []Entry) {
	for _, e := range s.Entries {
		if f, needed := e.File(); needed && !store.Has(f) {
			missing = append(missing, e)
		} else {
			present = append(present, e)
		}
	}
	return present, missing
}

func define(name string) (definition, error) {
	var names []string
	for _, d := range definitions() {
		if d.name == name {
			return d, nil
		}
		names = append(names, d.name)
	}
	return definition{}, fmt.Errorf("no suite is called %q: use %s", name, strings.Join(names, ", "))
}

func (d definition) suite() Suite {
	s := Suite{Name: d.name, Problem: d.problem, Description: d.description, StandIn: d.standIn}
	if d.draws == nil {
		s.Entries = catalogued(d.name)
	} else {
		s.Entries = keptOf(d.draws())
	}
	for i := range s.Entries {
		s.Entries[i].Suite, s.Entries[i].Problem = d.name, d.problem
	}
	return s
}
