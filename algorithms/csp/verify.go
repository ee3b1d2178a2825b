package csp

import (
	"fmt"
	"slices"
)

// A ConflictError shows that a set of variables is no solution.
type ConflictError struct {
	// Variable is kept, and each value of it leads to a broken constraint.
	Variable int32
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("variable %d is left with no value", e.Variable)
}

// Verify checks, with no code of the solver, that the variables outside the
// solution can satisfy their constraints and assignments. It returns a value
// for each of them, and -1 for those of the solution. If there are no such
// values, the error is a *ConflictError.
//
// It tries a value and follows what that implies. If no constraint breaks,
// those that are left open allow all values, so the choice is never undone.
func Verify(in *Instance, solution []int32) (values []int32, err error) {
	if in == nil {
		return nil, errNoInstance
	}
	p := propagation{in.incidence(), slices.Repeat([]int32{anyValue}, int(in.variables)), nil}
	for _, v := range solution {
		if err := in.checkVariable(v); err != nil {
			return nil, err
		}
		if p.values[v] == noValue {
			return nil, fmt.Errorf("the solution lists variable %d twice", v)
		}
		p.values[v] = noValue
	}
	for _, a := range in.assignments {
		if !p.try(a.variable, a.value) {
			return nil, &ConflictError{a.variable}
		}
	}
	for v := range in.variables {
		for x := int32(0); p.values[v] == anyValue; x++ {
			if x == in.domain {
				return nil, &ConflictError{v}
			}
			p.try(v, x)
		}
	}
	return p.values, nil
}

type propagation struct {
	incident [][]*constraint
	values   []int32 // noValue for a deleted variable, anyValue for an open one
	set      []int32
}

// try sets v to x with all that follows, or returns false and changes nothing.
func (p *propagation) try(v, x int32) bool {
	p.set = p.set[:0]
	ok := p.require(v, x)
	for i := 0; ok && i < len(p.set); i++ {
		u := p.set[i]
		for _, c := range p.incident[u] {
			ok = ok && p.require(c.across(u, p.values[u]))
		}
	}
	for i := 0; !ok && i < len(p.set); i++ {
		p.values[p.set[i]] = anyValue
	}
	return ok
}

func (p *propagation) require(v, x int32) bool {
	switch {
	case p.values[v] == noValue || x == anyValue:
		return true
	case p.values[v] == anyValue && x != noValue:
		p.values[v], p.set = x, append(p.set, v)
	}
	return p.values[v] == x
}

func (in *Instance) incidence() [][]*constraint {
	incident := make([][]*constraint, in.variables)
	for i := range in.constraints {
		c := &in.constraints[i]
		incident[c.u], incident[c.v] = append(incident[c.u], c), append(incident[c.v], c)
	}
	return incident
}

// across returns the constraint's other variable and what from = x leaves it:
// one value, anyValue or noValue.
func (c *constraint) across(from, x int32) (other, value int32) {
	other, image, own, theirs := c.v, c.image, c.a, c.b
	if from == c.v {
		other, image, own, theirs = c.u, c.preimage, c.b, c.a
	}
	switch {
	case c.kind == equal:
		return other, x
	case c.kind == mapping:
		return other, image[x]
	case c.kind == demand && from == c.v:
		return other, c.a
	case x == own:
		return other, anyValue
	case c.kind == demand:
		return other, noValue
	}
	return other, theirs
}
