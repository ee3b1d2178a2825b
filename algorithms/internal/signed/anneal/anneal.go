// Package anneal finds small transversals of a signed graph by simulated annealing,
// in linear memory.
//
// Every state is a solution. A move puts a deleted vertex on a side and deletes the
// neighbours that bar it from there. Moves that lose nothing are always made; one
// that loses k vertices is made with probability temperature^k.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// The temperature falls geometrically during a run, from Hot or Warm to cold.
const (
	// Hot forgets most of a solution in a long run.
	Hot = 0.15
	// Warm only loosens it.
	Warm = 0.02
	cold = 0.002
)

// A Search is a solution that moves. It is for one goroutine.
type Search struct {
	g       *signed.Graph
	random  *rand.PCG
	sides   []int8
	bars    [][2]int32 // how many neighbours bar a vertex from each side
	deleted []int32
	best    []int32
}

// New returns a search with every vertex deleted.
func New(g *signed.Graph, seed uint64) *Search {
	s := &Search{
		g: g, random: rand.NewPCG(seed, 0x5eed),
		sides: slices.Repeat([]int8{signed.Deleted}, g.N()), bars: make([][2]int32, g.N()),
		deleted: make([]int32, g.N()),
	}
	for v := range s.deleted {
		s.deleted[v] = int32(v)
	}
	s.best = slices.Clone(s.deleted)
	return s
}

// Best returns the smallest transversal seen, valid until the search moves again.
func (s *Search) Best() []int32 { return s.best }

// MoveTo makes the search continue from the given transversal.
func (s *Search) MoveTo(transversal []int32) {
	sides, _ := s.g.Sides(transversal)
	s.adopt(sides)
}

// adopt continues from as much of the given sides as is free of conflict.
func (s *Search) adopt(sides []int8) {
	clear(s.bars)
	s.deleted = s.deleted[:0]
	for v, side := range sides {
		if side != signed.Deleted && s.bars[v][side] == 0 {
			s.place(int32(v), side)
		} else {
			s.sides[v] = signed.Deleted
			s.deleted = append(s.deleted, int32(v))
		}
	}
	s.record()
}

func (s *Search) record() {
	if len(s.deleted) < len(s.best) {
		s.best = append(s.best[:0], s.deleted...)
	}
}

// Run cools from the given temperature over a number of sweeps, each of which tries to
// move every deleted vertex. It ends early with ctx, or at a transversal of size enough.
func (s *Search) Run(ctx context.Context, temperature float64, sweeps, enough int) {
	cooling := math.Pow(cold/temperature, 1/float64(sweeps))
	for ; sweeps > 0 && len(s.best) > max(enough, 0) && ctx.Err() == nil; sweeps-- {
		temperature *= cooling
		// A move against k bars is made if 32 random bits are at most odds[k].
		odds := [4]uint32{math.MaxUint32, math.MaxUint32, uint32(temperature * (1 << 32)), uint32(temperature * temperature * (1 << 32))}
		for i := len(s.deleted) - 1; i >= 0; i-- {
			v := s.deleted[i]
			bars := &s.bars[v]
			if min(bars[0], bars[1]) >= int32(len(odds)) {
				continue
			}
			draw := s.random.Uint64()
			side := int8(draw >> 63)
			if bars[side^1] == 0 {
				side ^= 1
			}
			if k := bars[side]; k < int32(len(odds)) && uint32(draw) <= odds[k] {
				s.move(i, side)
			}
		}
		s.record()
	}
}

// move puts the i-th deleted vertex on a side.
func (s *Search) move(i int, side int8) {
	v := s.deleted[i]
	for _, a := range s.g.Arcs(v) {
		if s.bars[v][side] == 0 {
			break
		}
		if other := s.sides[a.To]; other != signed.Deleted && a.Sign.Forbids(side, other) {
			s.count(a.To, other, -1)
			s.sides[a.To] = signed.Deleted
			s.deleted = append(s.deleted, a.To)
		}
	}
	s.place(v, side)
	last := len(s.deleted) - 1
	s.deleted[i] = s.deleted[last]
	s.deleted = s.deleted[:last]
}

func (s *Search) place(v int32, side int8) {
	s.sides[v] = side
	s.count(v, side, 1)
}

// count adds change to the bars that v puts up from the given side.
func (s *Search) count(v int32, side int8, change int32) {
	same, other := side&1, ^side&1
	for _, a := range s.g.Arcs(v) {
		bars := &s.bars[a.To]
		bars[same] += change * int32(a.Sign&signed.Odd)
		bars[other] += change * int32(a.Sign>>1)
	}
}
