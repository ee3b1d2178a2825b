package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/veripb"
	"github.com/graphsep/graphsep/internal/veripb/veripbtest"
	"github.com/graphsep/graphsep/runs"
)

const (
	triangle       = "a b\nb c\nc a\n"
	signedTriangle = "a b 1.5\nb c 2\nc a -0.25\n"
	star           = "hub a\nhub b\nhub c\n"
)

// proofCases are an input, the command that solves it, the target of its model, and the two bounds of its proof.
var proofCases = []struct {
	input, command, target string
	bounds                 veripb.Bounds
	says                   string
}{
	{triangle, "oct", "oct-opb", veripb.Bounds{Lower: 1, Upper: 1}, "the optimum is 1."},
	{"p edge 0 0\n", "oct", "oct-opb", veripb.Bounds{}, "the optimum is 0."},
	{"domain 2\n", "csp", "csp-opb", veripb.Bounds{}, "the optimum is 0."},
	{"p edge 2 0\n", "mwc --terminals 1,2 --delete edges", "mwc-opb", veripb.Bounds{}, "the optimum is 0."},
	{triangle, "oct --keep a,b", "opb", veripb.Bounds{Lower: 1, Upper: 1}, "the optimum is 1."},
	{triangle, "oct --keep a,b,c", "oct-opb", veripb.Bounds{Lower: -1, Upper: -1}, "there is no solution"},
	{triangle, "oct --delete edges", "oct-opb", veripb.Bounds{Lower: 1, Upper: 1}, "the optimum is 1."},
	{signedTriangle, "balance", "balance-opb", veripb.Bounds{Lower: 1, Upper: 1}, "the optimum is 1."},
	{signedTriangle, "balance --delete edges --weighted", "balance-edges-opb", veripb.Bounds{Lower: 25, Upper: 25}, "units of 0.01"},
	{star, "mwc --terminals c,a,b", "opb", veripb.Bounds{Lower: 1, Upper: 1}, "the optimum is 1."},
	{star, "mwc --terminals a,hub", "mwc-opb", veripb.Bounds{Lower: -1, Upper: -1}, "there is no solution"},
	{star, "mwc --terminals a", "mwc-opb", veripb.Bounds{}, "the optimum is 0."},
	{star, "mwc --terminals a,b,c --delete edges", "mwc-opb", veripb.Bounds{Lower: 2, Upper: 2}, "the optimum is 2."},
	{"domain 3\nequal a b\nassign a 0\nassign b 1\n", "csp", "csp-opb", veripb.Bounds{Lower: 1, Upper: 1}, "the optimum is 1."},
}

func fileText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func TestTheModelOfAProofIsThatOfConvert(t *testing.T) {
	for _, c := range proofCases {
		stem, words := filepath.Join(t.TempDir(), "p"), strings.Fields(c.command)
		o := graphsep(t, c.input, append(words, "-", "--proof", stem)...)
		require.Equal(t, 0, o.code, o.stderr)
		assert.Contains(t, o.stderr, c.says, c.command)
		assert.Contains(t, o.stderr, "veripb "+shellWord(stem+".opb")+" "+shellWord(stem+".pbp"))
		assert.Equal(t, graphsep(t, c.input, append(words, "-")...).stdout, o.stdout, c.command)

		converted := graphsep(t, c.input, slices.Concat([]string{"convert", "-", "--to", c.target}, words[1:])...)
		require.Equal(t, 0, converted.code, converted.stderr)
		assert.Equal(t, converted.stdout, fileText(t, stem+".opb"), c.command)
	}
}

type provedAnswer struct {
	Answer string
	Proof  proofAnswer
}

