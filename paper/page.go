package paper

import (
	"bytes"
	"compress/gzip"
	_ "embed" // the page's frame
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/paper/internal/claims"
	"github.com/graphsep/graphsep/paper/internal/hypertext"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

//go:embed page.html
var frame string

// A page is the report on its way to HTML.
type page struct {
	findings []claims.Finding
	tables   []*tables.Table
	plots    []*figures.Figure
	// logs is the way to the campaign's folder.
	logs string
	// numbers gives each table, figure, claim and reference, by label, the number that LaTeX gives it.
	numbers map[string]int
	// cited lists the records that cells link to, and place their indices in it.
	cited []*runs.Record
	place map[*runs.Record]int
}

func renderPage(x examination, text string, macros map[string]string, all []*tables.Table, plots []*figures.Figure, logs string) ([]byte, error) {
	p := &page{findings: x.findings, tables: all, plots: plots, logs: logs, numbers: map[string]int{}, place: map[*runs.Record]int{}}
	for prefix, command := range map[string]string{"tab:": "ShowTable", "fig:": "ShowFigure", "ref:": "bibitem"} {
		for i, match := range regexp.MustCompile(`(?m)^\\`+command+`\{(.*?)\}`).FindAllStringSubmatch(text, -1) {
			p.numbers[prefix+match[1]] = i + 1
		}
	}
	for i, f := range x.findings {
		p.numbers["claim:"+f.Name] = i + 1
	}
	document, err := hypertext.Convert(text, hypertext.Vocabulary{Macros: macros, Commands: map[string]func(string) (string, error){
		"ref": p.ref, "cite": p.cite, "bibitem": p.bibitem, "ShowTable": p.table, "ShowFigure": p.figure, "ShowClaims": p.claims,
	}})
	if err != nil {
		return nil, fmt.Errorf("report.tex: %w", err)
	}
	records, err := p.records()
	var contents strings.Builder
	for _, h := range document.Sections {
		fmt.Fprintf(&contents, "<a href=\"#%s\">%s</a>\n", h.ID, h.Title)
	}
	return []byte(strings.NewReplacer("{{title}}", document.Title, "{{campaign}}", html.EscapeString(x.Name),
		"{{contents}}", contents.String(), "{{body}}", document.Body, "{{records}}", records).Replace(frame)), err
}

func (p *page) ref(label string) (string, error) {
	if p.numbers[label] == 0 {
		return "", fmt.Errorf("nothing has the label %s", label)
	}
	return fmt.Sprintf(`<a href="#%s">%d</a>`, label, p.numbers[label]), nil
}

func (p *page) cite(key string) (string, error) {
	number, err := p.ref("ref:" + key)
	return "[" + number + "]", err
}

func (p *page) bibitem(key string) (string, error) { return `<li id="ref:` + key + `">`, nil }

func (p *page) table(name string) (string, error) {
	i := slices.IndexFunc(p.tables, func(t *tables.Table) bool { return t.Name == name })
	if i < 0 {
		return "", fmt.Errorf("no table is named %s", name)
	}
	return p.tables[i].HTML(p.numbers["tab:"+name], p.link), nil
}

// link points at a record's file. The page's script shows its own copy instead.
func (p *page) link(r *runs.Record) string {
	if _, seen := p.place[r]; !seen {
		p.place[r] = len(p.cited)
		p.cited = append(p.cited, r)
	}
	address := url.URL{Path: path.Join(p.logs, r.Source.File), Fragment: fmt.Sprintf("L%d", r.Source.Line)}
	return fmt.Sprintf(`href="%s" data-r="%d"`, html.EscapeString(address.String()), p.place[r])
}

// records returns the cited records as JSON Lines, in gzip and then base64.
func (p *page) records() (string, error) {
	var b bytes.Buffer
	packer := gzip.NewWriter(&b)
	encoder := json.NewEncoder(packer)
	for _, r := range p.cited {
		if err := encoder.Encode(r); err != nil {
			return "", errors.Join(err, packer.Close())
		}
	}
	err := packer.Close()
	return base64.StdEncoding.EncodeToString(b.Bytes()), err
}

func (p *page) figure(name string) (string, error) {
	i := slices.IndexFunc(p.plots, func(f *figures.Figure) bool { return f.Name == name })
	if i < 0 {
		return "", fmt.Errorf("no figure is named %s", name)
	}
	f, picture := p.plots[i], "<p><em>"+emptyFigure+"</em></p>"
	if !f.Empty() {
		svg, err := f.SVG()
		if err != nil {
			return "", err
		}
		_, element, _ := strings.Cut(string(svg), "<svg") // without the XML prologue
		picture = "<svg" + element
	}
	return fmt.Sprintf("<figure id=\"fig:%s\">\n%s<figcaption><b>Figure %d.</b> %s</figcaption>\n</figure>",
		name, picture, p.numbers["fig:"+name], html.EscapeString(f.Caption)), nil
}

func (p *page) claims(string) (string, error) {
	var b strings.Builder
	for i, f := range p.findings {
		fmt.Fprintf(&b, "<section class=\"claim %s\" id=\"claim:%s\">\n<h4>%d. %s: <span class=\"%s\">%s</span></h4>\n",
			tone(f.Verdict), f.Name, i+1, html.EscapeString(f.Statement), tone(f.Verdict), f.Verdict)
		for _, part := range parts(f) {
			fmt.Fprintf(&b, "<p><em>%s:</em> %s</p>\n", html.EscapeString(part[0]), html.EscapeString(part[1]))
		}
		see, err := seeAlso(f, p.ref)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&b, "<p>%s</p>\n</section>\n", see)
	}
	return b.String(), nil
}
