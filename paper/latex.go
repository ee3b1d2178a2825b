package paper

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/internal/latex"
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
	for i, f := range findings {
		fmt.Fprintf(b, "\n\\Claim{%d}{%s}{%s}\n", i+1, latex.Escape(f.Statement), f.Verdict)
		for _, part := range parts(f) {
			fmt.Fprintf(b, "\\Part{%s} %s\n", part[0], latex.Escape(part[1]))
		}
		see, _ := seeAlso(f, func(label string) (string, error) { return `\ref{` + label + `}`, nil })
		fmt.Fprintln(b, strings.ReplaceAll(see, "\u00a0", "~"))
	}
	return b.Bytes()
}

// parts returns the titled sentences under a claim.
func parts(f claims.Finding) [][2]string {
	parts := [][2]string{{"Rule", f.Rule}, {"Evidence", f.Evidence}}
	if f.Published != "" {
		parts = append(parts, [2]string{"The same rule on the published tables", f.Published})
	}
	if f.Verdict == claims.Differs && f.Departure != "" {
		parts = append(parts, [2]string{"What may explain it", f.Departure})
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
	return "See " + strings.Join(references, " and ") + ".", nil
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
