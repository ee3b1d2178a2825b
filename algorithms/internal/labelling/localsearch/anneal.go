package localsearch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// cold is the chance to accept one more deletion at the end.
const cold = 0.0003

// Anneal returns a solution that is no larger than the given one, after about
// so many moves of simulated annealing. A move gives a deleted vertex a label,
// and deletes the neighbours that have another. Unlike an expansion, a series
// of moves can shift the borders of many labels together. Hot is the chance to
// accept one more deletion at the start; from about 0.05 it melts all structure.
func Anneal(ctx context.Context, in *labelling.Instance, solution []int32, moves int, hot float64, rng *rand.Rand) []int32 {
	const stages = 64
	current, labels := in.Complete(solution)
	best := slices.Clone(current)
	for stage := range stages {
		chance := hot * math.Pow(cold/hot, float64(stage)/(stages-1))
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
			// The first deletion only makes up for v.
			luck, needed := float64(uint16(random>>32))+0.5, float64(1<<16)/chance
			for _, u := range around {
				if labels[u] != label && labels[u] != labelling.Deleted {
					if needed *= chance; needed < luck {
						break
					}
				}
			}
			if needed < luck {
				continue
			}
			labels[v], current[i], current = label, current[len(current)-1], current[:len(current)-1]
			for _, u := range around {
				if labels[u] != label && labels[u] != labelling.Deleted {
					labels[u], current = labelling.Deleted, append(current, u)
				}
			}
			// A copy for each gain would be quadratic while gains come fast.
			if len(current) < len(best)-len(best)/512 {
				best = append(best[:0], current...)
			}
		}
	}
	if len(current) < len(best) {
		return current
	}
	return best
}
