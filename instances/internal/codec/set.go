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

func (v Vocabulary) newSetReader(file io.Reader, name string, options Options) setReader {
	lookUp := v.lookUp()
	return setReader{source: newSource(file, name, options), find: v.finder(lookUp), lookUp: lookUp, set: []int32{}}
}

// kind returns 1 for JSON, 2 for a solver's text, and 0 for a plain list.
func (r *setReader) kind() int {
	if lines, _ := r.Peek(1); len(lines) > 0 {
		first := bytes.TrimSpace(lines[0].Text)
		if !r.knows(firstWord(first)) && len(first) > 0 && (first[0] == '{' || first[0] == '[') {
			return 1
		} else if bytes.HasPrefix(first, []byte("status: ")) || bytes.HasPrefix(first, []byte("answer: ")) {
			return 2
		}
	}
	return 0
}

// ReadSet reads a set of names.
func (v Vocabulary) ReadSet(file io.Reader, name string, options Options) ([]int32, error) {
	r := v.newSetReader(file, name, options)
	read := [...]func() error{r.readList, r.readJSON, r.readAnswer}[r.kind()]
	if err := r.finish(read()); err != nil {
		return nil, err
	}
	listed := len(r.set)
	if r.set = distinct(r.set); len(r.set) < listed {
		r.warn(0, "merged %s", plural(listed-len(r.set), "duplicate name", "duplicate names"))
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
		for _, name := range printedNames(rest) {
			if err := r.add(r.Number, name); err != nil {
				return err
			}
		}
		return nil
	}
	return r.errorAt(0, "this answer holds no solution")
}

// printedNames splits a line of a solver's text.
func printedNames(rest string) (names []string) {
	for rest = strings.TrimSpace(rest); rest != ""; rest = strings.TrimLeft(rest, " ") {
		var name string
		if quoted, err := strconv.QuotedPrefix(rest); err == nil && rest[0] == '"' {
			name, _ = strconv.Unquote(quoted)
			rest = rest[len(quoted):]
		} else {
			name, rest, _ = strings.Cut(rest, " ")
		}
		names = append(names, name)
	}
	return names
}

// A jsonAnswer is a solver's object. A bare array is its solution.
type jsonAnswer struct{ Solution, Weights []json.RawMessage }

func (r *setReader) decodeAnswer() (answer jsonAnswer, err error) {
	document, err := r.readAll()
	if err != nil {
		return answer, err
	}
	if bytes.HasPrefix(bytes.TrimSpace(document), []byte("[")) {
		err = json.Unmarshal(document, &answer.Solution)
	} else {
		err = json.Unmarshal(document, &answer)
	}
	if err != nil {
		return answer, r.errorAt(0, "not a JSON list of names: %w", err)
	}
	if answer.Solution == nil {
		return answer, r.errorAt(0, `this answer holds no "solution"`)
	}
	return answer, nil
}

func jsonName(element json.RawMessage) string {
	name := string(element)
	_ = json.Unmarshal(element, &name) // a number keeps its spelling
	return name
}

func (r *setReader) readJSON() error {
	answer, err := r.decodeAnswer()
	for i := 0; err == nil && i < len(answer.Solution); i++ {
		err = r.add(0, jsonName(answer.Solution[i]))
	}
	return err
}
