package codec

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"
	"unicode"
)

func writeEdges(w *bufio.Writer, in *Instance) error {
	return writeRows(w, in, "\t", func(name string) string { return name })
}

func writeCSV(w *bufio.Writer, in *Instance) error {
	header := "source,target"
	if in.Edges != nil {
		header += ",weight"
	}
	fmt.Fprintln(w, header)
	return writeRows(w, in, ",", func(name string) string {
		if isFormula([]byte(name)) {
			return "'" + name
		}
		return name
	})
}

// isFormula reports whether a spreadsheet could run a name, with any apostrophes
// before it removed. One more apostrophe makes it text there, and unguard takes that off.
func isFormula(name []byte) bool {
	name = bytes.TrimLeft(name, "' ")
	return len(name) > 0 && strings.IndexByte("=+-@\t", name[0]) >= 0
}

func unguard(field []byte) []byte {
	if len(field) > 0 && field[0] == '\'' && isFormula(field) {
		return field[1:]
	}
	return field
}

// writeRows writes a row for each edge, and a row of one name for each isolated vertex.
func writeRows(w *bufio.Writer, in *Instance, separator string, guard func(name string) string) error {
	fields := make([]string, in.Graph.N())
	for v := range fields {
		name := in.Name(int32(v))
		if name == "" || strings.ContainsAny(name, "\r\n") || strings.Contains(name, `\"`) {
			return fmt.Errorf("an edge list cannot hold the name %q", name)
		}
		if fields[v] = guard(name); strings.ContainsFunc(fields[v], needsQuotes) {
			fields[v] = `"` + strings.ReplaceAll(fields[v], `"`, `""`) + `"`
		}
	}
	inEdge := make([]bool, len(fields))
	for e, weight := range weightedEdges(in, separator) {
		inEdge[e.U], inEdge[e.V] = true, true
		fmt.Fprint(w, fields[e.U], separator, fields[e.V], weight, "\n")
	}
	for v, field := range fields {
		if !inEdge[v] {
			fmt.Fprint(w, field, strings.TrimSpace(separator), "\n")
		}
	}
	return nil
}

func needsQuotes(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`"',;|#%/`, r) }
