package hypertext_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/paper/internal/hypertext"
)

func convert(body string) (hypertext.Document, error) {
	return hypertext.Convert(`\title{A \emph{b}}\begin{document}`+body+`\end{document}`, hypertext.Vocabulary{
		Macros:   map[string]string{"Host": "<x>"},
		Commands: map[string]func(string) (string, error){"Show": func(name string) (string, error) { return "<hr id=" + name + ">", nil }},
	})
}

func TestConvert(t *testing.T) {
	document, err := convert("\\section{One}\n\n% a comment\nOn~\\Host{} 1--2\\% of $G \\times K_{2}$, Wahlström.\n\n\\Show{a-b}\n\n" +
		"\\begin{itemize}\\item x\\end{itemize}")
	require.NoError(t, err)
	assert.Equal(t, hypertext.Document{
		Title:    "A <em>b</em>",
		Sections: []hypertext.Heading{{ID: "section-1", Title: "One"}},
		Body: `<h2 id="section-1">One</h2>
<p>On&nbsp;&lt;x&gt; 1–2% of <span class="math"><i>G</i> × <i>K</i><sub>2</sub></span>, Wahlström.</p>
<hr id=a-b>
<ul><li> x</ul>
`}, document)
}

func TestWhatIsNotKnownIsRefused(t *testing.T) {
	for body, want := range map[string]string{
		`\footnote{x}`: `no translation for \footnote`, `\begin{table}`: `no translation for \begin`,
		`\emph x`: "no argument", `\Show{x`: "no argument", "$x": "ends before",
	} {
		_, err := convert(body)
		assert.ErrorContains(t, err, want)
	}
}
