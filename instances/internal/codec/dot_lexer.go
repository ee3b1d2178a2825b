package codec

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// dotEnd is the token at the end of the file, and after a fault.
const dotEnd = "the end"

// A dotLexer splits DOT into tokens. It keeps the first fault, so that its callers need check only in loops.
type dotLexer struct {
	file *source
	rest []byte
	// token is a name if isName; or else a keyword in lower case, or punctuation.
	token  string
	isName bool
	fault  error
}

func (l *dotLexer) fail(err error) {
	if l.fault == nil && err != nil {
		l.fault, l.rest, l.token, l.isName = err, nil, dotEnd, false
	}
}

// accept passes over a keyword or punctuation, if that comes next.
func (l *dotLexer) accept(token string) bool {
	if l.isName || l.token != token {
		return false
	}
	l.advance()
	return true
}

func (l *dotLexer) expect(token string) {
	if !l.accept(token) {
		l.unexpected(token)
	}
}

func (l *dotLexer) unexpected(wanted string) {
	if l.token == dotEnd && !l.isName {
		l.fail(l.file.errorAt(0, "the DOT graph has no end: is the file cut off?"))
	}
	l.fail(l.file.errorf("not valid DOT: expected %s, found %s", strings.ReplaceAll(wanted, "{", "a name or {"), text.Quote([]byte(l.token))))
}

// name returns the next name, which may be strings joined by +.
func (l *dotLexer) name() string {
	var name strings.Builder
	for more := true; more; more = l.accept("+") {
		if !l.isName {
			l.unexpected("a name")
		}
		name.WriteString(l.token)
		l.advance()
	}
	return name.String()
}

// take removes n bytes from the rest, and counts their lines.
func (l *dotLexer) take(n int) []byte {
	taken := l.rest[:n]
	l.rest, l.file.Number = l.rest[n:], l.file.Number+bytes.Count(taken, []byte("\n"))
	return taken
}

func (l *dotLexer) skipComments() {
	for len(l.rest) > 0 {
		switch {
		case l.rest[0] <= ' ':
			l.take(1)
		case l.rest[0] == '#', bytes.HasPrefix(l.rest, []byte("//")), bytes.HasPrefix(l.rest, []byte("```")):
			l.take(bytes.IndexByte(l.rest, '\n')) // The document ends with a line end.
		case bytes.HasPrefix(l.rest, []byte("/*")):
			_, after, _ := bytes.Cut(l.rest[2:], []byte("*/"))
			l.take(len(l.rest) - len(after))
		default:
			return
		}
	}
}

func (l *dotLexer) advance() {
	l.skipComments()
	switch l.token, l.isName = dotEnd, false; {
	case len(l.rest) == 0:
	case l.rest[0] == '"':
		l.quoted()
	case l.rest[0] == '<':
		for i, depth := 0, 0; i < len(l.rest); i++ {
			if depth += strings.IndexByte("<", l.rest[i]) - strings.IndexByte(">", l.rest[i]); depth == 0 {
				l.token, l.isName = string(l.take(i + 1)[1:i]), true
				return
			}
		}
		l.fail(l.file.errorf("a < is not closed: is the file cut off?"))
	case isEdgeOperator(l.rest):
		l.token = string(l.take(2))
	case strings.IndexByte("{}[];,:=+", l.rest[0]) >= 0:
		l.token = string(l.take(1))
	default:
		l.bare()
	}
}

func isEdgeOperator(rest []byte) bool {
	return bytes.HasPrefix(rest, []byte("--")) || bytes.HasPrefix(rest, []byte("->"))
}

// quoted reads a string. Only a quote and a line end can be escaped; all other backslashes stay.
func (l *dotLexer) quoted() {
	var name []byte
	for i := 1; i+1 < len(l.rest); i++ {
		switch c, next := l.rest[i], l.rest[i+1]; {
		case c == '"':
			l.take(i + 1)
			l.token, l.isName = string(name), true
			return
		case c == '\\' && next == '\n':
			i++
		case c == '\\' && next == '"':
			name, i = append(name, next), i+1
		case c == '\\' && next == '\\':
			name, i = append(name, c, next), i+1
		default:
			name = append(name, c)
		}
	}
	l.fail(l.file.errorf("a quote is not closed: is the file cut off?"))
}

// bare reads a keyword, a word or a number. Graphviz would split the likes of a-1 and 2b in two, which nobody means.
func (l *dotLexer) bare() {
	end := 1
	for l.rest[end] > ' ' && strings.IndexByte(`{}[];,:=+"<#/`, l.rest[end]) < 0 && !isEdgeOperator(l.rest[end:]) {
		end++
	}
	word := l.take(end)
	numeral := bytes.Replace(bytes.TrimPrefix(word, []byte("-")), []byte("."), nil, 1)
	switch {
	case text.Is(word, "strict", "graph", "digraph", "subgraph", "node", "edge"):
		l.token = strings.ToLower(string(word))
	case len(numeral) > 0 && len(bytes.Trim(numeral, "0123456789")) == 0,
		word[0]-'0' > 9 && !slices.ContainsFunc(word, func(c byte) bool { return c < utf8.RuneSelf && c != '_' && c-'0' > 9 && (c|' ')-'a' >= 26 }):
		l.token, l.isName = string(word), true
	default:
		l.fail(l.file.errorf("not valid DOT: %s needs quotes, as does any name with a hyphen or a point, or with a digit first", text.Quote(word)))
	}
}
