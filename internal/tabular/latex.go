package tabular

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/graphsep/graphsep/internal/report/latex"
)

// unbroken is the number of rows up to which a table rather moves to the next page than breaks.
const unbroken = 16

// LaTeX returns the table as a longtable labelled tab:<name>, which breaks
// across pages. It needs the packages booktabs and longtable, and array if a column wraps.
func (t *Table) LaTeX() []byte {
	var b bytes.Buffer
	alignment := ""
	for _, c := range t.Columns {
		switch {
		case c.Centimetres > 0:
			alignment += fmt.Sprintf(`>{\raggedright\arraybackslash}p{%gcm}`, c.Centimetres)
		case c.Left:
			alignment += "l"
		default:
			alignment += "r"
		}
	}
	size, padding := t.fit()
	fmt.Fprintf(&b, "%% Generated from logs by graphsep. Needs booktabs and longtable.\n")
	fmt.Fprintf(&b, "\\begingroup%s\\setlength{\\tabcolsep}{%gpt}\\setlength{\\LTcapwidth}{\\linewidth}\n", size, padding)
	fmt.Fprintf(&b, "\\begin{longtable}{@{}%s@{}}\n", alignment)
	fmt.Fprintf(&b, "\\caption{%s}\\label{tab:%s}\\\\\n", latex.Escape(strings.TrimSpace(t.Caption+" "+t.notes())), t.Name)
	head := t.latexHead()
	fmt.Fprintf(&b, "%s\\endfirsthead\n\\caption[]{continued}\\\\\n%s\\endhead\n\\bottomrule\n\\endfoot\n", head, head)
	end := " \\\\\n"
	if len(t.Rows()) <= unbroken {
		end = " \\\\*\n"
	}
	for i, section := range t.Sections {
		if i > 0 {
			b.WriteString("\\midrule\n")
		}
		for _, row := range section {
			cells := make([]string, len(row))
			for j, c := range row {
				cells[j] = c.latex()
			}
			b.WriteString(strings.Join(cells, " & ") + end)
		}
	}
	if len(t.Sections) == 0 {
		fmt.Fprintf(&b, "\\multicolumn{%d}{c}{no runs} \\\\\n", len(t.Columns))
	}
	b.WriteString("\\end{longtable}\n\\endgroup\n")
	return b.Bytes()
}

func (c Cell) latex() string {
	text := latex.Escape(c.Text)
	if c.Code {
		text = `\texttt{` + text + `}`
	}
	if c.Tone == Differs || c.Tone == Depends {
		text = `\textbf{` + text + `}`
	}
	if c.Mark != "" {
		text += `\textsuperscript{` + latex.Escape(c.Mark) + `}`
	}
	return text
}

func (t *Table) latexHead() string {
	head := "\\toprule\n"
	if headings := t.headings(); headings != nil {
		var cells []string
		rules := ""
		for _, h := range headings {
			cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, h.last-h.first+1, latex.Escape(h.text)))
			if h.text != "" {
				rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, h.first, h.last)
			}
		}
		head += strings.Join(cells, " & ") + " \\\\\n" + rules + "\n"
	}
	titles := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		titles[i] = latex.Escape(c.Title)
	}
	return head + strings.Join(titles, " & ") + " \\\\\n\\midrule\n"
}

// fit chooses the largest type, and then the widest padding in points, at which
// the table fits a line of 17 cm in a 10 pt document.
func (t *Table) fit() (size string, padding float64) {
	const line = 480 // points
	if slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Centimetres > 0 }) {
		return `\footnotesize`, 3 // Its maker has chosen the widths.
	}
	// Widths are in ems. Digits take half of one; the capitals of a head, more.
	ems := func(text string, each float64) float64 { return each * float64(utf8.RuneCountInString(text)) }
	widths := make([]float64, len(t.Columns))
	for i, c := range t.Columns {
		widths[i] = ems(c.Title, 0.62)
	}
	for _, row := range t.Rows() {
		for i, c := range row {
			widths[i] = max(widths[i], ems(c.Text, 0.53)+ems(c.Mark, 0.4))
		}
	}
	total := 0.0
	for _, w := range widths {
		total += w
	}
	for _, h := range t.headings() {
		spanned := 0.0
		for _, w := range widths[h.first-1 : h.last] {
			spanned += w
		}
		total += max(0, ems(h.text, 0.6)-spanned)
	}
	for _, font := range []struct {
		command string
		points  float64
	}{{`\small`, 9}, {`\footnotesize`, 8}, {`\scriptsize`, 7}} {
		for padding := 6.0; padding >= 3; padding-- {
			if total*font.points+2*padding*float64(len(widths)) <= line {
				return font.command, padding
			}
		}
	}
	return `\tiny`, 2
}