func TestVeriPBConfirmsEachKindOfAnswer(t *testing.T) {
	veripbtest.Need(t)
	check := func(input, command string, code int) (veripb.Bounds, provedAnswer) {
		stem := filepath.Join(t.TempDir(), "p")
		a := decoded[provedAnswer](t, graphsep(t, input, append(strings.Fields(command), "-", "--json", "--proof", stem)...), code)
		bounds, err := veripbtest.Check(t.Context(), stem)
		require.NoError(t, err, command)
		require.Equal(t, code == 0, a.Proof.Complete)
		return bounds, a
	}
	for _, c := range proofCases {
		bounds, _ := check(c.input, c.command, 0)
		assert.Equal(t, c.bounds, bounds, c.command)
	}
	bounds, a := check(triangle+"x y\ny z\nz x\n", "oct -k 1", 0)
	assert.Equal(t, "no", a.Answer)
	assert.Equal(t, 2, bounds.Lower)
	bounds, a = check(triangle, "oct -k 2 --algorithm csp-lb2", 0)
	assert.Equal(t, "yes", a.Answer)
	assert.LessOrEqual(t, bounds.Upper, 2)

	hard := graphsep(t, "", "generate", "random", "-n", "2000", "-m", "9000").stdout
	bounds, a = check(hard, "oct --time-limit 1s", 3)
	assert.Equal(t, a.Proof.LowerBound.String(), strconv.Itoa(bounds.Lower))
	assert.Less(t, bounds.Lower, bounds.Upper)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestASignalLeavesAWholeProofOfABound(t *testing.T) {
	hard, stem := graphsep(t, "", "generate", "random", "-n", "2000", "-m", "9000").stdout, filepath.Join(t.TempDir(), "p")
	ctx, signal := context.WithCancel(t.Context())
	defer time.AfterFunc(time.Second, signal).Stop()
	o := graphsepUntil(ctx, hard, "oct", "-", "--proof", stem)
	require.Equal(t, 3, o.code, o.stderr)
	assert.Contains(t, o.stderr, "cut short, but valid")
	assert.True(t, strings.HasSuffix(fileText(t, stem+".pbp"), "end pseudo-Boolean proof ;\n"))
	veripbtest.Need(t)
	bounds, err := veripbtest.Check(t.Context(), stem)
	require.NoError(t, err)
	assert.Positive(t, bounds.Lower)
}

func TestAFullDiskLeavesNoFile(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	for _, name := range []string{"p.opb", "p.pbp"} {
		folder := t.TempDir()
		require.NoError(t, os.Symlink("/dev/full", filepath.Join(folder, name)))
		o := graphsep(t, triangle, "oct", "-", "--proof", filepath.Join(folder, "p"))
		assert.Equal(t, 1, o.code)
		assert.Contains(t, o.stderr, name+": no space left")
		assert.Empty(t, o.stdout)
		assert.Len(t, must(os.ReadDir(folder)), 1)
	}
	assert.Equal(t, 2, graphsep(t, triangle, "oct", "-", "--proof", "").code)
	input := tempFile(t, "in.opb", triangle)
	assert.Equal(t, 2, graphsep(t, "", "oct", input, "--proof", strings.TrimSuffix(input, ".opb")).code)
	assert.Equal(t, triangle, fileText(t, input))
	assert.Equal(t, 1, graphsep(t, triangle, "oct", "-", "--proof", filepath.Join(t.TempDir(), "missing", "p")).code)
}

func TestThePageOnProofsShowsTheModelThatIsWritten(t *testing.T) {
	page := strings.ReplaceAll(fileText(t, "../../docs/proofs.md"), "\r\n", "\n")
	assert.Contains(t, page, "--to oct-opb --keep b\n"+graphsep(t, "a b\n", "convert", "-", "--to", "oct-opb", "--keep", "b").stdout+"```")
}

func TestShellWordQuotesWhatAShellWouldRead(t *testing.T) {
	for path, want := range map[string]string{"out/é.opb": "out/é.opb", "-x.opb": "./-x.opb", "Ann's $5.opb": `'Ann'\''s $5.opb'`} {
		assert.Equal(t, want, shellWord(path))
	}
}

// certify runs the command of that name in a process of its own.
func certify(t *testing.T, executable string, args ...string) outcome {
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), executable, append([]string{"certify"}, args...)...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	_ = cmd.Run() // The exit code tells.
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func TestCertifyLogsTheVerdictsAndResumes(t *testing.T) {
	veripbtest.Need(t)
	withoutDataSets(t)
	out, executable := t.TempDir(), built(t)
	args := []string{"--instance", "maxcut_k[23]", "--out", out, "--keep", filepath.Join(out, "proofs")}
	o := certify(t, executable, args...)
	require.Equal(t, 0, o.code, o.stderr)
	assert.Contains(t, o.stdout, "2 solved")
	campaign := must(runs.ReadCampaign(runs.Folder(out, "certify")))
	require.Len(t, campaign.Records, 2)
	for _, r := range campaign.Records {
		assert.Equal(t, runs.Solved, r.Proof.Verdict)
		assert.Equal(t, [2]int{*r.Instance.Optimum, *r.Instance.Optimum}, [2]int{r.Proof.Lower, r.Proof.Upper})
		assert.Equal(t, must(os.Stat(filepath.Join(out, "proofs", r.Instance.Name+".pbp"))).Size(), r.Proof.ProofBytes)
		assert.Positive(t, r.Proof.WriteSeconds)
		assert.Positive(t, r.Proof.Check.WallSeconds)
	}
	assert.Len(t, must(os.ReadDir(filepath.Join(out, "proofs"))), 4)
	assert.Contains(t, certify(t, executable, args...).stderr, "2 done, 0 to do")
}

func TestCertifyTakesNoCheckerAtItsWord(t *testing.T) {
	if _, err := os.Stat("/bin/sh"); err != nil {
		t.Skip(err)
	}
	withoutDataSets(t)
	executable := built(t)
	for script, want := range map[string]runs.Outcome{
		`echo 's VERIFIED BOUNDS 27 <= obj <= 27'; echo 'Warning: The proof used unchecked assumptions.'`: runs.Failed,
		`echo 's VERIFIED BOUNDS 27 <= obj <= 27'; exit 1`:                                                runs.Failed,
		`echo 's VERIFIED BOUNDS 1 <= obj <= 27'`:                                                         runs.Timeout,
		`while :; do :; done`: runs.Timeout,
	} {
		out := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(out, "veripb"), []byte("#!/bin/sh\n"+script+"\n"), 0o755))
		t.Setenv("PATH", out+string(os.PathListSeparator)+"/bin")
		o := certify(t, executable, "--instance", "maxcut_k2", "--out", out, "--check-limit", "2s")
		assert.Equal(t, want == runs.Failed, o.code == 1, o.stderr)
		assert.Equal(t, want, must(runs.ReadCampaign(runs.Folder(out, "certify"))).Records[0].Outcome, script)
	}
	t.Setenv("PATH", t.TempDir())
	o := certify(t, executable, "--out", t.TempDir())
	assert.Equal(t, 1, o.code)
	assert.Contains(t, o.stderr, "cargo install veripb")
}
