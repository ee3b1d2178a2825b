package codec

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// A setReader reads a set of names.
type setReader struct {
	*source
	find   func(name string) (int32, error)
	lookUp func(name string) (int32, bool)
	set    []int32
}

// ReadSet reads a set of names.
func (v Vocabulary) ReadSet(file io.Reader, name string, options Options) ([]int32, error) {
	s := newSource(file, name, options)
	r := &setReader{source: s, find: v.Finder(), lookUp: v.lookUp(), set: []int32{}}
	read := r.readList
	if lines, _ := s.Peek(1); len(lines) > 0 {
		first := bytes.TrimSpace(lines[0].Text)
		if !r.knows(firstWord(first)) && len(first) > 0 && (first[0] == '{' || first[0] == '[') {
			read = r.readJSON
		} else if bytes.HasPrefix(first, []byte("status: ")) || bytes.HasPrefix(first, []byte("answer: ")) {
			read = r.readAnswer
		}
	}
	if err := s.finish(read()); err != nil {
		return nil, err
	}
	listed := len(r.set)
	if r.set = distinct(r.set); len(r.set) < listed {
		s.warn(0, "merged %s", plural(listed-len(r.set), "duplicate name", "duplicate names"))
	}
	return r.set, nil
}

func (r *setReader) add(line int, name string) error {
	v, err := r.find(name)
	if err != nil {
		return r.errorAt(line, "%w", err)
	}
	r.set = append(r.set, v)
	return nil
}

func (r *setReader) knows(name []byte) bool {
	_, found := r.lookUp(string(name))
	return found
}

func (r *setReader) readList() error {
	for r.Scan() {
		line := bytes.TrimSpace(r.Text)
		if r.knows(line) || !text.IsRemark(line) && (r.knows(firstWord(line)) || !isDIMACSComment(firstWord(line))) {
			if err := r.addFields(line, []byte("\t;, ")); err != nil {
				return err
			}
		}
	}
	return nil
}

// addFields splits a piece of a line only as far as it takes to get names, which may hold separators.
func (r *setReader) addFields(piece, separators []byte) error {
	if len(piece) == 0 {
		return nil
	}
	if r.knows(piece) || len(separators) == 0 {
		return r.add(r.Number, string(piece))
	}
	fields, err := text.Fields(nil, piece, separators[0])
	if err != nil {
		fields = [][]byte{piece} // a later separator may end the quote
	}
	for _, field := range fields {
		if err := r.addFields(field, separators[1:]); err != nil {
			return err
		}
	}
	return nil
}

// readAnswer reads a solver's text, in which names are quoted as in Go.
func (r *setReader) readAnswer() error {
	for r.Scan() {
		rest, ok := strings.CutPrefix(string(bytes.TrimSpace(r.Text)), "solution:")
		if !ok {
			continue
		}
		for rest = strings.TrimLeft(rest, " "); rest != ""; rest = strings.TrimLeft(rest, " ") {
			var name string
			if quoted, err := strconv.QuotedPrefix(rest); err == nil && rest[0] == '"' {
				name, _ = strconv.Unquote(quoted)
				rest = rest[len(quoted):]
			} else {
				name, rest, _ = strings.Cut(rest, " ")
			}
			if err := r.add(r.Number, name); err != nil {
				return err
			}
		}
		return nil
	}
	return r.errorAt(0, "this answer holds no solution")
}

func (r *setReader) readJSON() error {
	document, err := r.readAll()
	if err != nil {
		return err
	}
	var answer struct{ Solution []json.RawMessage }
	if bytes.HasPrefix(bytes.TrimSpace(document), []byte("[")) {
		err = json.Unmarshal(document, &answer.Solution)
	} else {
		err = json.Unmarshal(document, &answer)
	}
	if err != nil {
		return r.errorAt(0, "not a JSON list of names: %w", err)
	}
	if answer.Solution == nil {
		return r.errorAt(0, `this answer holds no "solution"`)
	}
	for _, element := range answer.Solution {
		name := string(element)
		_ = json.Unmarshal(element, &name) // a number keeps its spelling
		if err := r.add(0, name); err != nil {
			return err
		}
	}
	return nil
}
