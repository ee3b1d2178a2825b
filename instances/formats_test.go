package instances

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/ulikunitz/xz"
)

// namedSamples are files that need their extension or their first line, and take no title.
func namedSamples() []sample {
	return []sample{
		{"sif", "Zoë\tpp\tBob\tann\nBob\tpd\tann\nv\n", namedTriangle + " v"},
		{"json", `{"nodes": [{"id": "Zoë"}, {"id": "Bob"}, {"id": "ann"}, {"id": "v"}],` + "\n" +
			`"links": [{"source": "Zoë", "target": "Bob"}, {"source": "Bob", "target": "ann"}, {"source": "ann", "target": "Zoë"}]}` + "\n", namedTriangle + " v"},
		{"lgl", "# Zoë\nBob 2\nann\n# Bob\nann\n", namedTriangle},
		{"tgf", "1 Zoë\n2 Bob\n3 ann\n#\n1 2\n2 3 label\n3 1\n", namedTriangle},
		{"adjlist", "1 2 3\n2 3\n3 4\n4\n5\n", withIsolated},
		{"two-mode", "% bip unweighted\n1 1\n1 2\n", "L1-R1 L1-R2"},
	}
}

func TestFormatsByExtension(t *testing.T) {
	for _, s := range namedSamples() {
		in, err := Read(strings.NewReader(s.content), "f."+string(s.format), ReadOptions{})
		require.NoError(t, err, s.format)
		assert.Equal(t, s.want, describe(in), s.format)
	}
}

func TestColumnsByHeadingOrNumber(t *testing.T) {
	const table = "game,home,score,away\n1,a,3,b\n2,b,0,c\n"
	for _, columns := range [][]string{{"home", "away"}, {"2", "4"}, {"AWAY", "2"}} {
		in, _, err := readText(table, ReadOptions{Columns: columns})
		require.NoError(t, err)
		assert.Equal(t, "a-b b-c", describe(in))
	}
	_, _, err := readText(table, ReadOptions{Columns: []string{"home", "guest"}})
	assert.ErrorContains(t, err, `no column "guest"`)
}

func TestAShortFileNeedsLeave(t *testing.T) {
	in, warnings, err := readText("p edge 3 5\ne 1 2\n", ReadOptions{AllowShort: true})
	require.NoError(t, err)
	assert.Equal(t, "1-2 3", describe(in))
	assert.Contains(t, warnings, "declares 5 edges")
}

func TestVerticesByIDOrName(t *testing.T) {
	in, _, err := readText(`graph [ node [ id 7 label "Zürich" ] node [ id 8 label "Bern" ] edge [ source 7 target 8 ] ]`, ReadOptions{})
	require.NoError(t, err)
	vertices, err := in.Vertices([]string{"8", "Zu\u0308rich"})
	require.NoError(t, err)
	assert.Equal(t, []int32{1, 0}, vertices)
	_, err = in.Vertices([]string{"Zurich"})
	assert.ErrorContains(t, err, `"Zürich"`)
}

