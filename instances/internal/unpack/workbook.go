package unpack

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"
)

// A sheet becomes CSV, and is then read as any other table. The libraries for xlsx either
// add more to the start of every command than all the rest, or pass over damaged sheets in silence.

const (
	workbookFile = "xl/workbook.xml"
	// maxWorkbook bounds each file of a workbook, and the CSV. Excel stops at a million rows.
	maxWorkbook = 1 << 30
	maxColumns  = 1 << 14
)

type workbook struct {
	*zip.Reader
	limit int64
}

// each decodes the elements of one name, in a file of the workbook that may be absent.
func each[T any](w workbook, name, element string, use func(T) error) error {
	file, err := w.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return damaged("xlsx", err)
	}
	limit := min(w.limit, maxWorkbook)
	for decoder := xml.NewDecoder(&layer{file, "xlsx", limit, limit}); ; {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == element {
			var value T
			if err = decoder.DecodeElement(&value, &start); err == nil {
				err = use(value)
			}
		}
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a file that was cut off
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
}

// A richText is a string that may come in runs of several fonts.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return t.Text + strings.Join(t.Runs, "") }

type sheet struct {
	Name string `xml:"name,attr"`
	ID   string `xml:"id,attr"`
}

type cell struct {
	Place  string   `xml:"r,attr"`
	Type   string   `xml:"t,attr"`
	Value  string   `xml:"v"`
	Inline richText `xml:"is"`
}

// openSheet takes the named sheet, or else the only one that holds anything.
func (f *File) openSheet(w workbook, part string) error {
	type relationship struct {
		ID     string `xml:"Id,attr"`
		Target string `xml:"Target,attr"`
	}
	var shared, filled []string
	var sheets []sheet
	files := map[string]string{}
	err := errors.Join(
		each(w, "xl/sharedStrings.xml", "si", func(t richText) error { shared = append(shared, t.String()); return nil }),
		each(w, workbookFile, "sheet", func(s sheet) error { sheets = append(sheets, s); return nil }),
		each(w, "xl/_rels/workbook.xml.rels", "Relationship", func(r relationship) error {
			files[r.ID] = path.Join("xl", strings.TrimPrefix(r.Target, "/xl/"))
			return nil
		}))
	for i := 0; i < len(sheets) && err == nil && len(filled) < 2; i++ {
		var table []byte
		if s := sheets[i]; part == "" || part == s.Name {
			if table, err = w.table(files[s.ID], shared); len(table) > 0 {
				f.Reader, f.Name, filled = bytes.NewReader(table), "sheet.csv", append(filled, s.Name)
			}
			delete(files, s.ID)
		}
	}
	if err == nil && len(filled) != 1 {
		var names []string
		for _, s := range sheets {
			names = append(names, s.Name)
		}
		err = fmt.Errorf("name the sheet that holds the graph with --part: the workbook has %.300q", names)
	}
	f.Layers = append(f.Layers, "xlsx, sheet "+strings.Join(filled, ""))
	return err
}

// table returns a sheet as CSV, with a line for each row, so that messages name the right one.
func (w workbook) table(file string, shared []string) (table []byte, err error) {
	type row struct {
		Number int    `xml:"r,attr"`
		Cells  []cell `xml:"c"`
	}
	const maxRows = 1 << 20
	lines := 0
	err = each(w, file, "row", func(r row) error {
		column := 0
		var line []byte
		for i, c := range r.Cells {
			value, err := c.text(shared)
			if err != nil {
				return err
			}
			if value != "" {
				at := max(c.column(i), column)
				line, column = append(line, strings.Repeat(",", at-column)...), at+1
				line = fmt.Appendf(line, `"%s",`, strings.ReplaceAll(value, `"`, `""`))
			}
			if limit := min(w.limit, maxWorkbook); int64(len(table)+len(line)) > limit {
				return overLimit(limit)
			}
		}
		for ; line != nil && lines < min(r.Number, maxRows)-1; lines++ {
			table = append(table, '\n')
		}
		if line != nil {
			table, lines = append(append(table, line...), '\n'), lines+1
		}
		return nil
	})
	return table, err
}

func (c cell) text(shared []string) (string, error) {
	if c.Type != "s" {
		return c.Value + c.Inline.String(), nil
	}
	i, err := strconv.Atoi(c.Value)
	if err != nil || i < 0 || i >= len(shared) {
		return "", fmt.Errorf("cell %.20s names the string %.20q, which the workbook lacks", c.Place, c.Value)
	}
	return shared[i], nil
}

// column returns the number, from 0, of the letters in a place such as B7, or else the fallback.
func (c cell) column(fallback int) int {
	column := 0
	for _, letter := range c.Place {
		if letter >= 'A' && letter <= 'Z' {
			column = min(26*column+int(letter-'A')+1, maxColumns)
		}
	}
	if column == 0 {
		return fallback
	}
	return column - 1
}
