// Package text turns a file, however it was saved, into numbered lines of
// UTF-8, and lines into fields. It is the one place that knows of encodings,
// Unicode forms and line ends.
package text

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	firstBlockSize = 16 << 10 // most files need no more
	blockSize      = 64 << 10
)

// A Line is a line of input without its line end.
type Line struct {
	Number int
	Text   []byte
}

// A Scanner reads the lines of a file.
type Scanner struct {
	// Line is what the last Scan found. Its text lasts until the next Scan.
	Line
	// Legacy reports that some bytes so far were read as Windows-1252.
	Legacy bool

	r        io.Reader
	maxLine  int
	maxBytes int64
	total    int64
	count    int    // lines taken from blocks
	buffer   []byte // holds block, and tail after it
	block    []byte // whole lines, normalised and not yet taken
	tail     []byte // the raw start of the line after block
	ahead    []Line // lines that Peek took and Scan has yet to give
	err      error  // io.EOF once r is drained
}

// NewScanner returns a scanner that refuses lines of more than maxLine bytes,
// and more than maxBytes in all after decompression. With an error, that is all it gives.
func NewScanner(r io.Reader, err error, maxLine int, maxBytes int64) *Scanner {
	s := &Scanner{maxLine: maxLine, maxBytes: maxBytes, err: err}
	if err == nil {
		s.r, s.err = decode(r)
	}
	return s
}

// Scan advances to the next line. It returns false at the end or at an error.
func (s *Scanner) Scan() bool {
	if len(s.ahead) > 0 {
		s.Line, s.ahead = s.ahead[0], s.ahead[1:]
		return true
	}
	text, ok := s.next()
	if ok {
		s.Line = Line{s.count, text}
	}
	return ok
}

// Peek returns up to n of the coming lines that are neither blank nor comments,
// and whether they are all that is left. Long input ends it early, but a long preamble does not.
func (s *Scanner) Peek(n int) (lines []Line, all bool) {
	const enough, limit, lineCost = 16 << 20, 512 << 20, 32
	for i, size, preamble := 0, 0, 0; len(lines) < n && size-preamble < enough; i++ {
		if i == len(s.ahead) {
			text, ok := s.next()
			if !ok {
				return lines, true
			}
			s.ahead = append(s.ahead, Line{s.count, bytes.Clone(text)})
		}
		size += len(s.ahead[i].Text) + lineCost
		if !IsRemark(s.ahead[i].Text) {
			lines = append(lines, s.ahead[i])
		} else if len(lines) < 2 { // comments may follow a title or a header
			preamble = size
		}
		if preamble > limit {
			s.ahead = nil
			s.fail(fmt.Errorf("its first %d lines are comments or blank, which is over the limit", s.count))
			return nil, true
		}
	}
	return lines, false
}

// Peeked returns all lines that Peek has seen and Scan has not, comments included.
func (s *Scanner) Peeked() []Line { return s.ahead }

// Err returns the error that ended the scan, if any.
func (s *Scanner) Err() error {
	if s.err == io.EOF { //nolint:errorlint // a wrapped EOF is a file that was cut off
		return nil
	}
	return s.err
}

func (s *Scanner) next() ([]byte, bool) {
	for len(s.block) == 0 {
		if s.err != nil {
			return nil, false
		}
		s.fill()
	}
	line := s.block
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		line, s.block = line[:end], line[end+1:]
	} else {
		s.block = nil
	}
	if len(line) > s.maxLine {
		s.fail(s.longLine())
		return nil, false
	}
	s.count++
	return line, true
}

// fill reads the next block, which ends with a line or with the file.
func (s *Scanner) fill() {
	if len(s.tail) > s.maxLine+len("\r\r") {
		s.fail(s.longLine())
		return
	}
	if s.buffer == nil {
		s.buffer = make([]byte, firstBlockSize)
	} else if len(s.buffer) < blockSize || 2*len(s.tail) >= len(s.buffer) {
		s.buffer = make([]byte, max(blockSize, min(2*len(s.tail), s.maxLine+blockSize)))
	}
	end := copy(s.buffer, s.tail)
	for end < len(s.buffer) && s.err == nil {
		var n int
		n, s.err = s.r.Read(s.buffer[end:])
		end += n
		s.total += int64(n)
	}
	data := s.buffer[:end]
	switch {
	case s.Err() != nil:
		return
	case s.total > s.maxBytes:
		s.fail(fmt.Errorf("the input is over the limit of %d bytes after decompression", s.maxBytes))
		return
	case bytes.IndexByte(data, 0) >= 0:
		s.fail(fmt.Errorf("this is not a text file: line %d holds a NUL byte",
			s.count+1+bytes.Count(data[:bytes.IndexByte(data, 0)], []byte("\n"))))
		return
	case s.err == nil:
		// Carriage returns at the very end may belong to a line feed still to come.
		end = bytes.LastIndexAny(bytes.TrimRight(data, "\r"), "\r\n") + 1
	}
	s.block, s.tail = data[:end], data[end:]
	if isASCII(s.block) {
		s.block = normalize(s.block, lookalikes[firstASCII:])
		return
	}
	if !utf8.Valid(s.block) {
		s.block, s.Legacy = fromWindows1252(s.block), true
	}
	s.block = norm.NFC.Bytes(normalize(s.block, lookalikes[:]))
}

func isASCII(block []byte) bool {
	var bits uint64
	for ; len(block) >= 8; block = block[8:] {
		bits |= binary.LittleEndian.Uint64(block)
	}
	for _, c := range block {
		bits |= uint64(c)
	}
	return bits&0x8080808080808080 == 0
}

func (s *Scanner) longLine() error {
	return fmt.Errorf("line %d is over the limit of %d bytes", s.count+1, s.maxLine)
}

func (s *Scanner) fail(err error) { s.block, s.tail, s.err = nil, nil, err }

// Reader returns the coming lines as a stream. Number follows the line being read.
func (s *Scanner) Reader() io.Reader { return &lineReader{scanner: s} }

type lineReader struct {
	scanner *Scanner
	rest    []byte
	midLine bool
}

func (r *lineReader) Read(p []byte) (int, error) {
	if !r.midLine {
		if !r.scanner.Scan() {
			return 0, io.EOF
		}
		r.rest, r.midLine = r.scanner.Text, true
	}
	n := copy(p, r.rest)
	if r.rest = r.rest[n:]; n < len(p) {
		p[n], r.midLine = '\n', false
		n++
	}
	return n, nil
}
