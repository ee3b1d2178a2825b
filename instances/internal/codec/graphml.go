package codec

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strings"
)

func writeGraphML(w *bufio.Writer, in *Instance) error {
	ids := make([]string, in.Graph.N())
	fmt.Fprint(w, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n", `<graph edgedefault="undirected">`, "\n")
	for v := range ids {
		name := in.Name(int32(v))
		if name == "" || strings.ContainsFunc(name, notInXML) {
			return fmt.Errorf("GraphML cannot hold the name %q", name)
		}
		var id strings.Builder
		xml.Escape(&id, []byte(name))
		ids[v] = id.String()
		fmt.Fprintf(w, "<node id=\"%s\"/>\n", ids[v])
	}
	for e := range edgesAndLoops(in) {
		fmt.Fprintf(w, "<edge source=\"%s\" target=\"%s\"/>\n", ids[e.U], ids[e.V])
	}
	fmt.Fprint(w, "</graph>\n</graphml>\n")
	return nil
}

func notInXML(r rune) bool {
	return (r < ' ' && r != '\t' && r != '\n' && r != '\r') || r == 0xfffe || r == 0xffff
}
