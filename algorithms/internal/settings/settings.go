// Package settings holds the one table of thresholds and switches of the auto solvers.
//
// No setting can change an optimum: each chooses among methods that are all exact. Property tests
// therefore draw the table at random, which sends graphs of a dozen vertices down the paths that
// otherwise only large ones take.
//
// Effort is counted in operations and never read from a clock, so one thread and one seed give one result.
package settings

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// Default returns a copy of the table that users get.
func Default() *Table { return new(defaults()) }

var defaults = sync.OnceValue(func() (table Table) {
	table.each(func(s setting) { s.set(s.number("default", 0)) })
	return table
})

// Random returns a table in which a random share of the settings has left its default. A switch is then
// off, and a number is drawn from its range, uniformly in its logarithm, so that small values are common.
func Random(rng *rand.Rand) *Table {
	table, share := Default(), rng.Float64()
	table.each(func(s setting) {
		if rng.Float64() < share {
			s.set(s.draw(rng.Float64()))
		}
	})
	return table
}

// Without returns the default table with the named switches off. It panics on a name that no switch has.
func Without(switches ...string) *Table {
	table := Default()
	for _, name := range switches {
		reflect.ValueOf(&table.Use).Elem().FieldByName(name).SetBool(false)
	}
	return table
}

// Provable returns a copy of the table that uses only the techniques which can write their steps in a proof.
func (t *Table) Provable() *Table {
	table := *t
	use := &table.Use
	// These change values, or rest on an argument about the whole graph.
	use.Domination, use.Persistence, use.Recolouring = false, false, false
	use.Peeling, use.Symmetry, table.Labelling.FoldedFloats = false, false, 0
	// These would need lemmas of their own, and seldom pay for them.
	use.Fixing, use.Parity, use.OddCycles, use.HalfIntegral, use.Elimination = false, false, false, false, false
	use.Forcing, use.Splitting, use.CoreReuse = false, false, false
	// A proof forgets each case when the next begins.
	use.BestFirst, use.Levels = false, false
	// Without domination, a gap looks wider than it is.
	table.Frustration.PatientRounds = 0
	return &table
}

type contextKey struct{}

// With returns a context in which every solve uses the table. The table is internal, so it is no option.
func With(ctx context.Context, table *Table) context.Context {
	return context.WithValue(ctx, contextKey{}, table)
}

// From returns the table of a context, or the default one.
func From(ctx context.Context) *Table {
	if table, found := ctx.Value(contextKey{}).(*Table); found {
		return table
	}
	return Default()
}

// A setting is one field of a group of the table. A switch counts as the number 1 or 0.
type setting struct {
	value reflect.Value
	tag   reflect.StructTag
}

func (t *Table) each(visit func(setting)) {
	for _, group := range reflect.ValueOf(t).Elem().Fields() {
		for field, value := range group.Fields() {
			visit(setting{value, field.Tag})
		}
	}
}

// number returns the first or second number under a key of the tag. A switch has no tag, and is on.
func (s setting) number(key string, index int) float64 {
	if s.value.Kind() == reflect.Bool {
		return 1
	}
	number, _ := strconv.ParseFloat(strings.Split(s.tag.Get(key), "..")[index], 64) // A test parses every tag.
	return number
}

// draw returns the value that lies at a share of the range.
func (s setting) draw(share float64) float64 {
	least, most := s.number("range", 0), s.number("range", 1)
	switch s.value.Kind() {
	case reflect.Bool:
		return 0
	case reflect.Int: // shifted by 1, since the range may start at 0
		return min((least+1)*math.Pow((most+2)/(least+1), share)-1, most)
	}
	return least * math.Pow(most/least, share)
}

func (s setting) set(number float64) {
	if s.value.Kind() == reflect.Bool {
		s.value.SetBool(number != 0)
	} else {
		s.value.Set(reflect.ValueOf(number).Convert(s.value.Type()))
	}
}
