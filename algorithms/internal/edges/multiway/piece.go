package multiway

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A piece is a connected instance with its tracker.
type piece struct {
	solver.Settings
	*incumbent.Tracker
	instance
	relaxation *relaxation
	// depth counts the branchings above it, and held the size of their relaxations.
	depth, held int
}

// begin finds a first solution, which is the best if the piece has one vertex.
func (p *piece) begin() {
	if p.Stopped() {
		return
	}
	p.Offer(p.cut(p.start()))
	if p.N == int(p.labels)+1 {
		p.Raise(p.Upper())
	}
}

// finish solves the piece, unless the context ends first.
func (p *piece) finish() {
	if p.Done() {
		return
	}
	forest, joined := sets.NewForest(p.N), 0
	if p.Uses(solver.Persistence) && (p.relaxation == nil || p.labels == 2) {
		work := int(p.labels) * len(p.Edges)
		if work > quickFlowWork {
			var bound int
			bound, joined = p.isolateNear(p.Context(), forest)
			p.Raise(bound)
		}
		if joined <= p.N/fewJoined && work <= maxFlowWork {
			forest = sets.NewForest(p.N)
			joined = p.isolate(p.Context(), p.Pool, forest)
		}
	}
	if p.Done() {
		return
	}
	if joined <= (p.N-int(p.labels))/fewJoined {
		p.bound()
		if p.Done() {
			return
		}
		if fixed, count := p.forced(); count > joined {
			forest, joined = fixed, count
		}
	}
	if joined > (p.N-int(p.labels))/fewJoined {
		p.descend(forest, true)
	} else {
		p.branch()
	}
	if !p.Stopped() {
		p.Raise(p.Cutoff())
	}
}

// polish offers a labelling after moves of single vertices, and if asked after expansion moves.
func (p *piece) polish(labels []int32, expand bool) {
	ties := make([]int, p.labels)
	for v := p.labels; int(v) < p.N; v++ {
		labels[v] = p.favourite(v, labels, ties)
	}
	cost := p.cost(labels)
	for move, idle := 0, int32(0); expand && p.Uses(solver.Expansion) && idle < p.labels && move*len(p.Edges) < maxFlowWork && cost > p.Lower() && !p.Stopped(); move++ {
		p.expand(p.Context(), labels, int32(move)%p.labels)
		if idle++; p.cost(labels) < cost {
			cost, idle = p.cost(labels), 1
		}
	}
	if cost < p.Upper() {
		p.Offer(p.cut(labels))
	}
}

// branch gives a vertex each label in turn. A good one has much weight, and is in doubt.
func (p *piece) branch() {
	r, best, most := p.relaxation, p.labels, 0.0
	for v := p.labels; int(v) < p.N; v++ {
		_, total := p.Heaviest(v)
		score := float64(total)
		if r != nil {
			score *= 1.01 - float64(slices.Max(r.row(r.x, v)))
		}
		if score > most {
			best, most = v, score
		}
	}
	labels := sets.All(int(p.labels))
	if r != nil {
		labels = r.options(nil, best, p.Cutoff())
		slices.SortStableFunc(labels, func(a, b int32) int { return cmp.Compare(r.row(r.x, best)[b], r.row(r.x, best)[a]) })
	}
	p.Pool.Each(len(labels), func(i int) {
		if r != nil && !slices.Contains(r.options(nil, best, p.Cutoff()), labels[i]) {
			return
		}
		forest, _ := p.forced()
		if root, _ := forest.Find(best); root == best || root == labels[i] {
			forest.Join(best, labels[i], 0)
			p.Count(1)
			p.descend(forest, false)
		}
	})
}
