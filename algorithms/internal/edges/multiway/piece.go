package multiway

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A piece is an instance that its terminals do not split, with its relaxation.
type piece struct {
	solver.Env
	*search.Node
	instance
	// relaxation is nil until it is needed, unless it is inherited; and for good if it would not fit the memory.
	relaxation *relaxation
	rng        *rand.Rand
	trend      search.Trend
	steps      int
	// isolated joins to their terminals the vertices that isolating cuts have decided. It is nil before those.
	isolated *joins
	proof    prover
}

// joins are a forest in which so many vertices have joined another.
type joins struct {
	sets.Forest
	count int
}

func (in instance) newJoins() *joins { return &joins{Forest: sets.NewForest(in.N)} }

func (j *joins) join(v, to int32) {
	j.Join(v, to, 0)
	j.count++
}

// open finds a first solution, which is the best if the piece has one vertex beside the terminals.
func (p *piece) open(place *search.Node) search.Subproblem {
	p.Node, p.rng = place, rand.New(rand.NewPCG(p.Seed, uint64(len(p.Edges))))
	if !p.Stopped() {
		p.offerFirst()
		if p.N == int(p.labels)+1 && p.Input == nil {
			p.By(incumbent.Rules).Raise(p.Upper())
		}
	}
	return p
}

func (p *piece) offerFirst() {
	defer p.Time(incumbent.LocalSearch)()
	p.By(incumbent.LocalSearch).Offer(p.cut(p.start()))
}

// exceeds reports whether more than one in so many of the vertices beside the terminals have joined one.
func (p *piece) exceeds(j *joins, oneIn int) bool { return j.count > (p.N-int(p.labels))/oneIn }

// Fix contracts the vertices whose labels the isolating cuts or the prices decide, if they are many.
func (p *piece) Fix() *search.Reduction {
	decided := p.isolated
	if !p.exceeds(decided, p.Multiway.FixOneIn) {
		decided = p.forced()
	}
	if !p.exceeds(decided, p.Multiway.FixOneIn) {
		return nil
	}
	return p.contract(decided.Forest, nil)
}

// forced joins to their terminals the vertices that the prices leave one label.
func (p *piece) forced() *joins {
	forced, cutoff := p.newJoins(), p.Cutoff()
	var labels []int32
	for v := p.labels; int(v) < p.N && p.relaxation != nil && p.Use.Fixing; v++ {
		labels = p.relaxation.options(labels[:0], v, cutoff)
		if len(labels) == 1 {
			forced.join(v, labels[0])
		}
	}
	return forced
}

// Branch gives a vertex each label that the prices leave it, and contracts what they decide by then.
func (p *piece) Branch() (decisions []search.Decision) {
	v, r := p.choose(), p.relaxation
	labels := sets.All(int(p.labels))
	if r != nil && p.Use.Fixing {
		labels = r.options(nil, v, p.Cutoff())
	}
	if r != nil {
		slices.SortStableFunc(labels, func(a, b int32) int { return cmp.Compare(r.row(r.x, v)[b], r.row(r.x, v)[a]) })
	}
	open := p.proof.branchOn(v, len(labels))
	for _, label := range labels {
		decisions = append(decisions, search.Decision{Apply: func() *search.Reduction {
			forced := p.forced()
			if root, _ := forced.Find(v); root != v && root != label {
				return search.Pruned
			}
			forced.join(v, label)
			return p.contract(forced.Forest, open(label))
		}})
	}
	return decisions
}

// choose returns a vertex that has much weight, and is in doubt.
func (p *piece) choose() int32 {
	best, most := p.labels, 0.0
	for v := p.labels; int(v) < p.N; v++ {
		_, total := p.Heaviest(v)
		score := float64(total)
		if r := p.relaxation; r != nil {
			score *= 1.01 - float64(slices.Max(r.row(r.x, v)))
		}
		if score > most {
			best, most = v, score
		}
	}
	return best
}
