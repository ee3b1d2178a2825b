// Package latex turns plain text into LaTeX.
package latex

import (
	"fmt"
	"strings"
	"unicode"
)

// Escape returns LaTeX that prints text as it stands, in any font encoding.
// A character that pdflatex may have no glyph for is printed as its code point,
// so that no name can stop a build or vanish from it.
func Escape(text string) string {
	var b strings.Builder
	var previous rune
	for _, r := range text {
		if r == previous && strings.ContainsRune("-,'", r) {
			b.WriteString("{}") // no ligature
		}
		previous = r
		switch command := symbol(r); {
		case command != "":
			b.WriteString(command)
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*", r):
			// At the start of a row these would be read as arguments of \\.
			b.WriteString("{" + string(r) + "}")
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case ' ' < r && r <= '~', strings.ContainsRune(accented, r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "{[}U+%04X{]}", r)
		}
	}
	return b.String()
}

// accented holds letters that LaTeX reads as UTF-8 in both OT1 and T1.
const accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčŁłŃńŚśŠšŹźŻżŽž"

func symbol(r rune) string {
	switch r {
	case '\\':
		return `\textbackslash{}`
	case '^':
		return `\textasciicircum{}`
	case '~':
		return `\textasciitilde{}`
	case '`':
		return `\textasciigrave{}`
	case '"':
		return `{\ttfamily\char34}`
	case '<':
		return `\textless{}`
	case '>':
		return `\textgreater{}`
	case '|':
		return `\textbar{}`
	case '–':
		return `\textendash{}`
	case '®':
		return `\textregistered{}`
	case '−':
		return `\ensuremath{-}`
	case '×':
		return `\ensuremath{\times}`
	case '≥':
		return `\ensuremath{\geq}`
	case '≤':
		return `\ensuremath{\leq}`
	case '†':
		return `\ensuremath{\dagger}`
	case '³':
		return `\textsuperscript{3}`
	}
	return ""
}
