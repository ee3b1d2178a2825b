package instances

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// ReadOptions configure a reader. The zero value detects the format, and keeps no warnings.
type ReadOptions struct {
	// Format is the format of the input. If it is empty, the content decides.
	Format Format
	// DropLoops leaves out edges from a vertex to itself.
	DropLoops bool
	Limits    Limits
	// Warn, if not nil, is told what was merged, ignored or guessed.
	Warn func(message string)
}

// Limits bound what a reader accepts. A field that is zero stands for its default.
type Limits struct {
	Vertices  int   // 100 million
	Edges     int   // 200 million, repeats included
	LineBytes int   // 256 MiB
	Bytes     int64 // 8 GiB, after decompression
}

// maxEdges is what a graph.Graph can hold.
const maxEdges = math.MaxInt32 / 2

// A ParseError is a fault in a file.
type ParseError struct {
	File string
	// Line counts from 1. It is 0 for a fault of the whole file.
	Line int
	Err  error
}

func (e *ParseError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

// ReadFile reads the graph in a file, as Read does.
func ReadFile(path string, options ReadOptions) (*Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	in, err := Read(file, path, options)
	return in, errors.Join(err, file.Close())
}

// Read reads a graph, which may be compressed by gzip, and in UTF-8, UTF-16 or
// Windows-1252. The name appears in messages, and its extension settles what the
// content leaves open. A fault in the input is a *ParseError.
//
// Vertices that a file lists keep their order. Otherwise those named by whole
// numbers come first, ascending, and then the others as they appear.
func Read(r io.Reader, name string, options ReadOptions) (*Instance, error) {
	s := newSource(r, name, options)
	in, err := s.readGraph()
	if err = s.finish(err); err != nil {
		return nil, err
	}
	return in, nil
}

func (s *source) readGraph() (in *Instance, err error) {
	if s.options.Format != "" {
		if s.options.Format, err = ParseFormat(string(s.options.Format)); err != nil {
			return nil, err
		}
		return codecOf(s.options.Format).read(s)
	}
	format, err := s.detect()
	if err != nil {
		return nil, err
	}
	if in, err = codecOf(format).read(s); err != nil && (format == METIS || format == QUBO || format == Graph6) {
		// These formats do not name themselves, so the fault may be in the guess.
		err = fmt.Errorf("%w (read as %s; pass --format if it is not)", err, format)
	}
	return in, err
}

// A source is a file being read.
type source struct {
	*text.Scanner
	name    string
	options ReadOptions
	words   [][]byte // of the current line, after scanWords
	titled  bool     // whether a title has been skipped
}

func newSource(r io.Reader, name string, options ReadOptions) *source {
	limits := &options.Limits
	limits.Vertices = min(cmp.Or(limits.Vertices, 100_000_000), math.MaxInt32-1)
	limits.Edges = min(cmp.Or(limits.Edges, 200_000_000), maxEdges)
	limits.LineBytes = min(cmp.Or(limits.LineBytes, 256<<20), 1<<30)
	limits.Bytes = cmp.Or(limits.Bytes, 8<<30)
	return &source{Scanner: text.NewScanner(r, limits.LineBytes, limits.Bytes), name: name, options: options}
}

// finish returns the error of a whole read. Where the input broke off, that
// is the cause of whatever the parser found missing.
func (s *source) finish(err error) error {
	if s.Err() != nil {
		return &ParseError{File: s.name, Err: s.Err()}
	}
	if s.Legacy {
		s.warn(0, "the file is not UTF-8: read it as Windows-1252")
	}
	return err
}

// scanWords advances to the next line that is neither blank nor a comment.
func (s *source) scanWords() bool {
	for s.Scan() {
		if s.words = text.Words(s.words[:0], s.Text); len(s.words) > 0 {
			return true
		}
	}
	return false
}

// readAll returns the rest of the file, for a parser that needs it whole.
// That counts as one line towards the limits.
func (s *source) readAll() ([]byte, error) {
	var document []byte
	for s.Scan() {
		if len(document)+len(s.Text) > s.options.Limits.LineBytes {
			return nil, s.errorAt(0, "a file of this format is limited to %d bytes", s.options.Limits.LineBytes)
		}
		document = append(append(document, s.Text...), '\n')
	}
	return document, nil
}

// skipTitle passes over the current line if it can be the file's one title.
func (s *source) skipTitle() bool {
	if s.titled {
		return false
	}
	s.titled = true
	s.warn(s.Number, "skipped %s as a title", text.Quote(s.Text))
	return true
}

// errorf reports a fault in the current line.
func (s *source) errorf(format string, args ...any) error {
	return s.errorAt(s.Number, format, args...)
}

func (s *source) errorAt(line int, format string, args ...any) error {
	return &ParseError{File: s.name, Line: line, Err: fmt.Errorf(format, args...)}
}

func (s *source) warn(line int, format string, args ...any) {
	if s.options.Warn != nil && s.Err() == nil {
		s.options.Warn(s.errorAt(line, format, args...).Error())
	}
}

// plural returns a count with its noun.
func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
