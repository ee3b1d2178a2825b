package codec

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/graphsep/graphsep/instances/internal/text"
)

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

// maxDOTDepth bounds the nesting of subgraphs, which are read by recursion.
const maxDOTDepth = 1000

// A dotReader follows Graphviz's grammar. gonum's parser lacks joined strings and lists of vertices.
type dotReader struct {
	declared
	dotLexer
	named bool // whether nodes have an attribute "name"
	depth int
}

// A subgraph keeps its vertices when it is opened again.
type subgraph struct {
	parent   *subgraph
	children map[string]*subgraph
	members  []int32
	holds    map[int32]bool
	usual    attribute // of its edges
}

func readDOT(s *source) (*Instance, error) {
	document, err := s.readAll()
	if err != nil {
		return nil, err
	}
	length, title, _ := dotPreamble(document)
	if title != nil {
		s.warn(0, "skipped %s as a title", text.Quote(title))
	}
	r := &dotReader{declared: declared{builder: builder{source: s}}, dotLexer: dotLexer{file: s, rest: document[length:]}}
	s.Number = 1 + bytes.Count(document[:length], []byte("\n"))
	r.advance()
	r.accept("strict")
	if r.directed = r.accept("digraph"); !r.directed {
		r.expect("graph")
	}
	if r.isName {
		r.name()
	}
	r.body(&subgraph{})
	if r.token == "graph" || r.token == "digraph" || r.token == "strict" {
		r.fail(s.errorf("a second graph: the file must hold one"))
	}
	if r.expect(dotEnd); r.fault != nil {
		return nil, r.fault
	}
	return r.instance(r.named && r.counts(""))
}

func (r *dotReader) body(scope *subgraph) {
	if r.depth++; r.depth > maxDOTDepth {
		r.fail(r.errorf("subgraphs are nested over %d deep", maxDOTDepth))
	}
	for r.expect("{"); r.fault == nil && !r.accept("}"); r.accept(";") {
		switch {
		case r.accept("edge"):
			r.attributes(func(name, value string) {
				if rank := r.valueRank(name); rank > 0 && rank >= scope.usual.rank {
					scope.usual = attribute{rank, value}
				}
			})
		case r.accept("node"), r.accept("graph"):
			r.attributes(func(string, string) {})
		default:
			r.statement(scope)
		}
	}
	r.depth--
}

// statement reads "name = value", nodes, or a chain such as "a, b -- {c d} -- e".
func (r *dotReader) statement(scope *subgraph) {
	var chain []*subgraph
	for more := true; more && r.fault == nil; more = r.accept("--") || r.accept("->") {
		if !r.isName {
			chain = append(chain, r.subgraph(scope))
			continue
		}
		list := &subgraph{}
		for more := true; more; more = r.accept(",") {
			name := r.name()
			if len(chain) == 0 && r.accept("=") {
				r.name()
				return
			}
			for r.accept(":") { // a port, and a point of the compass
				r.name()
			}
			list.members = append(list.members, r.mention(scope, name))
		}
		chain = append(chain, list)
	}
	var value attribute
	r.attributes(func(name, text string) {
		value.offer(r.valueRank(name), text)
		if len(chain) == 1 && chain[0].parent == nil && len(chain[0].members) == 1 && r.fault == nil {
			if v := chain[0].members[0]; name == "name" || name == "label" && r.labels[v] == "" && text != `\N` {
				r.named = r.named || name == "name"
				r.label(v, text)
			}
		}
	})
	value.offer(scope.usual.rank, scope.usual.value)
	for i := 1; i < len(chain) && r.fault == nil; i++ {
		tails, heads := chain[i-1].members, chain[i].members
		r.fail(r.checkSize(r.Number, 0, int64(r.count)+int64(len(tails))*int64(len(heads))))
		for j := 0; j < len(tails)*len(heads) && r.fault == nil; j++ {
			r.fail(r.addValued(tails[j/len(heads)], heads[j%len(heads)], []byte(value.value)))
		}
	}
}

// mention puts a vertex in a subgraph and in all around it.
func (r *dotReader) mention(scope *subgraph, name string) int32 {
	v, err := r.declare(cmp.Or(name, `""`), "")
	r.fail(err)
	for ; scope.parent != nil && !scope.holds[v]; scope = scope.parent {
		scope.holds[v], scope.members = true, append(scope.members, v)
	}
	return v
}

func (r *dotReader) subgraph(parent *subgraph) *subgraph {
	scope := &subgraph{parent: parent, holds: map[int32]bool{}, usual: parent.usual}
	if r.accept("subgraph") && r.isName {
		if parent.children == nil {
			parent.children = map[string]*subgraph{}
		}
		name := r.name()
		scope = cmp.Or(parent.children[name], scope)
		parent.children[name] = scope
	}
	r.body(scope)
	return scope
}

func (r *dotReader) attributes(use func(name, value string)) {
	for r.accept("[") {
		for r.fault == nil && !r.accept("]") {
			name := r.name()
			r.expect("=")
			use(name, r.name())
			_ = r.accept(",") || r.accept(";")
		}
	}
}

func writeDOT(w *bufio.Writer, in *Instance) error {
	quoted := make([]string, in.Graph.N())
	fmt.Fprintln(w, "graph {")
	for v := range quoted {
		name := in.Name(int32(v))
		// DOT has no escape for a backslash, so a lone one cannot come before a quote or a line's end.
		if lone := strings.ReplaceAll(name, `\\`, "") + `"`; !strings.Contains(lone, `\"`) && !strings.Contains(lone, "\\\n") {
			quoted[v] = `"` + strings.ReplaceAll(name, `"`, `\"`) + `"`
		} else if quoted[v] = "<" + name + ">"; strings.ContainsAny(name, "<>") {
			return fmt.Errorf("DOT cannot hold the name %q", name)
		}
		fmt.Fprintf(w, "\t%s;\n", quoted[v])
	}
	for e := range edgesAndLoops(in) {
		fmt.Fprintf(w, "\t%s -- %s;\n", quoted[e.U], quoted[e.V])
	}
	fmt.Fprintln(w, "}")
	return nil
}
