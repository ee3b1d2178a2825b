package tables_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

func table(t *testing.T, c *runs.Campaign, name string) *tables.Table {
	t.Helper()
	all := tables.All(c)
	i := slices.IndexFunc(all, func(table *tables.Table) bool { return table.Name == name })
	require.GreaterOrEqual(t, i, 0)
	return all[i]
}

// lines returns the rows as words, with a mark after a caret.
func lines(table *tables.Table) []string {
	var lines []string
	for _, row := range table.Rows() {
		var words []string
		for _, c := range row {
			words = append(words, strings.TrimSuffix(c.Text+"^"+c.Mark, "^"))
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return lines
}

func written(t *testing.T, c *runs.Campaign) map[string]string {
	t.Helper()
	folder := t.TempDir()
	require.NoError(t, tables.Write(folder, c))
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		require.NoError(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

func TestRows(t *testing.T) {
	c := fixture.Campaign(6)
	for _, test := range [][2]string{
		{"solved", "CSP 5 5 5 5 5 5 5"},
		{"oct", "gka_6 106 506 16 >20 s 3000 2400 60.0"},
		{"pre-mwc-maxcut", "maxcut_1 101 501 4 9 10 11 13"},
		{"pre-mwc-planted", "planted_4 104 504 7 9 10 14 16 0 0 0 17 14 7"},
		{"pre-mwc-sparse", "sparse_2 102 502 5 9 10 12 14 4 70 1 17 8 4"},
		{"mwc", "maxcut_1 4000 4000 200 200 170 170 1000 20.0 10.0"},
		{"oct-res", "wernicke_1 101 501 5 20 1 30"},
		{"innerstruct", "wernicke_1 101 501 13 17576 5 96"},
		{"oct-kernel", "wernicke 6 6 4.8% 4.8% – 19.3% 1.0% 29.0%"},
		{"mwc-kernel", "sparse_1 101 4 7 3 – 0.300 20 MiB declined 1.0 TiB 84 MiB"},
		{"peers", "OCT beasley auto MoMC 20 s 6 0 0 8.00 0"},
		{"peer-times", "beasley_2 102 502 12 0.020 0.160"},
	} {
		assert.Contains(t, lines(table(t, c, test[0])), test[1], test[0])
	}
}

func TestLaTeX(t *testing.T) {
	c := fixture.Campaign(1)
	c.Records = slices.DeleteFunc(c.Records, func(r runs.Record) bool {
		return r.Instance.Suite != "maxcut" || !strings.HasPrefix(r.Variant, "impseps")
	})
	fixture.TimeOut(&c.Records[0])
	head := `\toprule
\multicolumn{1}{c}{} & \multicolumn{2}{c}{ImpSeps} \\
\cmidrule(lr){2-3}
instance & \ensuremath{-}CC & +CC \\
\midrule
`
	assert.Equal(t, `% Generated from logs by graphsep. Needs booktabs and longtable.
\begingroup\small\setlength{\tabcolsep}{6pt}\setlength{\LTcapwidth}{\linewidth}
\begin{longtable}{@{}lrr@{}}
\caption{Multiway Cut: milliseconds in the algorithm. \textgreater{}: stopped at the time limit.}\label{tab:mwc}\\
`+head+`\endfirsthead
\caption[]{continued}\\
`+head+`\endhead
\bottomrule
\endfoot
\texttt{maxcut\_1} & \textgreater{}20 s & 20.0 \\*
\end{longtable}
\endgroup
`, string(table(t, c, "mwc").LaTeX()))
}

func TestCSVHasTheStudysColumnsAndEveryInstance(t *testing.T) {
	files := written(t, fixture.Campaign(12))
	oct, mwc := strings.Split(files["results-OCT.csv"], "\n"), strings.Split(files["results-MWC.csv"], "\n")
	assert.Len(t, oct, 1+3*12+1)
	assert.Equal(t, "instance,n,m,OPT,CSP,CSP LB1,CSP LB2,auto,suite,OPT source,host", oct[0])
	assert.Equal(t, `wernicke_6,106,506,16,>20,3.0000,2.4000,0.0600,wernicke,proven,"Test CPU, 4 cores, 16 GiB, linux/amd64"`, oct[6])
	assert.Len(t, mwc, 1+4*12+1)
	assert.Contains(t, mwc[0], "instance,n,m,t,LB1,LB2,OPT,APPX,PRE DEL,PRE UNDEL,PRE RES TERMS,PRE LEFT TERM,PRE LEFT DEG,PRE LEFT OPT,CSP,CSP+CC,")
	assert.Contains(t, files["results-MWC.csv"], "\nsparse_2,102,502,5,9,10,12,14,4,70,1,4,17,8,8.0000,")
}

func TestSelections(t *testing.T) {
	c := fixture.Campaign(30)
	for i, r := range c.Records {
		if r.Instance.Suite == "wernicke" {
			c.Records[i].Instance.Suite = "near-bipartite"
		}
	}
	names := func(section int) (names []string) {
		for _, row := range table(t, c, "oct").Sections[section] {
			names = append(names, row[0].Text)
		}
		return names
	}
	assert.Equal(t, []string{"gka_20", "gka_21", "gka_22"}, names(1), "the study's rows")
	assert.Len(t, names(2), 10, "a sample of a stand-in")
	assert.Len(t, table(t, c, "oct-res").Rows(), 10)
	planted := table(t, c, "pre-mwc-planted")
	assert.Len(t, planted.Rows(), 10)
	assert.Contains(t, planted.Caption, "Left out: 20 of 30 instances")
}

func TestTheOrderOfRecordsChangesNoByte(t *testing.T) {
	c := fixture.Campaign(4)
	want := written(t, c)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(c.Records), func(i, j int) { c.Records[i], c.Records[j] = c.Records[j], c.Records[i] })
	assert.Equal(t, want, written(t, c))
}

func TestHostsAreNamedAndNeverMixedInSilence(t *testing.T) {
	c := fixture.Campaign(2)
	fixture.Find(t, c, "gka_1", "csp").Host.Name = "an equal node"
	var alone strings.Builder
	require.NoError(t, table(t, c, "oct").Print(&alone))
	assert.Contains(t, alone.String(), "Measured on Test CPU, 4 cores, 16 GiB, linux/amd64.")

	for _, r := range []*runs.Record{fixture.Find(t, c, "gka_1", "csp"), fixture.Find(t, c, "beasley_1", "momc")} {
		r.Host, r.Mismatches = fixture.Host("Other CPU"), []string{"cpu"}
	}
	oct := table(t, c, "oct")
	assert.Contains(t, lines(oct), "gka_1 101 501 11 4000^a 500^b 400^b 10.0^b")
	assert.Contains(t, oct.Notes[0], "Times from different hosts are not comparable: (a) Other CPU")
	assert.Contains(t, lines(table(t, c, "solved"))[1], "CSP 2^b 2^b 2^a,b")
	assert.Contains(t, written(t, c)["results-OCT.csv"], "MIXED; CSP: Other CPU")

	peers := table(t, c, "peers")
	assert.Equal(t, []string{"OCT beasley auto MoMC 20 s 1 0 0 8.00 0"}, lines(peers))
	assert.Contains(t, peers.Notes, "Left out for different hosts: 1 run of MoMC on beasley.")
}

func TestUnprovenAndDisputedOptimaAreMarked(t *testing.T) {
	c := fixture.Campaign(1)
	for _, variant := range []string{"csp", "csp-lb1", "csp-lb2", "auto"} {
		fixture.TimeOut(fixture.Find(t, c, "gka_1", variant))
	}
	fixture.Find(t, c, "wernicke_1", "auto").Solve.Size++
	rows := lines(table(t, c, "oct"))
	assert.Contains(t, rows[0], " 11^! ")
	assert.Equal(t, "gka_1 101 501 11^* >20 s >20 s >20 s >20 s", rows[2])
}

func TestAStoppedPeerCountsAsItsLimit(t *testing.T) {
	c := fixture.Campaign(2)
	fixture.TimeOut(fixture.Find(t, c, "beasley_1", "momc")) // 2000 times auto
	fixture.Find(t, c, "beasley_2", "momc").WallSeconds = 0.001
	assert.Equal(t, []string{"OCT beasley auto MoMC 20 s 2 0 1 ≥10.0 1"}, lines(table(t, c, "peers")))
}

func TestAPeerCountsWithItsBestEncodingOverWholeSets(t *testing.T) {
	c := fixture.Campaign(1)
	for _, instance := range []string{"maxcut_1", "planted_1"} {
		r := *fixture.Find(t, c, instance, "auto")
		r.Experiment = "peers"
		labels, cuts := r, r
		labels.Variant, labels.WallSeconds, cuts.Variant, cuts.WallSeconds = "cbc", 0.04, "cbc-cuts", 0.16
		if instance == "planted_1" {
			fixture.TimeOut(&labels)
		}
		c.Records = append(c.Records, r, labels, cuts)
	}
	assert.Subset(t, lines(table(t, c, "peers")), []string{"Multiway Cut maxcut auto CBC 20 s 1 0 0 4.00 0",
		"Multiway Cut planted auto CBC 20 s 1 0 0 16.0 0", "Multiway Cut all of the study's auto CBC 20 s 2 0 0 8.00 0"})
}

func TestTheBestPeerCountsOnlyWhereAllHaveRun(t *testing.T) {
	c := fixture.Campaign(2)
	assert.Equal(t, []string{"OCT 2 2 2 8.00"}, lines(table(t, c, "best-peer")))
	faster := *fixture.Find(t, c, "beasley_1", "momc")
	faster.Variant, faster.WallSeconds = "highs", faster.WallSeconds/4
	c.Records = append(c.Records, faster)
	assert.Equal(t, []string{"OCT 1 1 1 2.00"}, lines(table(t, c, "best-peer")))
	assert.Equal(t, []string{"OCT beasley 1 1 1 2.00 0"}, lines(table(t, c, "best-peer-suites")))
}

func TestBoundsOfOpenInstances(t *testing.T) {
	r := *fixture.Find(t, fixture.Campaign(1), "gka_1", "auto")
	r.Experiment, r.Instance.Optimum, r.Outcome = "peers", nil, runs.Timeout
	r.Solve.Status, r.Solve.LowerBound = "feasible", 7
	assert.Equal(t, []string{"gka_1 101 501 7 11 1 >20"}, lines(table(t, &runs.Campaign{Records: []runs.Record{r}}, "bounds")))
}

func TestAnyPartOfACampaignMakesWellFormedTables(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 40 {
		c := fixture.Campaign(2)
		c.Records = slices.DeleteFunc(c.Records, func(runs.Record) bool { return random.IntN(39) >= round })
		for i := range c.Records {
			if random.IntN(4) == 0 { // killed before it wrote anything
				c.Records[i].Statistics, c.Records[i].Outcome = runs.Statistics{}, []runs.Outcome{runs.Timeout, runs.OutOfMemory, runs.Failed}[i%3]
			}
		}
		for _, table := range tables.All(c) {
			for _, row := range table.Rows() {
				require.Len(t, row, len(table.Columns), table.Name)
			}
			var text bytes.Buffer
			require.NoError(t, table.Print(&text))
			assert.NotRegexp(t, "NaN|Inf", text.String())
			assert.Equal(t, len(table.Rows()) == 0, strings.Contains(text.String(), "has no runs"), table.Name)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	r := *fixture.Find(t, fixture.Campaign(1), "gka_1", "auto")
	r.Instance.Name = "=1,\"<b>\x1b%"
	c := &runs.Campaign{Records: []runs.Record{r}}
	files := written(t, c)
	rows, err := csv.NewReader(strings.NewReader(files["results-OCT.csv"])).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, "'"+r.Instance.Name, rows[1][0])
	assert.Contains(t, files["oct.tex"], `\textless{}b\textgreater{}{[}U+001B{]}\%}`)
	assert.NotContains(t, table(t, c, "oct").HTML(1, func(*runs.Record) string { return "" }), "\"<b>\x1b")
	var text bytes.Buffer
	require.NoError(t, table(t, c, "oct").Print(&text))
	assert.NotContains(t, text.String(), "\x1b")
}

// runsPerSize is the number of records that each step of a fixture's size adds.
const runsPerSize = 72

func TestMemoryIsInProportionToTheLogs(t *testing.T) {
	perRecord := func(records int) float64 {
		c := fixture.Campaign(records/runsPerSize + 1)
		require.GreaterOrEqual(t, len(c.Records), records*9/10)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		require.NoError(t, tables.Write(t.TempDir(), c))
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc-before.TotalAlloc) / float64(len(c.Records))
	}
	assert.Less(t, perRecord(100_000), 1.5*perRecord(10_000))
}

func BenchmarkWrite(b *testing.B) {
	for _, records := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(records), func(b *testing.B) {
			c, folder := fixture.Campaign(records/runsPerSize+1), b.TempDir()
			for b.Loop() {
				require.NoError(b, tables.Write(folder, c))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(c.Records)), "ns/record")
		})
	}
}
