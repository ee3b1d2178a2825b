package recipe

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/generate"
)

// hard lists five families, each in ascending size. No draw is filtered: what
// makes them hard is the gap between the relaxation and the optimum.
func hard() (draws []Recipe) {
	for _, source := range hardSources() {
		draws = append(draws, gadgets("hard_maxcut_", source))
	}

	for _, side := range []int{10, 12, 14, 16, 20, 24, 32, 48} {
		grid := drawGraph(fmt.Sprintf("grid-%d", side), func(uint64) (*graph.Graph, error) { return generate.Grid(side, side) })
		draws = append(draws, scattered("hard_", grid, 0))
	}
	for _, rings := range []int{6, 8, 10, 12, 16, 24} {
		draws = append(draws, scattered("hard_", hexagonal(rings), 0))
	}

	for _, base := range sized("random", generate.Random, []size{
		{200, 300}, {400, 600}, {800, 1200}, {1600, 2400}, {3200, 4800}, {6400, 9600},
		{200, 400}, {400, 800}, {800, 1600}, {1600, 3200}, {3200, 6400}, {6400, 12800},
		{1600, 4800}, {6400, 19200},
	}) {
		draws = append(draws, scattered("hard_", base, 0))
	}

	big := catalogued("sparse-base-big")
	slices.SortStableFunc(big, func(a, b Recipe) int { return a.File.Edges - b.File.Edges })
	for _, base := range big {
		draws = append(draws, scattered("hard_", base, 0))
	}
	return draws
}

// hardSources returns the graphs whose Max Cut gadgets are in the suite.
func hardSources() (sources []Recipe) {
	for _, name := range []string{"c7", "k5", "petersen", "k8", "k12", "k16"} {
		sources = append(sources, named(name))
	}
	return append(sources, sized("random", generate.Random, []size{{12, 20}, {16, 32}, {32, 64}, {48, 120}, {80, 240}, {120, 360}, {160, 480}, {240, 720}})...)
}
