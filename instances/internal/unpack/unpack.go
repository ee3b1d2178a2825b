// Package unpack takes a file out of its compression, archive or workbook.
package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// A File is the text that was inside.
type File struct {
	io.Reader
	// Name is that of the innermost file, without the extensions of compressions.
	Name string
	// Layers lists what was opened, outermost first.
	Layers []string
}

// maxLayers admits a compressed file in a compressed archive in an archive.
const maxLayers = 4

// A compression is known by the first bytes of its data.
type compression struct {
	name, magic string
	extensions  []string
	open        func(io.Reader) (io.Reader, error)
}

func compressions() []compression {
	return []compression{
		{"gzip", "\x1f\x8b", []string{".gz"}, func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
		{"xz", "\xfd7zXZ\x00", []string{".xz"}, func(r io.Reader) (io.Reader, error) { return xz.NewReader(r) }},
		{"bzip2", "BZh", []string{".bz2"}, func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
		// With a concurrency of 1 it starts no goroutine, and so needs no closing.
		{"zstd", "\x28\xb5\x2f\xfd", []string{".zst", ".zstd"}, func(r io.Reader) (io.Reader, error) {
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
		}},
	}
}

// Open opens each layer that the content shows. Part, unless empty, chooses the file of
// an archive or the sheet of a workbook. No layer may unpack to more than limit bytes.
func Open(r io.Reader, name, part string, limit int64) (f File, err error) {
	for f = (File{Reader: r, Name: name}); len(f.Layers) <= maxLayers; {
		buffered := bufio.NewReader(f.Reader)
		head, err := buffered.Peek(512)
		if f.Reader = buffered; err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a file that was cut off
			return f, err
		}
		i := slices.IndexFunc(compressions(), func(c compression) bool { return bytes.HasPrefix(head, []byte(c.magic)) })
		switch {
		case i >= 0 && (head[0] != 'B' || bytes.Contains(head[:min(len(head), 10)], []byte("1AY&SY"))): // "BZh" can also start a name
			err = f.decompress(compressions()[i], limit)
		case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
			part, err = "", f.openZip(part, limit)
		case len(head) == 512 && bytes.HasPrefix(head[257:], []byte("ustar")):
			part, err = "", f.openTar(part)
		case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
			return f, errors.New("this is an old Excel workbook, or an encrypted one: save it as xlsx or CSV")
		case part != "":
			return f, fmt.Errorf("this is no archive or workbook, so it has no part %q", part)
		default:
			return f, nil
		}
		if err != nil {
			return f, err
		}
	}
	return f, fmt.Errorf("it is packed more than %d times over", maxLayers)
}

func (f *File) decompress(c compression, limit int64) error {
	inner, err := c.open(f.Reader)
	if err != nil {
		return damaged(c.name, err)
	}
	if slices.Contains(c.extensions, strings.ToLower(path.Ext(f.Name))) {
		f.Name = strings.TrimSuffix(f.Name, path.Ext(f.Name))
	}
	f.Reader, f.Layers = &layer{inner, c.name, limit, limit}, append(f.Layers, c.name)
	return nil
}

// A layer holds its data to the limit, and says whose fault an error is: "unexpected EOF" alone baffles.
type layer struct {
	io.Reader
	name        string
	limit, left int64
}

func (l *layer) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	if l.left -= int64(n); l.left < 0 {
		return 0, overLimit(l.limit)
	}
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a file that was cut off
		err = damaged(l.name, err)
	}
	return n, err
}

func damaged(name string, err error) error {
	return fmt.Errorf("the %s data are damaged or cut off: %w", name, err)
}

func overLimit(limit int64) error {
	return fmt.Errorf("the input is over the limit of %d bytes after decompression", limit)
}
