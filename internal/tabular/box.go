package tabular

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Box draws rows of cells in a frame, with a rule under the first. A cell may have several lines.
// The columns in right are set to the right. It is no library's, since the usual one adds about 0.4 ms to every start of the command.
func Box(rows [][]string, right []bool) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			for line := range strings.SplitSeq(cell, "\n") {
				widths[i] = max(widths[i], utf8.RuneCountInString(line))
			}
		}
	}
	rule := func(left, middle, end string) string {
		dashes := make([]string, len(widths))
		for i, width := range widths {
			dashes[i] = strings.Repeat("─", width+2)
		}
		return left + strings.Join(dashes, middle) + end + "\n"
	}
	var b strings.Builder
	b.WriteString(rule("┌", "┬", "┐"))
	for r, row := range rows {
		rest := slices.Clone(row)
		for more := true; more; more = strings.Join(rest, "") != "" {
			for i, cell := range rest {
				cell, rest[i], _ = strings.Cut(cell, "\n")
				padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
				if i < len(right) && right[i] {
					cell, padding = padding, cell
				}
				b.WriteString("│ " + cell + padding + " ")
			}
			b.WriteString("│\n")
		}
		if r == 0 {
			b.WriteString(rule("├", "┼", "┤"))
		}
	}
	return b.String() + rule("└", "┴", "┘")
}
