package codec

import (
	"bytes"
	"fmt"
	"io"

	"github.com/graphsep/graphsep/algorithms/csp"
	"github.com/graphsep/graphsep/instances/internal/text"
)

// ReadCSP reads a 0/1/all instance, with the names of its variables and, unless they count from 0, of its values.
func ReadCSP(r io.Reader, name string, options Options) (in *csp.Instance, variables, values []string, err error) {
	reader := &cspReader{source: newSource(r, name, options)}
	in, err = reader.read()
	reader.options.Report.Format = "csp"
	return in, reader.variables.names, reader.values.names, reader.finish(err)
}

// A statement waits until the number of variables is known.
type statement struct {
	line  int
	apply func(*csp.Instance) error
}

type cspReader struct {
	*source
	variables, values dictionary
	domain            int // 0 before its line
	statements        []statement
	cells             int64 // in the constraints' tables, which count as edges towards the limits
	fault             error // the first in the current line
}

func (r *cspReader) read() (*csp.Instance, error) {
	for r.Scan() {
		if text.IsRemark(r.Text) {
			continue
		}
		if r.words, r.fault = text.Fields(r.words[:0], r.Text, text.Blanks); r.fault == nil && len(r.words) > 0 {
			r.readLine(r.words[0], r.words[1:])
		}
		if r.fault != nil {
			return nil, r.errorf("%w", r.fault)
		}
		if err := r.checkSize(r.Number, int64(len(r.variables.names)), r.cells); err != nil {
			return nil, err
		}
	}
	if r.domain == 0 {
		return nil, r.errorAt(0, `found no line "domain SIZE" or "domain VALUE VALUE..."`)
	}
	in, err := csp.New(len(r.variables.names), r.domain)
	if err != nil {
		return nil, r.errorAt(0, "%w", err)
	}
	for _, s := range r.statements {
		if err := s.apply(in); err != nil {
			return nil, r.errorAt(s.line, "%w", err)
		}
	}
	return in, nil
}

func (r *cspReader) readLine(keyword []byte, args [][]byte) {
	switch name := string(bytes.ToLower(keyword)); {
	case name == "domain":
		r.readDomain(args)
	case r.domain == 0:
		if usageOf(name) != "" || !r.skipTitle() {
			r.refuse(`expected "domain SIZE" or "domain VALUE VALUE..." before %s`, text.Quote(r.Text))
		}
	case usageOf(name) == "":
		r.refuse("%s is none of variables, assign, equal, unequal, permutation, either and relation", text.Quote(keyword))
	default:
		apply := r.parseStatement(name, args)
		if apply == nil {
			r.refuse("expected %q, found %s", usageOf(name), text.Quote(r.Text))
		}
		r.statements = append(r.statements, statement{r.Number, apply})
		r.cells++
	}
}

func usageOf(keyword string) string {
	switch keyword {
	case "variables":
		return "variables X..."
	case "assign":
		return "assign X VALUE"
	case "equal", "unequal":
		return keyword + " X Y"
	case "permutation":
		return "permutation X Y VALUE..."
	case "either":
		return "either X VALUE Y VALUE"
	case "relation":
		return "relation X Y VALUE:VALUE..."
	}
	return ""
}

func (r *cspReader) refuse(format string, args ...any) {
	if r.fault == nil {
		r.fault = fmt.Errorf(format, args...)
	}
}

func (r *cspReader) readDomain(args [][]byte) {
	if r.domain > 0 {
		r.refuse("a second domain: all variables share one")
		return
	}
	if len(args) == 1 && isCount(args[0]) {
		size, _ := text.Count(args[0])
		r.domain = int(size)
	} else {
		for i, name := range args {
			if int(r.values.intern(name)) != i || bytes.Contains(name, []byte(":")) {
				r.refuse("the value %s stands twice, or holds a colon", text.Quote(name))
			}
		}
		r.domain = len(args)
	}
	if _, err := csp.New(0, r.domain); err != nil {
		r.refuse("%w", err)
	}
}

// parseStatement returns nil if the arguments do not fit the keyword.
func (r *cspReader) parseStatement(keyword string, args [][]byte) func(*csp.Instance) error {
	variable := r.variables.intern
	switch {
	case keyword == "variables":
		for _, name := range args {
			variable(name)
		}
		return func(*csp.Instance) error { return nil }
	case keyword == "assign" && len(args) == 2:
		v, x := variable(args[0]), r.value(args[1])
		return func(in *csp.Instance) error { return in.Assign(v, x) }
	case keyword == "equal" && len(args) == 2:
		u, v := variable(args[0]), variable(args[1])
		return func(in *csp.Instance) error { return in.Equal(u, v) }
	case keyword == "unequal" && len(args) == 2:
		if r.domain != 2 {
			r.refuse("unequal needs a domain of 2 values, not %d: on more it is not 0/1/all", r.domain)
		}
		u, v := variable(args[0]), variable(args[1])
		return func(in *csp.Instance) error { return in.Permutation(u, v, []int32{1, 0}) }
	case keyword == "either" && len(args) == 4:
		u, a, v, b := variable(args[0]), r.value(args[1]), variable(args[2]), r.value(args[3])
		if u == v && a == b { // a unit clause
			return func(in *csp.Instance) error { return in.Assign(u, a) }
		}
		return func(in *csp.Instance) error { return in.TwoFan(u, a, v, b) }
	case keyword == "permutation" && len(args) >= 2:
		u, v, image := variable(args[0]), variable(args[1]), make([]int32, len(args)-2)
		for i, name := range args[2:] {
			image[i] = r.value(name)
		}
		r.cells += int64(r.domain)
		return r.explained(func(in *csp.Instance) error { return in.Permutation(u, v, image) })
	case keyword == "relation" && len(args) >= 2:
		u, v, allowed := variable(args[0]), variable(args[1]), make([][2]int32, len(args)-2)
		for i, pair := range args[2:] {
			a, b, found := bytes.Cut(pair, []byte(":"))
			if !found {
				return nil
			}
			allowed[i] = [2]int32{r.value(a), r.value(b)}
		}
		r.cells += int64(r.domain)
		return r.explained(func(in *csp.Instance) error { return in.Relation(u, v, allowed) })
	}
	return nil
}

// explained tells how the library's numbers for values map to the file's names.
func (r *cspReader) explained(apply func(*csp.Instance) error) func(*csp.Instance) error {
	return func(in *csp.Instance) error {
		err := apply(in)
		if err != nil && r.values.names != nil {
			return fmt.Errorf("%w (the domain's values count from 0)", err)
		}
		return err
	}
}

func (r *cspReader) value(name []byte) int32 {
	if x, ok := r.values.find(name); ok {
		return x
	}
	x, ok := text.Count(name)
	if !ok || r.values.names != nil || x >= int64(r.domain) {
		r.refuse("%s is not a value of the domain", text.Quote(name))
	}
	return int32(x)
}
