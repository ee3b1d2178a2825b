package latex_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graphsep/graphsep/internal/report/latex"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"bqp50_1":     `bqp50\_1`,
		"#$%&{}":      `\#\$\%\&\{\}`,
		`\input{x}`:   `\textbackslash{}input\{x\}`,
		"a^b~c":       `a\textasciicircum{}b\textasciitilde{}c`,
		">20 <|":      `\textgreater{}20 \textless{}\textbar{}`,
		"--out":       `-{}-out`,
		"[1]*":        `{[}1{]}{*}`,
		"a\n\nb\tc":   "a  b c",
		"Wahlström":   "Wahlström",
		"图\x00":       "{[}U+56FE{]}{[}U+0000{]}",
		"≥8|Y|³":      `\ensuremath{\geq}8\textbar{}Y\textbar{}\textsuperscript{3}`,
		"not \xffUTF": "not {[}U+FFFD{]}UTF",
	} {
		assert.Equal(t, want, latex.Escape(text))
	}
}
