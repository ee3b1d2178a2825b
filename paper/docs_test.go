package paper

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/tables"
)

var update = flag.Bool("update", false, "rewrite the figures that the README and the docs quote from the reference")

// A page quotes the reference as <!--NAME-->text<!--/-->, where NAME is a macro
// of the report, or "table:" and the name of a table.
var quotation = regexp.MustCompile(`(?s)<!--([\w:-]+)-->(.*?)<!--/-->`)

func TestTheDocsQuoteTheReference(t *testing.T) {
	c, err := runs.ReadCampaign(runs.Folder(checkout, Reference))
	require.NoError(t, err)
	values := examine(c).macros()
	for _, table := range tables.All(c) {
		values["table:"+table.Name] = markdown(table)
	}
	frontier := &runs.Campaign{Records: results.Filter(c.Records, func(r runs.Record) bool { return r.Instance.Suite == "frontier" })}
	for _, table := range tables.All(frontier) {
		values["table:frontier-"+table.Name] = markdown(table)
	}
	minute, err := runs.ReadCampaign(filepath.Join(checkout, "runs", "minute"))
	require.NoError(t, err)
	for _, suite := range []string{"networks", "hard"} {
		values["minute:"+suite] = share(results.Filter(minute.Records, func(r runs.Record) bool { return r.Instance.Suite == suite }),
			func(r runs.Record) bool { return results.Solved(&r) })
	}
	for _, table := range tables.All(&runs.Campaign{Records: results.Filter(minute.Records, func(r runs.Record) bool { return !results.Solved(&r) })}) {
		values["table:minute-"+table.Name] = markdown(table)
	}

	pages, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	require.NoError(t, err)
	for _, page := range append(pages, filepath.Join(checkout, "README.md")) {
		old := strings.Join(lines(read(t, page)), "\n")
		fresh := quotation.ReplaceAllStringFunc(old, func(quoted string) string {
			name := quotation.FindStringSubmatch(quoted)[1]
			require.Contains(t, values, name, page)
			require.NotEqual(t, notMeasured, values[name], "%s quotes %s", page, name)
			return fmt.Sprintf("<!--%s-->%s<!--/-->", name, values[name])
		})
		if *update {
			require.NoError(t, os.WriteFile(page, []byte(fresh), 0o666))
		} else {
			assert.Equal(t, lines(fresh), lines(old), "%s; run: go test ./paper -run TestTheDocs -update", page)
		}
		if name := filepath.Base(page); name == "README.md" || name == "performance.md" {
			assert.Regexp(t, quotation, old, "%s has lost its quotations", name)
		}
	}
}

func markdown(t *tables.Table) string {
	var head, rule []string
	for _, c := range t.Columns {
		head = append(head, strings.TrimPrefix(c.Group+": "+c.Title, ": "))
		rule = append(rule, map[bool]string{true: "---", false: "--:"}[c.Left])
	}
	rows := [][]string{head, rule}
	for _, row := range t.Rows() {
		var cells []string
		for _, c := range row {
			if c.Code {
				c.Text = "`" + c.Text + "`"
			}
			cells = append(cells, c.Text+c.Mark)
		}
		rows = append(rows, cells)
	}
	text := "\n\n"
	for _, row := range rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return text + strings.TrimRight("\n"+tabular.Wrap(strings.Join(t.Notes, " "), ""), "\n") + "\n\n"
}
