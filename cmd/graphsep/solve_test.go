package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
)

const (
	// bowTie is two triangles that share a vertex.
	bowTie = "a,b\nb,the hub\nthe hub,a\nd,e\ne,the hub\nthe hub,d\n"
	roads  = "from,to\nOslo,Berlin\nRiga,Warsaw\nWarsaw,Berlin\nRiga,Berlin\nRome,Berlin\n"
)

func TestSolversPrintExactlyTheirFields(t *testing.T) {
	fields := decoded[map[string]json.RawMessage](t, graphsep(t, "", "oct", "-", "--json"), 0)
	assert.Equal(t, []string{"cost", "lower_bound", "nodes", "seconds", "size", "solution", "status"}, slices.Sorted(maps.Keys(fields)))
	assert.Equal(t, "[]", string(fields["solution"]))
}

func TestEveryAlgorithmAnswersInTheInputsNames(t *testing.T) {
	for _, c := range []struct {
		problem string
		args    []string
		want    string
	}{
		{"oct", []string{tempFile(t, "bow.csv", bowTie)}, "the hub"},
		{"mwc", []string{tempFile(t, "roads.csv", roads), "--terminals", "Oslo, Rome,Riga,Oslo"}, "Berlin"},
		{"mwc", []string{tempFile(t, "path", "p edge 3 2\ne 0 1\ne 1 2\nt 0\nt 2\n"), "--components"}, "1"},
		{"csp", []string{"testdata/labels.csp"}, "west"},
		{"csp", []string{"testdata/signed.csp"}, "Cy"},
	} {
		p, err := problem.Find(c.problem)
		require.NoError(t, err)
		for _, algorithm := range p.Algorithms {
			args := append([]string{c.problem, "--json", "--algorithm", string(algorithm.Name)}, c.args...)
			a := decoded[answer](t, graphsep(t, "", args...), 0)
			assert.Equal(t, []string{c.want}, a.Solution, args)
			if algorithm.Name != algorithms.Approx {
				assert.Equal(t, algorithms.Optimal, a.Status, args)
				assert.Equal(t, json.Number("1"), a.LowerBound, args)
			}
		}
	}
}

func TestTextAnswersWithCertificates(t *testing.T) {
	assert.Equal(t, outcome{stdout: "status: optimal\nsize: 1\nsolution: \"the hub\"\nside 1: a d\nside 2: b e\n"},
		graphsep(t, bowTie, "oct", "-", "--sides"))
	assert.Equal(t, outcome{stdout: "status: optimal\nsize: 1\nsolution: Berlin\npart of Rome: Rome\npart of Riga: Riga Warsaw\n"},
		graphsep(t, roads, "mwc", "-", "--parts", "--terminals", "@"+tempFile(t, "t.txt", "Rome\nRiga\n")))
}

func TestTheManualsCSPExamplesAreTheTestedOnes(t *testing.T) {
	manual, err := os.ReadFile("../../docs/csp.md")
	require.NoError(t, err)
	for _, name := range []string{"labels", "signed", "twosat"} {
		example, err := os.ReadFile("testdata/" + name + ".csp")
		require.NoError(t, err)
		assert.Contains(t, string(manual), string(example))
		o := graphsep(t, string(example), "csp", "-", "--values")
		assert.Contains(t, o.stdout, "status: optimal\nsize: 1\n")
		assert.Contains(t, string(manual), o.stdout)
	}
}

func TestBudgetAnswersYesOrNo(t *testing.T) {
	no := decoded[answer](t, graphsep(t, bowTie, "oct", "-", "-k", "0", "--json"), 0)
	assert.Equal(t, "no", no.Answer)
	assert.Equal(t, algorithms.Infeasible, no.Status)
	assert.Nil(t, no.Size)
	yes := decoded[answer](t, graphsep(t, bowTie, "oct", "-", "-k", "1", "--json"), 0)
	assert.Equal(t, "yes", yes.Answer)
	assert.Equal(t, []string{"the hub"}, yes.Solution)
}

func TestLoopsAndAdjacentTerminalsAreExplained(t *testing.T) {
	forced := graphsep(t, "a a\na b\n", "oct", "-")
	assert.Contains(t, forced.stdout, "solution: a\n")
	assert.Contains(t, forced.stderr, "--drop-loops")
	assert.Contains(t, graphsep(t, "a a\na b\n", "oct", "-", "--drop-loops").stdout, "size: 0\n")

	adjacent := graphsep(t, roads, "mwc", "-", "--terminals", "Riga,Warsaw", "--json")
	assert.Equal(t, algorithms.Infeasible, decoded[answer](t, adjacent, 0).Status)
	assert.Contains(t, adjacent.stderr, "Riga, Warsaw")
}

// hardGraph is far beyond any exact solver for Odd Cycle Transversal.
func hardGraph() string {
	random := rand.New(rand.NewPCG(1, 1))
	var edges strings.Builder
	for range 4000 {
		fmt.Fprintf(&edges, "a%d b%d\na%[1]d a%d\n", random.IntN(400), random.IntN(400), 400+random.IntN(400))
		fmt.Fprintf(&edges, "b%d a%d\n", random.IntN(400), 400+random.IntN(400))
	}
	return edges.String()
}

func TestALimitOrSignalPrintsTheBestSoFar(t *testing.T) {
	path := tempFile(t, "hard.txt", hardGraph())
	signalled, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	for _, o := range []outcome{
		graphsepUntil(signalled, "", "oct", path, "--json", "--threads", "1"),
		graphsep(t, "", "oct", path, "--json", "--threads", "1", "--time-limit", "1"),
	} {
		a := decoded[answer](t, o, 3)
		require.Equal(t, algorithms.Feasible, a.Status)
		lower, err := strconv.Atoi(a.LowerBound.String())
		require.NoError(t, err)
		assert.Less(t, lower, *a.Size)
		assert.Zero(t, graphsep(t, o.stdout, "verify", "oct", path, "-").code)
	}
}

func TestTheTimeLimitCoversReading(t *testing.T) {
	silent, writer := io.Pipe()
	t.Cleanup(func() { assert.NoError(t, writer.Close()) })
	var stdout, stderr strings.Builder
	code := run(t.Context(), []string{"oct", "-", "--json", "--time-limit", "10ms"}, silent, &stdout, &stderr)
	assert.Equal(t, algorithms.Unknown, decoded[answer](t, outcome{code, stdout.String(), stderr.String()}, 3).Status)
	assert.Contains(t, stderr.String(), "while reading")
}

func TestBoundsCloseOnOneLineThatIsWiped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		var written atomic.Int64
		progress, stop := showBounds(&screen, strconv.Itoa, &written)
		time.Sleep(300 * time.Millisecond)
		progress(algorithms.Bounds{Lower: 3, Upper: 9})
		time.Sleep(time.Second)
		_, err := meter{io.Discard, &written}.Write(make([]byte, 1_500_000))
		require.NoError(t, err)
		time.Sleep(300 * time.Millisecond)
		stop()
		assert.Regexp(t, `^\r0s  0 <= optimum\r.*\r1s  3 <= optimum <= 9 [^\r]*\rproof, 1\.5 MB: 1s  3 <= [^\r]*\r +\r$`, screen.String())
	})
}
