package instances

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/graphsep/graphsep/instances/internal/text"
)

// maxDOTParts bounds the edge operators and braces of a file. gonum's parser
// holds them all in a tree, which it walks by recursion.
const maxDOTParts = 2_000_000

// startsDOT reports whether text starts with "[strict] graph|digraph [name] {".
func startsDOT(document []byte) bool {
	head, _, found := bytes.Cut(document, []byte("{"))
	if !found {
		return false
	}
	var words [][]byte
	for line := range bytes.Lines(head) {
		words = text.Words(words, bytes.TrimSpace(line))
	}
	if len(words) > 0 && text.Is(words[0], "strict") {
		words = words[1:]
	}
	if len(words) == 0 || !text.Is(words[0], "graph", "digraph") {
		return false
	}
	return len(words) <= 2 || words[1][0] == '"' || bytes.HasPrefix(words[1], []byte("/*")) || bytes.HasPrefix(words[2], []byte("/*"))
}

// dotPreamble returns the length of the comments and the title before a DOT graph, or false if none follows.
func dotPreamble(document []byte) (length int, title []byte, ok bool) {
	for rest := document; ; {
		rest = bytes.TrimLeft(rest, " \t\n")
		line, after, _ := bytes.Cut(rest, []byte("\n"))
		switch {
		case len(rest) == 0:
			return 0, nil, false
		case bytes.HasPrefix(rest, []byte("/*")):
			_, after, _ = bytes.Cut(rest, []byte("*/"))
		case text.IsRemark(line):
		case startsDOT(rest[:min(len(rest), 4096)]):
			return len(document) - len(rest), title, true
		case title != nil:
			return 0, nil, false
		default:
			title = line
		}
		rest = after
	}
}

type dotReader struct {
	builder
	dictionary
	mentioned []int32 // the vertices of the open subgraphs
}

func readDOT(s *source) (*Instance, error) {
	document, err := s.readAll()
	if err != nil {
		return nil, err
	}
	if bytes.Count(document, []byte("--"))+bytes.Count(document, []byte("->"))+bytes.Count(document, []byte("{")) > maxDOTParts {
		return nil, s.errorAt(0, "DOT is limited to %d edges and subgraphs: use an edge list", maxDOTParts)
	}
	length, title, _ := dotPreamble(document)
	if title != nil {
		s.warn(0, "skipped %s as a title", text.Quote(title))
	}
	for i, c := range document[:length] {
		if c != '\n' {
			document[i] = ' '
		}
	}
	file, err := dot.ParseBytes(document)
	if err != nil {
		return nil, dotError(s, err)
	}
	if len(file.Graphs) != 1 {
		return nil, s.errorAt(0, "the file holds %d graphs, and must hold one", len(file.Graphs))
	}
	if file.Graphs[0].Directed {
		s.warn(0, "ignored the directions of the edges")
	}
	r := &dotReader{builder: builder{source: s}}
	if err := r.walk(file.Graphs[0].Stmts); err != nil {
		return nil, err
	}
	return r.build(len(r.names), r.names)
}

// dotError recovers the line from gonum's message, whose type is internal.
func dotError(s *source, err error) error {
	var line, column int
	message := err.Error()
	if _, err := fmt.Sscanf(message, "%d:%d:", &line, &column); err == nil {
		_, message, _ = strings.Cut(message, "error: ")
	}
	if strings.HasSuffix(message, "end-of-file") {
		return s.errorAt(0, "the DOT graph has no end: is the file cut off?")
	}
	return s.errorAt(line, "not valid DOT: %.200s", message)
}

func (r *dotReader) walk(statements []ast.Stmt) (err error) {
	for _, statement := range statements {
		switch statement := statement.(type) {
		case *ast.NodeStmt:
			_, err = r.vertices(statement.Node)
		case *ast.Subgraph:
			err = r.walk(statement.Stmts)
		case *ast.EdgeStmt:
			err = r.addChain(statement)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addChain adds "a -- {b c} -- d", in which a subgraph stands for all its vertices.
func (r *dotReader) addChain(chain *ast.EdgeStmt) error {
	r.weights = r.weights || slices.ContainsFunc(chain.Attrs, func(a *ast.Attr) bool { return dotName(a.Key) == "weight" })
	tails, err := r.vertices(chain.From)
	for edge := chain.To; edge != nil && err == nil; edge = edge.To {
		var heads []int32
		if heads, err = r.vertices(edge.Vertex); err == nil {
			err = r.checkSize(0, 0, int64(r.count)+int64(len(tails))*int64(len(heads)))
		}
		for i := 0; err == nil && i < len(tails)*len(heads); i++ {
			err = r.add(tails[i/len(heads)], heads[i%len(heads)])
		}
		tails = heads
	}
	return err
}

func (r *dotReader) vertices(end ast.Vertex) ([]int32, error) {
	first := len(r.mentioned)
	switch end := end.(type) {
	case *ast.Node:
		r.mentioned = append(r.mentioned, r.intern([]byte(dotName(end.ID))))
	case *ast.Subgraph:
		if err := r.walk(end.Stmts); err != nil {
			return nil, err
		}
		return distinct(slices.Clone(r.mentioned[first:])), nil
	}
	return r.mentioned[first:], nil
}

// dotName removes the quotes that make no difference to DOT.
func dotName(id string) string {
	if len(id) < 2 || (id[0] != '"' && id[0] != '<') {
		return id
	}
	if id = id[1 : len(id)-1]; strings.Contains(id, `\`) {
		return strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "").Replace(id)
	}
	return id
}

func writeDOT(w *bufio.Writer, in *Instance) error {
	escaper := strings.NewReplacer(`"`, `\"`, `\`, `\\`)
	quoted := func(v int32) string { return `"` + escaper.Replace(in.Name(v)) + `"` }
	fmt.Fprintln(w, "graph {")
	for v := range int32(in.Graph.N()) {
		fmt.Fprintf(w, "\t%s;\n", quoted(v))
	}
	for e := range edgesAndLoops(in) {
		fmt.Fprintf(w, "\t%s -- %s;\n", quoted(e.U), quoted(e.V))
	}
	fmt.Fprintln(w, "}")
	return nil
}
