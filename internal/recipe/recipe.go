// Package recipe says how each instance of each suite is read or generated.
package recipe

import (
	"bytes"
	"strings"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
)

// A Recipe makes one instance.
type Recipe struct {
	Name string
	// File is the third-party file that the instance is, or is Generated from; or nil.
	File      *catalogue.File
	Generated bool
	Load      func(*catalogue.Store) (*instances.Instance, error)
}

// A Suite is a named list of recipes.
type Suite struct {
	Name, Description string
	// StandIn names the generated suite that takes this one's place where its files cannot be had.
	StandIn string
	// Draws lists the candidates of a generated suite. It is nil for a suite of the catalogue.
	Draws func() []Recipe
	// Filtered suites keep only the draws that approx gets wrong.
	Filtered bool
}

// Recipes lists the suite's candidates. That reads no file and builds no graph.
func (s Suite) Recipes() []Recipe {
	if s.Draws == nil {
		return catalogued(s.Name)
	}
	return s.Draws()
}

// catalogued returns the files of some suites of the catalogue.
func catalogued(suites ...string) (recipes []Recipe) {
	files := catalogue.Files()
	for _, suite := range suites {
		for i := range files {
			if f := &files[i]; f.Suite == suite {
				recipes = append(recipes, Recipe{Name: f.Name, File: f, Load: func(store *catalogue.Store) (*instances.Instance, error) { return read(store, f) }})
			}
		}
	}
	return recipes
}

func read(store *catalogue.Store, f *catalogue.File) (*instances.Instance, error) {
	data, err := store.Read(*f)
	if err != nil {
		return nil, err
	}
	// The study removes loops, and the catalogue does not count them.
	options := instances.ReadOptions{Format: instances.Format(f.Format), DropLoops: true}
	if format, values, found := strings.Cut(f.Format, "+"); found {
		options = instances.ReadOptions{Format: instances.Format(format), Values: map[string]instances.Values{"signs": instances.Signs, "weights": instances.Weights}[values]}
	}
	in, err := instances.Read(bytes.NewReader(data), f.Path, options)
	if err == nil {
		in.Decimals = 0 // Logs hold whole numbers, so weights count in their last decimal.
	}
	return in, err
}
