package instances

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/csp"
)

const everyStatement = `# each statement fixes the next variable
DOMAIN red green blue
variables spare
assign a red
equal a b
permutation b c green blue red   # c is green
either c red "d 1" blue
relation "d 1" e blue:red red:green
either f blue f blue
`

func TestEachStatementMeansWhatItSays(t *testing.T) {
	c, err := ReadCSP(strings.NewReader(everyStatement), "f", ReadOptions{})
	require.NoError(t, err)
	values, err := csp.Verify(c.Instance, nil)
	require.NoError(t, err)
	got := map[string]string{}
	for v, x := range values[1:] {
		got[c.Name(int32(v+1))] = c.ValueName(x)
	}
	assert.Equal(t, map[string]string{"a": "red", "b": "red", "c": "green", "d 1": "blue", "e": "red", "f": "blue"}, got)
}

func TestCSPFaultsNameTheirLine(t *testing.T) {
	for content, want := range map[string]string{
		"":                                    `found no line "domain`,
		"equal a b":                           `line 1: expected "domain`,
		"domain 0":                            "line 1: a domain has from 1",
		"domain a a":                          "stands twice",
		"domain 2\ndomain 2":                  "line 2: a second domain",
		"domain 3\n\nunequal a b":             "line 3: unequal needs a domain of 2",
		"domain 3\nrelation a b 0:0 0:1":      "line 2: the constraint is not 0/1/all",
		"domain x y z\npermutation a b x x y": "line 2: not a permutation",
		"domain 2\nassign a 2":                `line 2: "2" is not a value`,
		"domain x y\nassign a 0":              `line 2: "0" is not a value`,
		"domain 2\nequal a":                   `line 2: expected "equal X Y"`,
		"domain 2\nequal a a":                 "line 2: a constraint needs two different variables",
		"domain 2\nless a b":                  `line 2: "less" is none of`,
	} {
		_, err := ReadCSP(strings.NewReader(content), "f", ReadOptions{})
		assert.ErrorContains(t, err, want, content)
	}
}

func FuzzCSP(f *testing.F) {
	f.Add([]byte(everyStatement))
	f.Add([]byte("domain 2\nunequal a b\nunequal b c\nunequal c a\nrelation a d 0:0 0:1\n"))
	f.Fuzz(func(t *testing.T, content []byte) {
		c, err := ReadCSP(bytes.NewReader(content), "f", ReadOptions{Limits: fuzzLimits()})
		if err != nil {
			require.ErrorAs(t, err, new(*ParseError))
			return
		}
		_, err = csp.Solve(t.Context(), c.Instance, algorithms.Options{Budget: new(1)})
		require.NoError(t, err)
	})
}
