package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode undoes gzip, and turns UTF-16 and UTF-32 into UTF-8.
func decode(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	head, err := peek(buffered)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		inflated, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, gzipError(err)
		}
		buffered = bufio.NewReader(gzipReader{inflated})
		if head, err = peek(buffered); err != nil {
			return nil, err
		}
	}
	switch magic := string(head); {
	case magic == "PK\x03\x04":
		return nil, errors.New("this is a zip archive or a workbook: unpack it, or save it as CSV")
	case magic == "\xfd7zX", magic == "\x28\xb5\x2f\xfd", magic == "BZh9":
		return nil, errors.New("this is compressed, but not by gzip: unpack it first")
	case magic == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(buffered), nil
	case magic == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder().Reader(buffered), nil
	case len(head) < 2:
	case magic[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(buffered), nil
	case magic[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(buffered), nil
	}
	return buffered, nil
}

func peek(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(4)
	if err == io.EOF {
		err = nil
	}
	return head, err
}

// A gzipReader says whose fault an error is: "unexpected EOF" alone baffles.
type gzipReader struct{ io.Reader }

func (r gzipReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	return fmt.Errorf("the gzip data are damaged or cut off: %w", err)
}

// fromWindows1252 reads each byte that is not part of UTF-8 as Windows-1252.
func fromWindows1252(block []byte) []byte {
	out := make([]byte, 0, len(block)+len(block)/8)
	for len(block) > 0 {
		r, size := utf8.DecodeRune(block)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(block[0])
		}
		out = utf8.AppendRune(out, r)
		block = block[size:]
	}
	return out
}

// lookalikes lists what editors leave in text unseen, and what each stands for:
// byte-order marks, also of files joined together, zero-width and no-break
// spaces, the DOS end-of-file mark, and line ends.
var lookalikes = [...][2]string{
	{"\ufeff", ""}, {"\u200b", ""}, {"\u00a0", " "}, {"\u202f", " "}, {"\x1a", ""},
	{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"},
}

// normalize replaces the lookalikes in a block of whole lines, in place.
func normalize(block []byte) []byte {
	for _, pair := range lookalikes {
		old := []byte(pair[0])
		end := bytes.Index(block, old)
		if end < 0 {
			continue
		}
		for rest, found := block[end+len(old):], true; found; {
			var kept []byte
			kept, rest, found = bytes.Cut(rest, old)
			end += copy(block[end:], pair[1])
			end += copy(block[end:], kept)
		}
		block = block[:end]
	}
	return block
}
