// Package hypertext turns the report's LaTeX into HTML, so that the PDF and the
// page have one source. It knows only the commands that the report uses, and
// refuses any other rather than drop it.
package hypertext

import (
	"fmt"
	"html"
	"regexp"
	"strings"
)

// A Vocabulary gives the meaning of a document's own commands.
type Vocabulary struct {
	// Macros maps commands without an argument to plain text.
	Macros map[string]string
	// Commands maps commands with one plain argument, such as ref, to HTML. A
	// command whose name starts with a capital makes a block.
	Commands map[string]func(argument string) (string, error)
}

// A Heading is the title of a section, as HTML, and the id of its element.
type Heading struct{ ID, Title string }

// A Document is converted LaTeX.
type Document struct {
	Title    string
	Body     string
	Sections []Heading
}

// Convert translates a document's title and body.
func Convert(source string, v Vocabulary) (Document, error) {
	source = regexp.MustCompile(`(?m)^%.*\n`).ReplaceAllString(strings.ReplaceAll(source, "\r\n", "\n"), "")
	_, title, titled := strings.Cut(source, `\title`)
	_, body, begun := strings.Cut(source, `\begin{document}`)
	body, _, ended := strings.Cut(body, `\end{document}`)
	if !titled || !begun || !ended {
		return Document{}, fmt.Errorf("the source lacks a title or a document environment")
	}
	c := &converter{Vocabulary: v, rest: title}
	c.document.Title = c.group()
	for paragraph := range strings.SplitSeq(body, "\n\n") {
		c.rest = strings.TrimSpace(paragraph)
		text := strings.TrimSpace(c.text(0))
		if text != "" && !c.block {
			text = "<p>" + text + "</p>"
		}
		c.document.Body += text + "\n"
		c.block = false
	}
	return c.document, c.err
}

type converter struct {
	Vocabulary
	document Document
	rest     string
	math     bool
	// block reports that the paragraph is an element of its own.
	block bool
	// prefix goes before the title of each section.
	prefix string
	err    error
}

func (c *converter) fail(err error) {
	if c.err == nil {
		c.err = err
	}
	c.rest = ""
}

func (c *converter) take(prefix string) (taken bool) {
	c.rest, taken = strings.CutPrefix(c.rest, prefix)
	return taken
}

// text converts up to and including a closing byte, or to the end if that is 0.
func (c *converter) text(closing byte) string {
	var b strings.Builder
	for c.rest != "" {
		if c.rest[0] == closing {
			c.rest = c.rest[1:]
			return b.String()
		}
		b.WriteString(c.token())
	}
	if closing != 0 {
		c.fail(fmt.Errorf("a paragraph ends before its %q", closing))
	}
	return b.String()
}

func (c *converter) token() string {
	for _, spelling := range [...][2]string{{"--", "–"}, {"``", "“"}, {"''", "”"}, {"'", "’"}, {"~", "&nbsp;"}, {`\%`, "%"}, {`\_`, "_"}, {"-{}-", "--"}} {
		if c.take(spelling[0]) {
			return spelling[1]
		}
	}
	next := c.rest[:1]
	switch {
	case c.take(`\`):
		return c.command()
	case c.take("{"):
		return c.text('}')
	case c.take("$"):
		c.math = true
		defer func() { c.math = false }()
		return `<span class="math">` + c.text('$') + "</span>"
	case c.math && c.take("^"):
		return "<sup>" + c.group() + "</sup>"
	case c.math && c.take("_"):
		return "<sub>" + c.group() + "</sub>"
	case c.math && c.take("-"):
		return "−"
	}
	c.rest = c.rest[1:]
	if c.math && isLetter(rune(next[0])) {
		return "<i>" + next + "</i>"
	}
	return html.EscapeString(next)
}

// group converts the argument of a command.
func (c *converter) group() string {
	if !c.take("{") {
		c.fail(fmt.Errorf("no argument in braces at %.20q", c.rest))
	}
	return c.text('}')
}

// word returns the argument of a command as it stands.
func (c *converter) word() string {
	word, rest, closed := strings.Cut(c.rest, "}")
	if !closed || !strings.HasPrefix(word, "{") {
		c.fail(fmt.Errorf("no argument in braces at %.20q", c.rest))
		return ""
	}
	c.rest = rest
	return word[1:]
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func (c *converter) command() string {
	rest := strings.TrimLeftFunc(c.rest, isLetter)
	name := c.rest[:len(c.rest)-len(rest)]
	c.rest = rest
	if text, ok := c.Macros[name]; ok {
		return html.EscapeString(text)
	}
	if expand, ok := c.Commands[name]; ok {
		c.block = c.block || name[0] <= 'Z'
		text, err := expand(c.word())
		if err != nil {
			c.fail(err)
		}
		return text
	}
	return c.builtIn(name)
}

func (c *converter) builtIn(name string) string {
	element := func(tag string) string { return "<" + tag + ">" + c.group() + "</" + tag + ">" }
	switch name {
	case "maketitle", "clearpage":
		return ""
	case "appendix":
		c.prefix = "Appendix: "
		return ""
	case "times":
		return "×"
	case "emph":
		return element("em")
	case "texttt":
		return element("code")
	case "paragraph":
		return element("b") + " "
	case "subsection":
		c.block = true
		return element("h3")
	case "section":
		c.block = true
		return c.section(c.group())
	case "item":
		return "<li>"
	case "begin", "end":
		c.block = true
		environment := c.word()
		if name == "begin" && environment == "thebibliography" {
			c.word() // the widest label
			return c.section("References") + "<ol>"
		}
		tags, ok := map[string]map[string]string{
			"thebibliography": {"end": "</ol>"},
			"itemize":         {"begin": "<ul>", "end": "</ul>"},
			"abstract":        {"begin": `<p class="abstract">`, "end": "</p>"},
		}[environment]
		if ok {
			return tags[name]
		}
	}
	c.fail(fmt.Errorf(`the page has no translation for \%s before %.20q`, name, c.rest))
	return ""
}

func (c *converter) section(title string) string {
	h := Heading{ID: fmt.Sprintf("section-%d", len(c.document.Sections)+1), Title: c.prefix + title}
	c.document.Sections = append(c.document.Sections, h)
	return fmt.Sprintf(`<h2 id="%s">%s</h2>`, h.ID, h.Title)
}
