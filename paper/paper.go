// Package paper builds the reproduction report from a campaign's logs: the
// study's claims with their verdicts, the published tables beside ours, a PDF
// and a self-contained HTML page. Its text is report.tex, in which every
// measured number is a macro, and every statement of a finding has a condition.
package paper

import (
	"context"
	_ "embed" // the report's text and the page's frame
	"os"
	"path/filepath"
	"slices"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/claims"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

//go:embed report.tex
var source string

// A Report says what Build made.
type Report struct {
	// Page and PDF are paths. PDF is empty where LaTeX is lacking.
	Page, PDF string
	// Verdicts has a row for each claim of the study.
	Verdicts *tables.Table
	// Warnings say what to install for the PDF, or what LaTeX found wrong with it.
	Warnings []string
}

// Build writes the tables, the figures and the report of a campaign into the
// folders that FoldersOf names. A lack of LaTeX is a warning, not an error.
func Build(ctx context.Context, root string, c *runs.Campaign) (*Report, error) {
	folders := FoldersOf(root, c.Name)
	x := examine(c)
	if err := x.write(root); err != nil {
		return nil, err
	}
	report := &Report{Page: filepath.Join(folders.Paper, "report.html"), Verdicts: verdicts(x.findings).Finish()}
	pdf := filepath.Join(folders.Paper, "report.pdf")
	if c.Name != Reference {
		// It may be another campaign's.
		if err := os.RemoveAll(pdf); err != nil {
			return nil, err
		}
	}
	compiled, warnings, err := compile(ctx, folders.Paper)
	if compiled {
		report.PDF = pdf
	}
	report.Warnings = warnings
	return report, err
}

// Tables returns the tables that the report adds to those of package tables.
func Tables(c *runs.Campaign) []*tables.Table { return examine(c).tables() }

// An examination is a campaign beside the study.
type examination struct {
	*results.Set
	study    published.Study
	findings []claims.Finding
}

func examine(c *runs.Campaign) examination {
	x := examination{Set: results.Index(c), study: published.Load()}
	x.findings = claims.Check(x.Set, x.study)
	return x
}

func (x examination) tables() []*tables.Table {
	all := []*tables.Table{verdicts(x.findings), summary(x.findings), x.setup(),
		x.publishedOCT(), x.publishedMWC(), x.publishedBounds(), x.publishedFamilies(), x.publishedKernel()}
	for _, t := range all {
		t.Finish()
	}
	return all
}

// write makes everything but the PDF of the report.
func (x examination) write(root string) error {
	c := x.Campaign
	folders := FoldersOf(root, c.Name)
	if err := tables.Write(folders.Tables, c); err != nil {
		return err
	}
	plots := figures.All(c)
	for _, f := range plots {
		if err := f.Write(folders.Figures); err != nil {
			return err
		}
	}

	text, err := x.applicable(source)
	if err != nil {
		return err
	}
	own, macros := x.tables(), x.macros()
	page, err := renderPage(x, text, macros, slices.Concat(tables.All(c), own), plots, folders.link(runs.Folder(root, c.Name)))
	if err != nil {
		return err
	}
	files := map[string][]byte{
		"report.html": page,
		"report.tex":  []byte(text),
		"macros.tex":  macrosLaTeX(macros, folders),
		"claims.tex":  claimsLaTeX(x.findings),
		"figures.tex": figuresLaTeX(plots),
	}
	for _, t := range own {
		files[t.Name+".tex"] = t.LaTeX()
	}
	if err := os.MkdirAll(folders.Paper, 0o777); err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folders.Paper, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}
