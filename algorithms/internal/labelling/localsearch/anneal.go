package localsearch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/cooling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// cold is the chance to accept one more deletion at the end.
const cold = 0.0003

// Anneal returns a solution that is no dearer than the given one, after about
// so many moves of simulated annealing. A move gives a deleted vertex a label,
// and deletes the neighbours that have another. Unlike an expansion, a series
// of moves can shift the borders of many labels together. Hot is the chance to
// accept one more deletion at the start; from about 0.05 it melts all structure.
func Anneal(ctx context.Context, in *labelling.Instance, solution []int32, moves int, hot float64, rng *rand.Rand) []int32 {
	const stages = 64
	current, labels := in.Complete(solution)
	best, cost, typical := slices.Clone(current), in.Costs.Sum(current), cooling.Typical(in.Costs, current)
	least := cost
	for stage := range stages {
		progress := float64(stage) / (stages - 1)
		temperature := cooling.At(hot*math.Pow(cold/hot, progress), typical, progress)
		for move := 0; move < moves/stages && len(current) > 0; move++ {
			if move%1024 == 0 && ctx.Err() != nil {
				return best
			}
			random := rng.Uint64()
			i := int(random & math.MaxUint32 * uint64(len(current)) >> 32)
			v := current[i]
			around, label := in.Graph.Neighbors(v), in.Anchor[v]
			if label == labelling.Free {
				if label = labels[around[random>>48*uint64(len(around))>>16]]; label == labelling.Deleted {
					continue
				}
			}
			loss, allowed := -in.Costs.Of(v), temperature.Allows(uint32(random>>32)<<16|1<<15)
			for _, u := range around {
				if labels[u] != label && labels[u] != labelling.Deleted {
					if loss += in.Costs.Of(u); loss > allowed {
						break
					}
				}
			}
			if loss > allowed {
				continue
			}
			cost += loss
			labels[v], current[i], current = label, current[len(current)-1], current[:len(current)-1]
			for _, u := range around {
				if labels[u] != label && labels[u] != labelling.Deleted {
					labels[u], current = labelling.Deleted, append(current, u)
				}
			}
			// A copy for each gain would be quadratic while gains come fast.
			if cost < least-least/512 {
				best, least = append(best[:0], current...), cost
			}
		}
	}
	if cost < least {
		return current
	}
	return best
}
