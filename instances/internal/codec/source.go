package codec

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/graphsep/graphsep/instances/internal/text"
	"github.com/graphsep/graphsep/instances/internal/unpack"
)

// Options configure a reader.
type Options struct {
	Format                     Format
	DropLoops, IDs, AllowShort bool
	Limits                     Limits
	Warn                       func(message string)
	Report                     *Report
	Columns                    []string
	Part                       string
	Values                     Values
}

// Limits bound what a reader accepts.
type Limits struct {
	Vertices, Edges, LineBytes int
	Bytes                      int64
}

// A Report says how a file was read.
type Report struct {
	Packing        []string
	Format         string
	Columns, Notes []string
}

// maxEdges is what a graph.Graph can hold.
const maxEdges = math.MaxInt32 / 2

// An Error is a fault in a file.
type Error struct {
	File string
	// Line counts from 1. It is 0 for a fault of the whole file.
	Line int
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Err)
}

// Read reads a graph.
func Read(r io.Reader, name string, options Options) (in *Instance, err error) {
	if options.Format != "" {
		if options.Format, err = Parse(string(options.Format)); err != nil {
			return nil, err
		}
	}
	if n := len(options.Columns); n == 1 || n > 3 {
		return nil, errors.New("--columns takes the two ends of an edge, and maybe its weight or sign")
	}
	s := newSource(r, name, options)
	if s.format = options.Format; s.format == "" {
		s.format, err = s.detect()
	}
	if s.options.Report.Format = string(s.format); err == nil {
		in, err = codecOf(s.format).read(s)
	}
	if fault, ok := errors.AsType[*Error](err); ok && options.Format == "" && slices.Contains([]Format{METIS, QUBO, Graph6, AdjacencyList, Matrix}, s.format) {
		// These formats do not name themselves, so the fault may be in the guess.
		fault.Err = fmt.Errorf("%w (read as %s; pass --format if it is not)", fault.Err, s.format)
	}
	if err == nil && options.Columns != nil && s.options.Report.Columns == nil {
		err = s.errorAt(0, "--columns does not apply to %s", s.format)
	}
	if err = s.finish(err); err != nil {
		return nil, err
	}
	return in, nil
}

// A source is a file being read.
type source struct {
	*text.Scanner
	name    string
	options Options
	format  Format
	// inner is the name of the file itself, within any archive.
	inner    string
	reported bool     // whether the caller takes a report
	words    [][]byte // of the current line, after scanWords
	titled   bool     // whether a title has been skipped
}

func newSource(r io.Reader, name string, options Options) *source {
	limits := &options.Limits
	limits.Vertices = min(cmp.Or(limits.Vertices, 100_000_000), math.MaxInt32-1)
	limits.Edges = min(cmp.Or(limits.Edges, 200_000_000), maxEdges)
	limits.LineBytes = min(cmp.Or(limits.LineBytes, 256<<20), 1<<30)
	limits.Bytes = cmp.Or(limits.Bytes, 8<<30)
	s := &source{name: name, options: options, reported: options.Report != nil}
	if !s.reported {
		s.options.Report = new(Report)
	}
	file, err := unpack.Open(r, name, options.Part, limits.Bytes)
	s.Scanner, s.inner, *s.options.Report = text.NewScanner(file, err, limits.LineBytes, limits.Bytes), file.Name, Report{Packing: file.Layers}
	return s
}

// finish returns the error of a whole read. Where the input broke off, that
// is the cause of whatever the parser found missing.
func (s *source) finish(err error) error {
	for err == nil && s.Scan() { // A checksum, or a second file of an archive, comes last.
		continue
	}
	if s.Err() != nil {
		return &Error{File: s.name, Err: s.Err()}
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
	return &Error{File: s.name, Line: line, Err: fmt.Errorf(format, args...)}
}

func (s *source) warn(line int, format string, args ...any) {
	if s.options.Warn != nil && s.Err() == nil {
		s.options.Warn(s.errorAt(line, format, args...).Error())
	}
}

// note records what was merged or ignored without doubt.
func (s *source) note(line int, format string, args ...any) {
	if !s.reported {
		s.warn(line, format, args...)
	}
	s.options.Report.Notes = append(s.options.Report.Notes, fmt.Sprintf(format, args...))
}

// plural returns a count with its noun.
func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
