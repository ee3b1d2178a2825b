// Package suites names the sets of instances that experiments run on. Listing a
// recorded suite reads no file and builds no graph.
package suites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/internal/recipe"
)

// A Problem says how the instances of a suite are to be read.
type Problem string

// The study's problems.
const (
	OCT Problem = "oct"
	MWC Problem = "mwc"
)

// A Suite is a named list of instances.
type Suite struct {
	Name string
	// Problem is empty if the entries are of several.
	Problem     Problem
	Description string
	// StandIn names the generated suite that takes this one's place where its
	// third-party files cannot be had. It is empty if there is none.
	StandIn string
	Entries []Entry
}

// A definition is a suite before its entries are listed.
type definition struct {
	recipe.Suite
	problem *problem.Problem
}

func definitions() (all []definition) {
	for _, p := range problem.All() {
		for _, suite := range p.Suites() {
			all = append(all, definition{suite, p})
		}
	}
	return all
}

// All returns every suite: problem by problem.
func All() []Suite {
	var all []Suite
	for _, d := range definitions() {
		if !slices.ContainsFunc(all, func(s Suite) bool { return s.Name == d.Name }) {
			all = append(all, d.whole())
		}
	}
	return all
}

// Get returns the suite of the given name.
func Get(name string) (Suite, error) {
	d, err := define(name)
	if err != nil {
		return Suite{}, err
	}
	return d.whole(), nil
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
		if d.Name == name {
			return d, nil
		}
		if !slices.Contains(names, d.Name) {
			names = append(names, d.Name)
		}
	}
	return definition{}, fmt.Errorf("no suite is called %q: use %s", name, strings.Join(names, ", "))
}

// whole returns the suite with the entries of all problems that define its name.
func (d definition) whole() Suite {
	s := d.suite()
	for _, other := range definitions() {
		if other.Name == d.Name && other.problem.Name != d.problem.Name {
			s.Problem, s.Entries = "", append(s.Entries, other.suite().Entries...)
		}
	}
	return s
}

func (d definition) suite() Suite {
	s := Suite{Name: d.Name, Problem: Problem(d.problem.Name), Description: d.Description, StandIn: d.StandIn}
	for _, r := range d.Recipes() {
		if e, kept := d.entry(r); kept {
			s.Entries = append(s.Entries, e)
		}
	}
	return s
}

// entry fills in what the catalogue or the record knows of an instance, and reports whether its suite keeps it.
func (d definition) entry(r recipe.Recipe) (e Entry, kept bool) {
	e = Entry{Name: r.Name, Suite: d.Name, Problem: Problem(d.problem.Name), Optimum: Unknown, recipe: r}
	if f := r.File; !r.Generated {
		e.Vertices, e.Edges, e.Terminals, e.Optimum, e.Checksum = f.Vertices, f.Edges, f.Terminals, f.Optimum, f.SHA256
	} else if draw, found := recorded(r.Name); found {
		e.Vertices, e.Edges, e.Terminals, e.Optimum, e.Checksum = draw.Vertices, draw.Edges, draw.Terminals, draw.Optimum, draw.Checksum
		return e, draw.Verdict == Kept
	} else if f == nil { // A draw that is not on record yet is built, to learn its size.
		if in, err := r.Load(nil); err == nil {
			e.Vertices, e.Edges, e.Terminals, e.Checksum = in.Graph.N(), in.Graph.M(), len(in.Terminals), checksum(in)
		}
	}
	return e, true
}
