package paper

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/figures"
	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

func read(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(content)
}

func needLaTeX(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
}

// rebuild makes everything but the PDF from the logs under a root.
func rebuild(t *testing.T, root, campaign string) Folders {
	t.Helper()
	c, err := runs.ReadCampaign(runs.Folder(root, campaign))
	require.NoError(t, err)
	require.NoError(t, examine(c).write(root))
	return FoldersOf(root, campaign)
}

func TestAnAlteredLogChangesTableMacroAndVerdict(t *testing.T) {
	root := t.TempDir()
	fixture.Save(t, root, fixture.Campaign(8))
	folders := rebuild(t, root, "made-up")
	assert.Contains(t, read(t, folders.Tables, "oct-res.tex"), `\texttt{wernicke\_1} & 101 & 501 & 5 & 20 &`)
	assert.Contains(t, read(t, folders.Paper, "macros.tex"), `\newcommand{\OursKernelShareA}{4.8\%}`)
	assert.Contains(t, read(t, folders.Paper, "macros.tex"), `\newcommand{\VerdictKernelLoses}{reproduced}`)
	assert.Contains(t, read(t, folders.Paper, "claims.tex"), "{The OCT kernel loses to simple rules}{reproduced}")

	logs, err := filepath.Glob(filepath.Join(runs.Folder(root, "made-up"), "*.jsonl"))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(logs[0], []byte(strings.Replace(read(t, logs[0]), `"marked":5`, `"marked":50`, 1)), 0o666))

	rebuild(t, root, "made-up")
	assert.Contains(t, read(t, folders.Tables, "oct-res.tex"), `\texttt{wernicke\_1} & 101 & 501 & 50 & 20 &`)
	assert.Contains(t, read(t, folders.Paper, "macros.tex"), `\newcommand{\OursKernelShareA}{10.4\%}`)
	assert.Contains(t, read(t, folders.Paper, "macros.tex"), `\newcommand{\VerdictKernelLoses}{differs}`)
	assert.Contains(t, read(t, folders.Paper, "claims.tex"), "{The OCT kernel loses to simple rules}{differs}")
	assert.Contains(t, read(t, folders.Paper, "report.html"), "The OCT kernel loses to simple rules: <span class=\"differs\">differs</span>")
}

func TestTheProseHoldsNoNumber(t *testing.T) {
	_, prose, _ := strings.Cut(source, `\begin{document}`)
	prose, _, _ = strings.Cut(prose, `\begin{thebibliography}`)
	names := strings.NewReplacer("LB1", "", "LB2", "", "0/1/all", "", "K_{2}", "")
	assert.Empty(t, regexp.MustCompile(`.*\d.*`).FindAllString(names.Replace(prose), -1))
}

func TestTheReportShowsEveryTableAndFigureOnce(t *testing.T) {
	c := &runs.Campaign{}
	for _, table := range append(tables.All(c), Tables(c)...) {
		if table.Name != "verdicts" { // the summary, cut down for a terminal
			assert.Equal(t, 1, strings.Count(source, `\ShowTable{`+table.Name+"}"), table.Name)
		}
	}
	for _, f := range figures.All(c) {
		assert.Equal(t, 1, strings.Count(source, `\ShowFigure{`+f.Name+"}"), f.Name)
	}
}

func TestThePageStandsAloneAndLinksToRawRecords(t *testing.T) {
	root := t.TempDir()
	fixture.Save(t, root, fixture.Campaign(2))
	folder := rebuild(t, root, "made-up").Paper
	page := read(t, folder, "report.html")
	assert.NotRegexp(t, `\ssrc=|<link|url\(|@import|href="(https?:)?//|\{\{`, page)
	for _, anchor := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
		assert.Equal(t, 1, strings.Count(page, `id="`+anchor[1]+`"`), anchor[1])
	}

	packed, err := base64.StdEncoding.DecodeString(regexp.MustCompile(`application/gzip">([^<]*)`).FindStringSubmatch(page)[1])
	require.NoError(t, err)
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	embedded, err := io.ReadAll(unpacker)
	require.NoError(t, err)
	copies := strings.Split(string(embedded), "\n")

	links := regexp.MustCompile(`href="([^"#]*)#L(\d+)" data-r="(\d+)"`).FindAllStringSubmatch(page, -1)
	require.Greater(t, len(links), 100)
	log := strings.Split(read(t, folder, links[0][1]), "\n")
	for _, link := range links {
		line, _ := strconv.Atoi(link[2])
		place, _ := strconv.Atoi(link[3])
		require.Equal(t, log[line-1], copies[place])
	}

	cell := regexp.MustCompile(`<code>gka_2</code>.*? data-r="(\d+)">8000<`).FindStringSubmatch(page)
	require.NotNil(t, cell)
	place, _ := strconv.Atoi(cell[1])
	var r runs.Record
	require.NoError(t, json.Unmarshal([]byte(copies[place]), &r))
	assert.Equal(t, runs.Slot{Experiment: runs.OCTBranching, Suite: "gka", Instance: "gka_2", Variant: "csp"}, r.Slot())
}

