package paper

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/internal/report/latex"
	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/claims"
)

const (
	generatedNotice = "% Generated from logs by graphsep.\n"
	emptyFigure     = "The campaign has no runs for this figure."
)

func macrosLaTeX(macros map[string]string, folders Folders) []byte {
	b := bytes.NewBufferString(generatedNotice)
	fmt.Fprintf(b, "\\newcommand{\\TableFolder}{%s}\n\\newcommand{\\FigureFolder}{%s}\n", folders.link(folders.Tables), folders.link(folders.Figures))
	for _, name := range slices.Sorted(maps.Keys(macros)) {
		fmt.Fprintf(b, "\\newcommand{\\%s}{%s}\n", name, latex.Escape(macros[name]))
	}
	return b.Bytes()
}

func claimsLaTeX(findings []claims.Finding) []byte {
	b := bytes.NewBufferString(generatedNotice)
	for _, f := range findings {
		fmt.Fprintf(b, "\n\\Claim{%s}{%s}{%s}\n", f.Name, latex.Escape(f.Statement), f.Verdict)
		for _, part := range parts(f) {
			fmt.Fprintf(b, "\\Part{%s} %s\n", latex.Escape(part[0]), latex.Escape(part[1]))
		}
		see, _ := seeAlso(f, func(label string) (string, error) { return `\ref{` + label + `}`, nil })
		fmt.Fprintln(b, strings.ReplaceAll(see, "\u00a0", "~"))
	}
	return b.Bytes()
}

// parts returns the titled sentences under a claim.
func parts(f claims.Finding) [][2]string {
	parts := [][2]string{{"Rule", f.Rule}}
	for _, r := range f.Readings {
		title := "Evidence"
		if r.Choice != "" {
			title = fmt.Sprintf("%s (%s)", r.Choice, r.Verdict)
		}
		parts = append(parts, [2]string{title, r.Evidence})
	}
	if f.Published != nil {
		parts = append(parts, [2]string{"The same rule on the study's tables", f.Published.Evidence})
	}
	return parts
}

// seeAlso returns the sentence that refers to a claim's tables and figures.
func seeAlso(f claims.Finding, ref func(label string) (string, error)) (string, error) {
	references := make([]string, len(f.See))
	for i, label := range f.See {
		number, err := ref(label)
		if err != nil {
			return "", err
		}
		references[i] = "Table\u00a0" + number
		if strings.HasPrefix(label, "fig:") {
			references[i] = "Figure\u00a0" + number
		}
	}
	return "See " + results.List(references) + ".", nil
}

func figuresLaTeX(plots []*figures.Figure) []byte {
	b := bytes.NewBufferString(generatedNotice)
	for _, f := range plots {
		picture := `\includegraphics{\FigureFolder/` + f.Name + `.pdf}`
		if f.Empty() {
			picture = `\emph{` + emptyFigure + `}`
		}
		fmt.Fprintf(b, "\\DefineFigure{%s}{%s}{%s}\n", f.Name, picture, latex.Escape(f.Caption))
	}
	return b.Bytes()
}
