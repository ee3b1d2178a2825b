// Package tabular holds a table as plain text with the runs behind each cell,
// and renders it as LaTeX, HTML, CSV or for a terminal.
package tabular

import (
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// A Table holds no markup: each renderer escapes what it prints.
type Table struct {
	Name    string
	Caption string
	Columns []Column
	// Sections are groups of rows with a rule between them.
	Sections [][]Row
	Notes    []string
	// conditions say what the table was measured on. Only a terminal gets them.
	conditions []string
}

// A Column is the head of a column. Neighbours with one Group share a heading.
type Column struct {
	Group, Title string
	// Left aligns the column as text, not as numbers.
	Left bool
	// Centimetres, if not 0, is the width at which the column's text wraps.
	Centimetres float64
}

// A Row has a cell for each column.
type Row []Cell

// A Cell is one entry of a table.
type Cell struct {
	Text string
	// Value orders the cell among the numbers of its column.
	Value float64
	// Code sets the text in a typewriter face.
	Code bool
	// Mark is a superscript, and Note explains the cell under the table.
	Mark, Note string
	// Runs are the records that the cell was made from.
	Runs []*runs.Record
	// Measured marks a cell that depends on the host, such as a time.
	Measured bool
	Tone     Tone
}

// A Tone makes a cell stand out. It is the cell's class in HTML.
type Tone string

// The tones: of a run that a limit stopped, and of each verdict.
const (
	Stopped    Tone = "stopped"
	Reproduced Tone = "reproduced"
	Differs    Tone = "differs"
	Depends    Tone = "depends"
	Undecided  Tone = "undecided"
)

// emptyNote stands in for the rows of a table that has none.
const emptyNote = "The campaign has no runs for this table."

// Columns returns right-aligned columns under one heading, which may be empty.
func Columns(group string, titles ...string) []Column {
	columns := make([]Column, len(titles))
	for i, title := range titles {
		columns[i] = Column{Group: group, Title: title}
	}
	return columns
}

// TextColumns returns left-aligned columns.
func TextColumns(titles ...string) []Column {
	columns := Columns("", titles...)
	for i := range columns {
		columns[i].Left = true
	}
	return columns
}

// Paragraphs returns a column of text that wraps.
func Paragraphs(title string, centimetres float64) Column {
	return Column{Title: title, Left: true, Centimetres: centimetres}
}

// Add appends a section, unless it has no rows.
func (t *Table) Add(rows []Row) {
	if len(rows) > 0 {
		t.Sections = append(t.Sections, rows)
	}
}

// AddBySuite appends a section for each suite, with a row for each instance.
func (t *Table) AddBySuite(instances []*results.Instance, row func(*results.Instance) Row) {
	for _, suite := range results.BySuite(instances) {
		rows := make([]Row, len(suite))
		for i, in := range suite {
			rows[i] = row(in)
		}
		t.Add(rows)
	}
}

// Rows returns the rows of all sections.
func (t *Table) Rows() []Row { return slices.Concat(t.Sections...) }

// Finish adds the notes that the cells call for, and says what the table was
// measured on. If that is several hosts, it marks each measured cell with its
// own. Call it once, after the last row.
func (t *Table) Finish() *Table {
	if len(t.Sections) == 0 {
		t.Notes = append(t.Notes, emptyNote)
	}
	var measured []*runs.Record
	rows := t.Rows()
	for _, row := range rows {
		for _, c := range row {
			if c.Note != "" && !slices.Contains(t.Notes, c.Note) {
				t.Notes = append(t.Notes, c.Note)
			}
			if c.Measured {
				measured = append(measured, c.Runs...)
			}
		}
	}
	provenance := results.Trace(measured)
	t.Notes, t.conditions = append(t.Notes, provenance.Warnings()...), provenance.Conditions()
	for _, row := range rows {
		for i := range row {
			if row[i].Measured {
				row[i].Mark += provenance.Mark(row[i].Runs...)
			}
		}
	}
	return t
}

// A heading spans columns first to last, counted from 1.
type heading struct {
	text        string
	first, last int
}

// headings returns the upper line of the head, or nil if no column has a group.
func (t *Table) headings() []heading {
	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Group != "" }) {
		return nil
	}
	var headings []heading
	for i, c := range t.Columns {
		if i > 0 && c.Group == t.Columns[i-1].Group {
			headings[len(headings)-1].last++
		} else {
			headings = append(headings, heading{c.Group, i + 1, i + 1})
		}
	}
	return headings
}

func (t *Table) notes() string { return strings.Join(t.Notes, " ") }