func TestPublishedFiguresStandBesideOurs(t *testing.T) {
	c := fixture.Campaign(1)
	for i, r := range c.Records {
		if name, ok := map[string]string{"wernicke_1": "aa11", "planted_1": "planted_050_003_050_30", "maxcut_1": "maxcut_c4"}[r.Instance.Name]; ok {
			c.Records[i].Instance.Name = name
		}
	}
	x := examine(c)
	assert.Contains(t, string(x.publishedOCT().CSV()), "\naa11,11,11,0.86,4.00,0.21,0.26,0.500,0.52,")
	assert.Contains(t, string(x.publishedMWC().CSV()), "\nmaxcut_c4,108,11,>18000,4.00,≥4500,60.91,0.170,358,")
	assert.Len(t, x.publishedMWC().Rows(), 1, "a planted draw of ours is not the study's")
	assert.Len(t, x.publishedBounds().Rows(), 1)
	assert.Contains(t, string(x.publishedFamilies().CSV()), "\nplanted,study,86,65,450,4,")
}

func TestWithoutLaTeXThePageIsStillBuilt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	report, err := Build(t.Context(), t.TempDir(), fixture.Campaign(1))
	require.NoError(t, err)
	assert.FileExists(t, report.Page)
	assert.Empty(t, report.PDF)
	require.Len(t, report.Warnings, 1)
	assert.Contains(t, report.Warnings[0], "install texlive-latex-base")
}

func TestThePDFCompilesCleanly(t *testing.T) {
	needLaTeX(t)
	awkward := fixture.Campaign(12)
	awkward.Name = "50% of #1 & {more}"
	for i, r := range awkward.Records {
		if r.Instance.Name == "gka_1" || r.Instance.Name == "maxcut_1" {
			awkward.Records[i].Instance.Name = "[\\x^~\"`$_é图"
			awkward.Records[i].Host = fixture.Host("Intel® <Other> CPU @ 3|4")
		}
	}
	for _, c := range []*runs.Campaign{awkward, {Name: "empty"}} {
		report, err := Build(t.Context(), filepath.Join(t.TempDir(), "a $ folder"), c)
		require.NoError(t, err)
		assert.Empty(t, report.Warnings)
		assert.FileExists(t, report.PDF)
	}
}

func TestCompileReportsFaults(t *testing.T) {
	needLaTeX(t)
	try := func(text string) (bool, string, error) {
		folder := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(folder, "report.tex"), []byte(`\documentclass{article}`+text+`\end{document}`), 0o666))
		compiled, warnings, err := compile(t.Context(), folder)
		return compiled, strings.Join(warnings, "\n"), err
	}
	compiled, warnings, err := try(`\usepackage{longtable}\begin{document}\ref{nowhere}\begin{longtable}{l}\rule{30cm}{1pt}\end{longtable}`)
	require.NoError(t, err)
	assert.True(t, compiled)
	assert.Contains(t, warnings, "Reference `nowhere'")
	assert.Contains(t, warnings, `Overfull \hbox`)

	compiled, warnings, err = try(`\usepackage{not-installed}\begin{document}`)
	require.NoError(t, err)
	assert.False(t, compiled)
	assert.Contains(t, warnings, "install texlive")

	_, _, err = try(`\begin{document}\nonsense`)
	assert.ErrorContains(t, err, "Undefined control sequence")
}

func TestTheProseStatesOnlyWhatTheCampaignFinds(t *testing.T) {
	const finding = "The kernel for Odd Cycle Transversal loses to simple rules."
	c := fixture.Campaign(8)
	text, err := examine(c).applicable(source)
	require.NoError(t, err)
	assert.Contains(t, text, finding)
	fixture.Find(t, c, "wernicke_1", "kernel-sketch").Kernel.Marked = 50
	text, err = examine(c).applicable(source)
	require.NoError(t, err)
	assert.NotContains(t, text, finding)

	for _, faulty := range []string{"%if Nonsense differs\n%end\n", "%if Optima differs\n"} {
		_, err := examine(c).applicable(faulty)
		require.Error(t, err, faulty)
	}
}

// No one campaign meets every condition, so the page's translation must be tried on the whole text.
func TestEveryPassageTranslates(t *testing.T) {
	c := &runs.Campaign{}
	x := examine(c)
	_, err := renderPage(x, source, x.macros(), append(tables.All(c), x.tables()...), figures.All(c), "")
	assert.NoError(t, err)
}
