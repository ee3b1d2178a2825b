package tabular

import (
	"fmt"
	"html"
	"strings"

	"github.com/graphsep/graphsep/runs"
)

// HTML returns the table as a figure element with the id tab:<name>. A cell
// that comes from one run becomes a link with the attributes that link returns.
// A number carries its sort key in data-v.
func (t *Table) HTML(number int, link func(*runs.Record) string) string {
	var b strings.Builder
	escape := html.EscapeString
	fmt.Fprintf(&b, "<figure class=\"table\" id=\"tab:%s\">\n<figcaption><b>Table %d.</b> %s <span class=\"notes\">%s</span></figcaption>\n",
		escape(t.Name), number, escape(t.Caption), escape(t.notes()))
	if len(t.Sections) == 0 {
		return b.String() + "</figure>\n"
	}
	b.WriteString("<div class=\"scroll\"><table>\n<thead>\n")
	if headings := t.headings(); headings != nil {
		b.WriteString(`<tr class="groups">`)
		for _, h := range headings {
			fmt.Fprintf(&b, `<th colspan="%d">%s</th>`, h.last-h.first+1, escape(h.text))
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString("<tr>")
	for _, c := range t.Columns {
		fmt.Fprintf(&b, `<th scope="col"%s><button>%s</button></th>`, attribute(c.Left, ` class="text"`), escape(c.Title))
	}
	b.WriteString("</tr>\n</thead>\n<tbody>\n")
	for i, section := range t.Sections {
		for j, row := range section {
			fmt.Fprintf(&b, "<tr%s>", attribute(i > 0 && j == 0, ` class="section"`))
			for k, c := range row {
				if column := t.Columns[k]; column.Left {
					fmt.Fprintf(&b, `<td class="text%s">%s</td>`, attribute(column.Centimetres > 0, " wraps"), c.html(link))
				} else {
					fmt.Fprintf(&b, `<td data-v="%.7g">%s</td>`, c.Value, c.html(link))
				}
			}
			b.WriteString("</tr>\n")
		}
	}
	return b.String() + "</tbody>\n</table></div>\n</figure>\n"
}

func (c Cell) html(link func(*runs.Record) string) string {
	text := html.EscapeString(c.Text)
	if c.Code {
		text = "<code>" + text + "</code>"
	}
	if len(c.Runs) == 1 {
		text = "<a " + link(c.Runs[0]) + ">" + text + "</a>"
	}
	if c.Tone != "" {
		text = `<span class="` + string(c.Tone) + `">` + text + "</span>"
	}
	if c.Mark != "" {
		text += "<sup>" + html.EscapeString(c.Mark) + "</sup>"
	}
	return text
}

func attribute(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}