func TestSignsAndWeightsOfEveryFormat(t *testing.T) {
	for _, content := range []string{
		"a b 1.5\nb c -2\n", "to,weight,from\nb,1.5,a\nc,-2,b\n", "a b {'weight': 1.5}\nb c {'weight': -2}\n", "3 2\n1 2 1.5\n2 3 -2\n",
		"p edge 3 2\ne 1 2 1.5\ne 2 3 -2\n", "3 2 1\n2 1.5\n1 1.5 3 -2\n2 -2\n", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 -2\n",
		",a,b,c\na,0,1.5,0\nb,1.5,0,-2\nc,0,-2,0\n", "*Vertices 3\n*Edges\n1 2 1.5\n2 3 -2\n", "graph { a -- b [weight=1.5]; b -- c [weight=-2] }",
		"graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 1.5 ] edge [ source 2 target 3 weight -2 ] ]",
		`{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2, "weight": 1.5}, {"source": 2, "target": 3, "weight": -2}]}`,
		`<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b" weight="1.5"/><edge source="b" target="c" weight="-2"/></edges></graph></gexf>`,
		`<graphml><key id="w" for="edge" attr.name="weight"><default>-2</default></key><graph><node id="a"/><node id="b"/><node id="c"/>` +
			`<edge source="a" target="b"><data key="w">1.5</data></edge><edge source="b" target="c"/></graph></graphml>`,
	} {
		for values, want := range map[Values][]int{Repeats: {1, 1}, Signs: {1, -1}, Weights: {15, -20}} {
			in, _, err := readText(content, ReadOptions{Values: values})
			require.NoError(t, err, content)
			var got []int
			for _, e := range in.Edges {
				got = append(got, e.Weight)
			}
			assert.Equal(t, want, got, content)
		}
	}
	_, _, err := readText("a b +\nb c\n", ReadOptions{Values: Signs})
	assert.ErrorContains(t, err, "line 2")
}

// packed returns a text in each compression and archive.
func packed(t testing.TB, content string) map[string][]byte {
	files := map[string][]byte{}
	pack := func(name string, open func(io.Writer) (io.Writer, io.Closer, error)) {
		var out bytes.Buffer
		w, closer, err := open(&out)
		require.NoError(t, err)
		_, err = io.WriteString(w, content)
		require.NoError(t, errors.Join(err, closer.Close()))
		files[name] = out.Bytes()
	}
	pack("xz", func(out io.Writer) (io.Writer, io.Closer, error) {
		w, err := xz.NewWriter(out)
		return w, w, err
	})
	pack("zstd", func(out io.Writer) (io.Writer, io.Closer, error) {
		w, err := zstd.NewWriter(out)
		return w, w, err
	})
	pack("zip", func(out io.Writer) (io.Writer, io.Closer, error) {
		archive := zip.NewWriter(out)
		w, err := archive.Create("data/edges.txt")
		return w, archive, err
	})
	pack("tar", func(out io.Writer) (io.Writer, io.Closer, error) {
		w := tar.NewWriter(out)
		return w, w, w.WriteHeader(&tar.Header{Name: "edges.txt", Size: int64(len(content))})
	})
	return files
}

func TestPackedFilesKeepTheLimits(t *testing.T) {
	for name, file := range packed(t, strings.Repeat("1 2\n", 50_000)) {
		in, _, err := readText(string(file), ReadOptions{})
		require.NoError(t, err, name)
		assert.Equal(t, "1-2", describe(in))
		_, _, err = readText(string(file), ReadOptions{Limits: Limits{Bytes: 100_000}})
		require.ErrorContains(t, err, "limit", name)
		_, _, err = readText(string(file[:len(file)/2]), ReadOptions{})
		assert.ErrorContains(t, err, "cut off", name)
	}
}

// workbook returns an xlsx file whose one sheet has the given rows.
func workbook(t testing.TB, rows string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range [][2]string{
		{"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="Games" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>`},
		{"xl/sharedStrings.xml", `<sst><si><t>New York</t></si><si><r><t>Ro</t></r><r><t>me</t></r></si></sst>`},
		{"xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"},
	} {
		w, err := archive.Create(part[0])
		require.NoError(t, err)
		_, err = io.WriteString(w, part[1])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.Bytes()
}

const sheetRows = `<row r="1"><c r="B1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>` +
	`<row r="3"><c r="B3" t="s"><v>1</v></c><c r="C3" t="inlineStr"><is><t>a, b</t></is></c></row>`

func TestASheetOfAWorkbook(t *testing.T) {
	in, _, err := readText(string(workbook(t, sheetRows)), ReadOptions{Part: "Games"})
	require.NoError(t, err)
	assert.Equal(t, "New York-Rome Rome-a, b", describe(in))
	_, _, err = readText(string(workbook(t, sheetRows)), ReadOptions{Part: "Teams"})
	assert.ErrorContains(t, err, "Games")
}
