package text

import (
	"bytes"
	"errors"
	"strconv"
	"strings"
)

// Blanks is the separator of fields that runs of spaces and tabs divide.
const Blanks = ' '

// ErrOpenQuote is the error of Fields.
var ErrOpenQuote = errors.New("a quote is not closed at the end of its field")

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\f' || c == '\v' }

// IsRemark reports whether a line is blank, a comment, or the Markdown fence around pasted text.
func IsRemark(line []byte) bool {
	line = trimLeft(line, Blanks)
	return len(line) == 0 || line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("//")) ||
		(bytes.HasPrefix(line, []byte("```")) && len(line) < 20) // graph6 that starts so is longer
}

// startsComment is stricter than IsRemark, so that "#go" can be a name after the first field.
func startsComment(rest []byte) bool {
	mark := 1
	if bytes.HasPrefix(rest, []byte("//")) {
		mark = 2
	} else if rest[0] != '#' && rest[0] != '%' {
		return false
	}
	return len(rest) == mark || isBlank(rest[mark])
}

// trimLeft drops leading blanks, but no tab that separates fields.
func trimLeft(b []byte, separator byte) []byte {
	for len(b) > 0 && isBlank(b[0]) && (b[0] != separator || separator == Blanks) {
		b = b[1:]
	}
	return b
}

// Words appends to words those of a line, up to a comment. It knows no quotes.
func Words(words [][]byte, line []byte) [][]byte {
	for {
		line = trimLeft(line, Blanks)
		if len(line) == 0 || (line[0]-'0' > 9 && IsRemark(line)) {
			return words
		}
		end := 1
		for end < len(line) && !isBlank(line[end]) {
			end++
		}
		words, line = append(words, line[:end]), line[end:]
	}
}

// Fields appends to fields those of a line, up to a comment, trimmed and without
// their quotes. It drops empty fields at the end.
//
// encoding/csv knows neither Blanks nor comments after a record, and allocates for each line.
func Fields(fields [][]byte, line []byte, separator byte) (_ [][]byte, err error) {
	for {
		line = trimLeft(line, separator)
		if len(line) == 0 || (separator == Blanks && startsComment(line)) {
			break
		}
		field, rest, quoted := unquote(line, separator)
		if !quoted {
			if line[0] == '"' {
				err = ErrOpenQuote
				break
			}
			field, rest = bare(line, separator)
		}
		fields = append(fields, field)
		if len(rest) == 0 || (separator != Blanks && rest[0] != separator) {
			break
		}
		line = rest[1:]
	}
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields, err
}

// bare cuts a field without quotes off a line. The rest is empty or starts at a separator.
func bare(line []byte, separator byte) (field, rest []byte) {
	if separator == Blanks {
		for i, c := range line {
			if c <= ' ' && isBlank(c) {
				return line[:i], line[i:]
			}
		}
		return line, nil
	}
	field = line
	for i, c := range line {
		if c == separator {
			field, rest = line[:i], line[i:]
			break
		}
		if c == '#' && i > 0 && isBlank(line[i-1]) && startsComment(line[i:]) {
			field = line[:i]
			break
		}
	}
	for len(field) > 0 && isBlank(field[len(field)-1]) {
		field = field[:len(field)-1]
	}
	return field, rest
}

// unquote cuts a field in double or single quotes off a line. Inside it, a
// quote is doubled or follows a backslash.
func unquote(line []byte, separator byte) (field, rest []byte, ok bool) {
	quote := line[0]
	if quote != '"' && quote != '\'' {
		return nil, nil, false
	}
	escaped := false
	for i := 1; i < len(line); i++ {
		if line[i] != quote {
			continue
		}
		rest = line[i+1:]
		if len(rest) > 0 && rest[0] == quote {
			escaped = true
			i++
			continue
		}
		if separator != Blanks {
			rest = trimLeft(rest, separator)
		}
		if len(rest) == 0 || rest[0] == separator || startsComment(rest) || (separator == Blanks && isBlank(rest[0])) {
			if field = line[1:i]; escaped {
				field = bytes.ReplaceAll(field, []byte{quote, quote}, []byte{quote})
				field = bytes.ReplaceAll(field, []byte{'\\', quote}, []byte{quote})
			}
			return field, rest, true
		}
		if line[i-1] != '\\' {
			break
		}
		escaped = true
	}
	return nil, nil, false
}

// Count parses a whole number that is not negative.
func Count(field []byte) (n int64, ok bool) {
	for _, c := range field {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, len(field) > 0 && len(field) <= 18
}

// Plain spells a number as Go does, if it has a decimal comma, a typeset minus or Fortran's exponent.
func Plain(field []byte) string {
	s := string(field)
	if strings.ContainsAny(s, ",\u2212Dd") {
		for _, pair := range [...][2]string{{",", "."}, {"\u2212", "-"}, {"D+", "e+"}, {"D-", "e-"}, {"d+", "e+"}, {"d-", "e-"}} {
			s = strings.Replace(s, pair[0], pair[1], 1)
		}
	}
	return s
}

// Number parses a weight, in any spelling that Plain knows.
func Number(field []byte) (x float64, ok bool) {
	s := Plain(field)
	x, err := strconv.ParseFloat(s, 64)
	return x, (err == nil || errors.Is(err, strconv.ErrRange)) && strings.ContainsAny(s, "0123456789")
}

// Pair reads a line that is two numbers of up to nine digits, and one space between them.
func Pair(line []byte) (first, second int32, ok bool) {
	space := -1
	for i, c := range line {
		switch {
		case c-'0' <= 9:
			second = 10*second + int32(c-'0')
		case c == ' ' && space < 0:
			first, second, space = second, 0, i
		default:
			return 0, 0, false
		}
	}
	rest := len(line) - space - 1
	return first, second, min(space, rest) > 0 && max(space, rest) <= 9
}

// Is reports whether a field is one of the keywords, in any letter case.
func Is(field []byte, keywords ...string) bool {
	for _, keyword := range keywords {
		if len(field) == len(keyword) && strings.EqualFold(string(field), keyword) {
			return true
		}
	}
	return false
}

// Quote returns a piece of input, shortened and safe to show in a message.
func Quote(field []byte) string {
	const most = 60
	if len(field) > most {
		return strconv.Quote(strings.ToValidUTF8(string(field[:most]), "") + "...")
	}
	return strconv.Quote(string(field))
}
