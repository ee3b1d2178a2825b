package text

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode turns UTF-16 and UTF-32 into UTF-8.
func decode(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(4)
	if err != nil && err != io.EOF {
		return nil, err
	}
	switch magic := string(head); {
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

// firstASCII is the first of the lookalikes that plain ASCII can hold.
const firstASCII = 4

// normalize replaces some lookalikes in a block of whole lines, in place.
func normalize(block []byte, pairs [][2]string) []byte {
	for _, pair := range pairs {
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
