package tabular

import (
	"bytes"
	"encoding/csv"
	"strings"
)

// CSV returns the titles and rows, without groups, marks or notes. A missing
// value is an empty field.
func (t *Table) CSV() []byte {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	fields := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		fields[i] = inert(c.Title)
	}
	_ = w.Write(fields) // a buffer takes everything
	for _, row := range t.Rows() {
		for i, c := range row {
			switch {
			case t.Columns[i].Left:
				fields[i] = inert(c.Text)
			case c.Text == Missing().Text:
				fields[i] = ""
			default:
				fields[i] = c.Text
			}
		}
		_ = w.Write(fields)
	}
	w.Flush()
	return b.Bytes()
}

// inert keeps a spreadsheet from reading a name as a formula.
func inert(text string) string {
	if text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 {
		return "'" + text
	}
	return text
}
