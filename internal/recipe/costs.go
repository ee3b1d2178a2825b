package recipe

import (
	"slices"
	"strings"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/generate"
)

// withCosts gives the recipes uniform costs, costs by degree and a few huge costs, in turn.
func withCosts(lists ...[]Recipe) (draws []Recipe) {
	for i, base := range slices.Concat(lists...) {
		name := base.Name + [...]string{"_uniform", "_degree", "_huge"}[i%3]
		draws = append(draws, vary(name, base, func(in *instances.Instance) {
			switch i % 3 {
			case 0:
				in.Costs = generate.UniformCosts(in.Graph.N(), seedOf(name))
			case 1:
				in.Costs = generate.DegreeCosts(in.Graph)
			default:
				in.Costs = generate.FewHugeCosts(in.Graph.N(), seedOf(name))
			}
		}))
	}
	return draws
}

// vary returns the draw that change makes of the instance of base.
func vary(name string, base Recipe, change func(in *instances.Instance)) Recipe {
	return Recipe{Name: name, Generated: true, File: base.File, Load: func(store *catalogue.Store) (*instances.Instance, error) {
		in, err := base.Load(store)
		if err == nil {
			change(in)
		}
		return in, err
	}}
}

// HasCosts reports whether the instances of a suite have costs.
func HasCosts(suite string) bool { return strings.HasSuffix(suite, "-costs") }
