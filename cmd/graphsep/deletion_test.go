package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const allies = "from,to,sign\nAnn,Bob,+\nBob,Cy Young,friend\nCy Young,Ann,-1\n"

func TestSignsCostsAndEdgesAsText(t *testing.T) {
	costs := tempFile(t, "file.txt", "name,cost\nAnn,2.5\nCy Young,0.75\n")
	for _, c := range []struct{ input, args, want string }{
		{allies, "balance - --costs " + costs, "status: optimal\nsize: 1\ncost: 0.75\nsolution: \"Cy Young\"\ncamp 1: Ann Bob\ncamp 2:\n"},
		{allies, "balance - -k 0.7 --costs " + costs, "answer: no\nstatus: infeasible\nlower bound: 0.7"},
		{allies, "oct - --keep Bob --costs " + costs + " -k 0.75", "answer: yes\n"},
		{"a b -\nb c -\nc a -\nc d +\n", "balance - --keep a,b,c", "status: infeasible\nreason: a cycle with an odd number of negative edges survives\ncycle: b a c\n"},
		{"s a\na b\nb t\n", "mwc - --terminals s,t --keep a,b", "status: infeasible\nreason: a path between two terminals survives\npath: "},
		{"s a\na b\nb t\n", "mwc - --terminals s,t --keep a", "status: optimal\nsize: 1\nsolution: b\n"},
		{"domain 2\neither a 0 b 0\nassign a 1\nassign b 1\n", "csp - --keep a", "status: optimal\nsize: 1\nsolution: b\n"},
		{"a b 2\nb c 0.5\nc a 3\nc d -1\n", "oct - --delete edges --weighted", "status: optimal\nsize: 1\ncost: 0.5\ncut: 5\nedge: b c 0.5\n"},
		{"s t\ns t\ns a\na t\na t\n", "mwc - --delete edges --terminals s,t", "status: optimal\nsize: 3\nedge: s t\nedge: s t\nedge: s a\n"},
		{"1 2 0\n2 1 1\n2 1 1\n", "balance - --format parity --delete edges", "status: optimal\nsize: 1\nedge: 1 2 1\ncamp 1: 1\ncamp 2: 2\n"},
	} {
		o := graphsep(t, c.input, strings.Fields(c.args)...)
		assert.Equal(t, 0, o.code, o.stderr)
		assert.Equal(t, c.want, o.stdout[:min(len(o.stdout), len(c.want))], c.args)
	}
}

func TestBadCostsAndSignsNameTheirLine(t *testing.T) {
	for content, want := range map[string]string{
		"Ann 1\nBob -2\n": "line 2: the cost \"-2\" is negative", "Ann 1\nBob much\n": "line 2: \"much\" is not a number",
		"Ann 1\nBop 2\n": "line 2: no vertex is named \"Bop\": did you mean \"Bob\"?", "Ann 1\nAnn 2\n": "line 2: line 1 has given",
		"Ann 1\nBob\n": "line 2: expected a name and a cost", "Ann 1e30\n": "line 1: with 0 decimals", "Ann NaN\n": "line 1",
	} {
		o := graphsep(t, allies, "balance", "-", "--costs", tempFile(t, "file.txt", content))
		assert.Equal(t, 1, o.code)
		assert.Contains(t, o.stderr, "file.txt: "+want)
	}
	assert.Contains(t, graphsep(t, "a,b,1\nb,c,\n", "balance", "-").stderr, "stdin: line 2: the edge has no sign")
	assert.Contains(t, graphsep(t, "a b 1\nb c 0\n", "balance", "-").stderr, "--format parity")
	for _, args := range []string{"oct - --weighted", "oct - --delete edges --keep Ann", "oct - --keep Ann --algorithm csp", "convert - --keep Ann --to clique"} {
		assert.Equal(t, 2, graphsep(t, allies, strings.Fields(args)...).code, args)
	}
}

func TestVerifyAndDrawTakeWhatTheSolversPrint(t *testing.T) {
	file := tempFile(t, "file.txt", "a b 2\na b -3\nb c 1.5\nc a 1\nc d -1\nd a 2\nd d -1\n")
	for _, args := range []string{"balance", "balance --keep a", "balance --delete edges", "balance --delete edges --weighted",
		"oct --delete edges", "oct --delete edges --weighted", "mwc --delete edges --weighted --terminals a,b,d"} {
		command := append(strings.Fields(args), file)
		solved := decoded[struct{ Cost json.Number }](t, graphsep(t, "", append(command, "--json")...), 0)
		for _, form := range []string{"--json", "--json=false"} {
			printed := graphsep(t, "", append(command, form)...).stdout
			v := decoded[verdict](t, graphsep(t, printed, slices.Concat([]string{"verify"}, command, []string{"-", "--json"})...), 0)
			assert.Equal(t, solved.Cost, v.Cost, args)
			assert.Contains(t, graphsep(t, printed, slices.Concat([]string{"draw"}, command, []string{"-"})...).stdout, "deleted (", args)
		}
	}
}

func TestVerifyChoosesAmongParallelEdges(t *testing.T) {
	file := tempFile(t, "file.txt", "a b 1\na b -1\nb c 1\nc a -1\n")
	for solution, code := range map[string]int{"b a\n": 0, `[["a", "b"]]`: 0, "a b -1\n": 1, "b c\n": 1, "b c\nb c\n": 1} {
		assert.Equal(t, code, graphsep(t, solution, "verify", "balance", file, "-", "--delete", "edges").code, solution)
	}
	assert.Contains(t, graphsep(t, "a", "verify", "balance", file, "-", "--keep", "a").stdout, "it deletes the kept vertex a")
}

func TestConvertKeepsWeightsAndCosts(t *testing.T) {
	assert.Equal(t, "source,target,weight\na,b,1.5\nb,c,-2\n", graphsep(t, "a b 1.5\nc b -2\n", "convert", "-", "--weighted", "--to", "csv").stdout)
	assert.Contains(t, graphsep(t, allies, "convert", "-", "--to", "balance-lp", "--costs", tempFile(t, "file.txt", "Bob 7"), "--keep", "Ann").stdout, "7 x2 + 1 x3\nSubject To\n + x1 = 0\n")
	assert.Contains(t, graphsep(t, allies, "convert", "-", "--to", "lp", "--delete", "edges").stdout, "the Nth edge")
}

func TestAFileWithoutCostsIsWarnedOf(t *testing.T) {
	o := graphsep(t, allies, "balance", "-", "--costs", tempFile(t, "file.txt", "name,cost\n"))
	assert.Equal(t, 0, o.code)
	assert.Contains(t, o.stderr, "the file holds no cost")
}
