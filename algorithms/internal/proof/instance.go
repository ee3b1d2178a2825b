package proof

import "slices"

// An Instance is a graph of the search as the proof sees it: a cost, and the reasons to bound that from below.
type Instance struct {
	*Scope
	cost []Term
	// bound is the best that an engine has offered, and derive writes its lemma.
	bound     int
	derive    func() Row
	divisions []*Division
}

// Raise offers a bound, with what writes its lemma by a call of Lemma. That may be called much later, or never.
func (in *Instance) Raise(bound int, derive func() Row) {
	if bound > in.bound {
		in.bound, in.derive = bound, derive
	}
}

// Lemma derives that the cost is at least bound, by weak duality. Rows derives a sum that gives no variable more than
// scale times its cost, beyond what it can spare, and needs more than scale times (bound − 1).
func (in *Instance) Lemma(bound, scale int, rows func() Sum) Row {
	return in.Refute(in.cost, bound, func(cheaper Row) Row {
		in.Add(append(rows(), Multiple{scale, cheaper}))
		return 0
	})
}

// best returns the best bound that can be proved, and the division that does so, or nil.
func (in *Instance) best() (bound int, by *Division) {
	bound = in.bound
	for _, d := range in.divisions {
		if lower := d.lower(); lower > bound {
			bound, by = lower, d
		}
	}
	return bound, by
}

// prove writes the lemma of the best bound.
func (in *Instance) prove() (bound int, lemma Row) {
	bound, by := in.best()
	switch {
	case by != nil:
		return bound, by.prove(bound)
	case bound > 0:
		return bound, in.derive()
	}
	return 0, 0
}

// A Division is cases of which every solution is in one. They must be searched one after the other.
type Division struct {
	whole *Instance
	count int
	cases []*Case
	// probes are refuted one by one, where unit propagation does not see that no case is left.
	probes []Lit
}

// Branch divides the instance into so many cases.
func (in *Instance) Branch(cases int, probes ...Lit) *Division {
	d := &Division{whole: in, count: cases, probes: probes}
	in.divisions = append(in.divisions, d)
	return d
}

// Reduce starts the one case that rests on no decision. It returns nil for the nil instance.
func (in *Instance) Reduce() *Case {
	if in == nil {
		return nil
	}
	return in.Branch(1).Open()
}

// Open starts the case in which some literals hold. It writes the lemma of the case before, and forgets all else of it.
func (d *Division) Open(decisions ...Lit) *Case {
	if len(d.cases) > 0 {
		d.cases[len(d.cases)-1].close()
	}
	c := &Case{Scope: d.whole.Inner(decisions...), whole: d.whole}
	d.cases = append(d.cases, c)
	return c
}

func (d *Division) lower() (least int) {
	for i := 0; i < d.count && len(d.cases) == d.count; i++ {
		if lower := d.cases[i].lower(); i == 0 || lower < least {
			least = lower
		}
	}
	return least
}

func (d *Division) prove(bound int) Row {
	d.cases[d.count-1].close()
	if d.count == 1 && len(d.cases[0].unless) == len(d.whole.unless) {
		return d.cases[0].lemma
	}
	return d.whole.Refute(d.whole.cost, bound, func(cheaper Row) Row {
		for _, c := range d.cases {
			c.Add(Sum{{1, cheaper}, {1, c.lemma}}) // This says that one of its decisions fails.
		}
		for _, l := range d.probes {
			d.whole.Clause(l.Not())
		}
		return 0
	})
}

// A Case is an instance under some decisions, and what the rules make of it. Its rows and facts add up to
//
//	the cost of the whole ≥ Paid + the costs of the pieces.
type Case struct {
	*Scope
	whole *Instance
	// Paid is what the facts, and in the end the lemma, add to the bounds of the pieces.
	Paid   int
	rows   Sum
	facts  []fact
	pieces []piece
	// lemma bounds the cost of the whole by Paid, once the case is closed.
	lemma Row
}

// A fact is a clause, which counts so many times. It is derived only if the lemma is.
type fact struct {
	factor int
	split  Lit
	lits   []Lit
}

// A piece is an instance whose cost counts in some unit.
type piece struct {
	*Instance
	unit int
}

// Note adds a multiple of a clause that propagation derives, maybe with a literal to split on.
func (c *Case) Note(factor int, split Lit, lits ...Lit) {
	c.facts = append(c.facts, fact{factor, split, slices.Clone(lits)})
}

// Piece adds a piece, whose cost counts in the given unit.
func (c *Case) Piece(cost []Term, unit int) *Instance {
	in := &Instance{Scope: c.Scope, cost: cost}
	c.pieces = append(c.pieces, piece{in, unit})
	return in
}

func (c *Case) lower() int {
	sum := c.Paid
	for _, p := range c.pieces {
		bound, _ := p.best()
		sum += p.unit * bound
	}
	return sum
}

// close writes the lemma in the scope of the whole.
func (c *Case) close() {
	for _, p := range c.pieces {
		bound, lemma := p.prove()
		c.Paid, c.rows = c.Paid+p.unit*bound, append(c.rows, Multiple{p.unit, lemma})
	}
	if c.Paid > 0 {
		whole := Instance{Scope: &Scope{c.writer, c.unless, c.whole.own}, cost: c.whole.cost}
		c.lemma = whole.Lemma(c.Paid, 1, func() Sum {
			for _, f := range c.facts {
				c.rows = append(c.rows, Multiple{f.factor, c.ClauseEitherWay(f.split, f.lits...)})
			}
			return c.rows
		})
	}
	c.Drop()
	c.rows, c.facts, c.pieces = nil, nil, nil
}
