package recipe

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
)

// networks returns one problem's part of the suite of that name.
func networks(draws func() []Recipe) Suite {
	return Suite{Name: "networks", Draws: draws, Description: "real networks, many of them hard"}
}

// octNetworks leaves out the big base graphs that come from random models.
func octNetworks() []Recipe {
	return again("net_oct_%s", slices.DeleteFunc(catalogued("sparse-base-big", "networks"), func(r Recipe) bool {
		return slices.ContainsFunc([]string{"cl-", "clh-", "sb-", "planar"}, func(model string) bool { return strings.HasPrefix(r.Name, model) })
	}))
}

func balanceNetworks() []Recipe {
	return again("net_balance_%s", slices.DeleteFunc(catalogued("signed"), func(r Recipe) bool { return r.File.Vertices < 500 }))
}

// mwcNetworks lists, of the draws with 16, 32, 48 or 64 balls of 8, 20, 50 or 100 vertices, those
// that the first release did not prove in 3 s; at most six of one graph, evenly spaced.
func mwcNetworks() (draws []Recipe) {
	type shape struct{ balls, size int }
	shapes := map[string][]shape{
		"cond-mat":       {{16, 100}, {32, 20}, {32, 50}, {48, 20}, {64, 20}},
		"fvs045":         {{16, 20}, {16, 100}, {32, 50}, {48, 8}, {48, 100}, {64, 20}},
		"hep-th":         {{48, 8}, {64, 8}},
		"p2p-Gnutella04": {{16, 50}, {16, 100}, {32, 20}, {48, 20}, {64, 8}, {64, 20}},
		"email-Enron":    {{32, 8}, {48, 20}, {64, 8}},
	}
	for _, base := range catalogued("sparse-base-big", "networks") {
		for _, s := range shapes[base.Name] {
			draws = append(draws, derive(fmt.Sprintf("net_mwc_%s_%dx%d", base.Name, s.balls, s.size), base, func(g *graph.Graph, seed uint64) (*instances.Instance, error) {
				return generate.DistantBalls(g, s.balls, s.size, seed)
			}))
		}
	}
	return draws
}
