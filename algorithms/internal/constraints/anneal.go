package constraints

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/cooling"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/priority"
)

// The chance to accept one more deletion falls from hot or warm to cold. Only warm keeps what a growth has found.
const hot, warm, cold = 0.2, 0.03, 0.002

// A search is a solution that moves by simulated annealing. A move gives a deleted
// variable a value, most often one that a neighbour asks for, and deletes those that object.
type search struct {
	*Network
	random   *rand.Rand
	values   []int32
	solution []int32
	cost     int
}

func newSearch(g *Network, seed uint64) *search {
	s := &search{Network: g, random: rand.New(rand.NewPCG(seed, 0x5eed))}
	s.grow()
	return s
}

// restart goes on from the cheapest of some growths. One that starts from a good value may spread it over the whole network.
func (s *search) restart(tries int) {
	s.grow()
	for ; tries > 0; tries-- {
		other := search{Network: s.Network, random: s.random}
		if other.grow(); other.cost < s.cost {
			*s = other
		}
	}
}

// grow spreads values from a random variable. The one with most neighbours that have a value goes next.
func (s *search) grow() {
	g := s.Network
	s.values, s.solution, s.cost = slices.Repeat([]int32{deleted}, g.n()), nil, 0
	done, votes := make([]bool, g.n()), make([]float32, g.n())
	queue := priority.Queue{{Vertex: s.random.Int32N(int32(g.n()))}}
	for len(queue) > 0 {
		v, demand := queue.Pop().Vertex, int32(Any)
		if done[v] {
			continue
		}
		done[v] = true
		for _, a := range g.Arcs[v] {
			if y := s.values[a.To]; y != deleted {
				demand = Both(demand, a.Back[y])
			}
		}
		switch {
		case demand == Any:
			s.values[v] = g.Allowed[v][s.random.IntN(len(g.Allowed[v]))]
		case demand != None && g.allows(v, demand):
			s.values[v] = demand
		default:
			s.solution, s.cost = append(s.solution, v), s.cost+g.Costs.Of(v)
		}
		for _, a := range g.Arcs[v] {
			if x := s.values[v]; x != deleted && a.Leaves[x] != Any {
				votes[a.To]++
			}
			if !done[a.To] {
				queue.Push(s.random.Float32()-votes[a.To], a.To)
			}
		}
	}
}

// run makes about so many moves, and offers the tracker what it finds.
func (s *search) run(t *incumbent.Tracker, hot float64, moves int) {
	const stages = 64
	t.Offer(s.solution)
	typical := cooling.Typical(s.Costs, s.solution)
	for stage := 0; stage < stages && !t.Done(); stage++ {
		progress := float64(stage) / (stages - 1)
		temperature := cooling.At(hot*math.Pow(cold/hot, progress), typical, progress)
		for move := 0; move < moves/stages && len(s.solution) > 0; move++ {
			s.try(temperature)
			// An offer for each gain would be quadratic while gains come fast.
			if best := t.Upper(); s.cost < best-best/512 {
				t.Offer(s.solution)
			}
			if move%1024 == 0 && t.Stopped() {
				break
			}
		}
	}
	t.Offer(s.solution)
}

func (s *search) try(temperature cooling.Stage) {
	draw := s.random.Uint64()
	pick := func(bits uint64, n int) int { return int(bits & math.MaxUint16 * uint64(n) >> 16) }
	i := int(draw >> 32 * uint64(len(s.solution)) >> 32)
	v := s.solution[i]
	x, asker := s.Allowed[v][pick(draw, len(s.Allowed[v]))], s.Arcs[v][pick(draw>>16, len(s.Arcs[v]))]
	if y := s.values[asker.To]; y != deleted && asker.Back[y] >= 0 && draw&7 != 0 && s.allows(v, asker.Back[y]) {
		x = asker.Back[y]
	}
	loss, allowed := -s.Costs.Of(v), temperature.Allows(s.random.Uint32())
	for i := range s.Arcs[v] {
		if a := &s.Arcs[v][i]; s.values[a.To] != deleted && !a.suits(x, s.values[a.To]) {
			if loss += s.Costs.Of(a.To); loss > allowed {
				return
			}
		}
	}
	last := len(s.solution) - 1
	s.values[v], s.solution[i], s.solution, s.cost = x, s.solution[last], s.solution[:last], s.cost+loss
	for _, a := range s.Arcs[v] {
		if y := s.values[a.To]; y != deleted && !a.suits(x, y) {
			s.values[a.To], s.solution = deleted, append(s.solution, a.To)
		}
	}
}
