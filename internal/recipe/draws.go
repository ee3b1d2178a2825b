package recipe

import (
	"fmt"
	"hash/fnv"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/generate"
)

// seedOf ties a draw's seed to its name, so that adding or dropping one draw changes no other.
func seedOf(name string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return hash.Sum64()
}

// Draw returns the recipe that build follows, from a seed that depends on the name alone.
func Draw(name string, build func(seed uint64) (*instances.Instance, error)) Recipe {
	return Recipe{Name: name, Generated: true,
		Load: func(*catalogue.Store) (*instances.Instance, error) { return build(seedOf(name)) }}
}

func drawGraph(name string, build func(seed uint64) (*graph.Graph, error)) Recipe {
	return Draw(name, func(seed uint64) (*instances.Instance, error) {
		g, err := build(seed)
		return &instances.Instance{Graph: g}, err
	})
}

// derive returns the draw that build makes from the graph of base.
func derive(name string, base Recipe, build func(g *graph.Graph, seed uint64) (*instances.Instance, error)) Recipe {
	return Recipe{Name: name, Generated: true, File: base.File,
		Load: func(store *catalogue.Store) (*instances.Instance, error) {
			in, err := base.Load(store)
			if err != nil {
				return nil, err
			}
			return build(in.Graph, seedOf(name))
		}}
}

// again poses some files once more, under the names that a format makes of theirs.
func again(format string, files []Recipe) (draws []Recipe) {
	for _, base := range files {
		draws = append(draws, vary(fmt.Sprintf(format, base.Name), base, func(*instances.Instance) {}))
	}
	return draws
}

func named(name string) Recipe {
	return drawGraph(name, func(uint64) (*graph.Graph, error) { return generate.Named(name) })
}

func gadgets(prefix string, source Recipe) Recipe {
	return derive(prefix+source.Name, source, func(g *graph.Graph, _ uint64) (*instances.Instance, error) {
		return generate.MaxCut(g)
	})
}

// scattered puts t terminals on base; 0 stands for as many as fit, as in the study's names.
func scattered(prefix string, base Recipe, t int) Recipe {
	return derive(fmt.Sprintf("%s%s_%d", prefix, base.Name, t), base, func(g *graph.Graph, seed uint64) (*instances.Instance, error) {
		return generate.Scattered(g, t, seed)
	})
}

func maxCut() (draws []Recipe) {
	for _, source := range []string{"bull", "c4", "c5", "k2", "k3", "k4", "p3", "pan"} {
		draws = append(draws, gadgets("maxcut_", named(source)))
	}
	return draws
}

func planted() (draws []Recipe) {
	sizes := []int{50, 100, 200}
	for _, a := range sizes {
		for _, t := range []int{3, 4, 5, 7, 10} {
			for _, b := range sizes {
				for _, percent := range []int{20, 30, 40} {
					name := fmt.Sprintf("planted_%03d_%03d_%03d_%d", a, t, b, percent)
					draws = append(draws, Draw(name, func(seed uint64) (*instances.Instance, error) {
						return generate.Planted(t, a, b, float64(percent)/100, seed)
					}))
				}
			}
		}
	}
	return draws
}

func sparse() []Recipe { return sparseOn(catalogued("sparse-base-small", "sparse-base-medium")) }

func sparseGenerated() []Recipe { return sparseOn(generatedBase()) }

// sparseOn does not name its draws sparse_*, since those names belong to the study's own.
func sparseOn(bases []Recipe) (draws []Recipe) {
	for _, base := range bases {
		for _, t := range []int{0, 3, 4, 5} {
			draws = append(draws, scattered("scattered_", base, t))
		}
	}
	return draws
}

func randomLike(suite string) func() []Recipe {
	return func() (draws []Recipe) {
		for _, model := range catalogued(suite) {
			draws = append(draws, drawGraph("random_"+model.Name, func(seed uint64) (*graph.Graph, error) {
				return generate.Random(model.File.Vertices, model.File.Edges, seed)
			}))
		}
		return draws
	}
}

// nearBipartite spans the sizes, the density and most optima of Wernicke's graphs.
func nearBipartite() (draws []Recipe) {
	for _, n := range []int{60, 120, 200, 300} {
		for _, k := range []int{4, 8, 12, 16, 20, 24} {
			draws = append(draws, drawGraph(fmt.Sprintf("nearbip_%03d_%02d", n, k), func(seed uint64) (*graph.Graph, error) {
				return generate.NearBipartite(n, 7*n/2, k, seed)
			}))
		}
	}
	return draws
}

// A size is a number of vertices and a number of edges.
type size struct{ n, m int }

// sized draws one graph of each size, and names it by the prefix and both numbers.
func sized(prefix string, build func(n, m int, seed uint64) (*graph.Graph, error), sizes []size) (draws []Recipe) {
	for _, s := range sizes {
		draws = append(draws, drawGraph(fmt.Sprintf("%s-%d-%d", prefix, s.n, s.m), func(seed uint64) (*graph.Graph, error) {
			return build(s.n, s.m, seed)
		}))
	}
	return draws
}

func hexagonal(rings int) Recipe {
	return drawGraph(fmt.Sprintf("hexagonal-%d", rings), func(uint64) (*graph.Graph, error) { return generate.Hexagonal(rings) })
}

func generatedBase() []Recipe {
	draws := sized("planar", generate.Planar,
		[]size{{300, 750}, {400, 900}, {500, 900}, {600, 900}, {1500, 3900}, {2000, 3900}, {2500, 3900}, {3000, 3900}})
	draws = append(draws, hexagonal(6), hexagonal(8))
	return append(draws, sized("powerlaw", generate.PowerLaw,
		[]size{{200, 300}, {500, 650}, {500, 1000}, {1000, 1300}, {1000, 2000}, {2000, 2400}})...)
}

func twoSAT() (draws []Recipe) {
	for _, s := range []size{
		{40, 200}, {40, 400}, {60, 300}, {60, 600}, {80, 240}, {80, 400}, {80, 800}, {120, 360}, {120, 600},
		{200, 400}, {200, 600}, {400, 800}, {400, 1000}, {800, 1200}, {800, 1600}, {3200, 4800},
	} {
		draws = append(draws, Draw(fmt.Sprintf("twosat_%d_%d", s.n, s.m), func(seed uint64) (*instances.Instance, error) {
			return generate.TwoSAT(s.n, s.m, seed)
		}))
	}
	return draws
}

func labelCover() (draws []Recipe) {
	for _, values := range []int{3, 5} {
		for _, s := range []size{{30, 120}, {60, 120}, {60, 240}, {120, 240}, {240, 480}} {
			for _, percent := range []int{10, 40} {
				draws = append(draws, Draw(fmt.Sprintf("labels_%d_%d_%d_%d", values, s.n, s.m, percent), func(seed uint64) (*instances.Instance, error) {
					return generate.LabelCover(s.n, s.m, values, float64(percent)/100, seed)
				}))
			}
		}
	}
	return draws
}
