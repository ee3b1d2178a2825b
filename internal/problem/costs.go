package problem

import (
	"errors"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/encode"
)

// priced adds the costs and the kept vertices of an instance to the options.
func priced(in *instances.Instance, options algorithms.Options) algorithms.Options {
	options.Costs, options.Keep = in.Costs, in.Keep
	return options
}

func objective(in *instances.Instance) encode.Objective {
	return encode.Objective{Costs: in.Costs, Keep: in.Keep}
}

// Cost returns that of a solution.
func (p *Problem) Cost(in *instances.Instance, solution []int32) int {
	if p.DeletesEdges() {
		return in.Weighted().Costs().Sum(solution)
	}
	return in.Costs.Sum(solution)
}

// Check is Certify, and also holds the solution to the kept vertices.
func (p *Problem) Check(in *instances.Instance, solution []int32) (Certificate, error) {
	if v, found := firstOf(in.Keep)(solution); found {
		return Certificate{}, &Refutation{Reason: "it deletes the kept vertex " + Show(in.Name(v))}
	}
	return p.Certify(in, solution)
}

// Obstacle returns what survives if all is deleted but the kept vertices and the terminals, or nil if nothing does.
func (p *Problem) Obstacle(in *instances.Instance) *Refutation {
	stays := firstOf(in.Keep)
	if p.Terminals {
		stays = firstOf(slices.Concat(in.Keep, in.Terminals))
	}
	var others []int32
	for v := range int32(in.Graph.N()) {
		if _, found := stays([]int32{v}); !found {
			others = append(others, v)
		}
	}
	_, err := p.Certify(in, others)
	obstacle, _ := errors.AsType[*Refutation](err)
	return obstacle
}

// firstOf returns a function that looks for a member of a set among some vertices.
func firstOf(set []int32) func(vertices []int32) (member int32, found bool) {
	sorted := slices.Sorted(slices.Values(set))
	return func(vertices []int32) (int32, bool) {
		for _, v := range vertices {
			if _, found := slices.BinarySearch(sorted, v); found {
				return v, true
			}
		}
		return 0, false
	}
}
