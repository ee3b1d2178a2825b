package recipe

// OCT returns the suites of Odd Cycle Transversal.
func OCT() []Suite {
	return []Suite{
		{Name: "wernicke", StandIn: "near-bipartite", Description: "Wernicke's site-removal graphs"},
		{Name: "beasley", StandIn: "random-beasley", Description: "Beasley's QUBO matrices"},
		{Name: "gka", StandIn: "random-gka", Description: "Glover, Kochenberger and Alidaee's QUBO matrices"},
		{Name: "frontier", Description: "larger QUBO matrices, outside the study"},
		{Name: "sparse-base-small", StandIn: "generated-base", Description: "the small graphs of Nadara et al."},
		{Name: "sparse-base-medium", StandIn: "generated-base", Description: "the medium graphs of Nadara et al."},
		{Name: "sparse-base-big", Description: "the big graphs of Nadara et al."},
		{Name: "near-bipartite", Draws: nearBipartite, Description: "bipartite but for a few hidden vertices"},
		{Name: "random-beasley", Draws: randomLike("beasley"), Description: "random graphs of the sizes of beasley"},
		{Name: "random-gka", Draws: randomLike("gka"), Description: "random graphs of the sizes of gka"},
		{Name: "generated-base", Draws: generatedBase, Description: "planar, hexagonal and power-law graphs"},
		{Name: "oct-costs", Description: "the study's and the base graphs, with costs", Draws: func() []Recipe {
			return withCosts(catalogued("wernicke", "beasley", "gka", "sparse-base-small", "sparse-base-medium"))
		}},
		networks(octNetworks),
	}
}

// MWC returns the suites of Multiway Cut.
func MWC() []Suite {
	return []Suite{
		{Name: "maxcut", Draws: maxCut, Description: "the study's Max Cut gadgets"},
		{Name: "planted", Draws: planted, Filtered: true, Description: "our draws from the study's planted grid"},
		{Name: "sparse-original", Description: "the study's own sparse instances that survive"},
		{Name: "sparse", Draws: sparse, Filtered: true, StandIn: "sparse-generated", Description: "our 5-scattered terminals on the small and medium graphs"},
		{Name: "sparse-generated", Draws: sparseGenerated, Filtered: true, Description: "5-scattered terminals on generated-base"},
		{Name: "hard", Draws: hard, Description: "graded instances, from easy to unsolved"},
		{Name: "mwc-costs", Description: "the draws of maxcut, planted and sparse, and sparse-original, with costs", Draws: func() []Recipe {
			return withCosts(maxCut(), catalogued("sparse-original"), planted(), sparse())
		}},
		networks(mwcNetworks),
	}
}

// CSP returns the suites of 0/1/all problems.
func CSP() []Suite {
	return []Suite{
		{Name: "two-sat", Draws: twoSAT, Description: "random 2-SAT formulas above the threshold"},
		{Name: "label-cover", Draws: labelCover, Description: "unique label cover, planted with noise"},
		{Name: "csp-costs", Description: "two-sat and label-cover, with costs", Draws: func() []Recipe { return withCosts(twoSAT(), labelCover()) }},
	}
}

// Balance returns the suites of signed graphs.
func Balance() []Suite {
	return []Suite{
		{Name: "signed", Description: "signed networks from biology, politics and the web"},
		{Name: "signed-costs", Description: "signed, with costs", Draws: func() []Recipe { return withCosts(catalogued("signed")) }},
		networks(balanceNetworks),
	}
}

// BalanceEdges returns the suites of the frustration index.
func BalanceEdges() []Suite {
	return []Suite{{Name: "signed-edges", Draws: signedEdges, Description: "signed, for deleting edges"}}
}

// OCTEdges returns the suites of Max-Cut.
func OCTEdges() []Suite {
	return []Suite{{Name: "sparse-maxcut", Description: "spin glasses, images and networks for Max-Cut"}}
}

// MWCEdges returns the suites of edge Multiway Cut.
func MWCEdges() []Suite {
	return []Suite{
		{Name: "balls", Draws: balls, Description: "the base graphs, with contracted breadth-first balls as terminals"},
		{Name: "segmentation", Draws: segmentation, Description: "weighted grids that label a noisy image"},
	}
}
