package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// An outcome is what a run of the command left.
type outcome struct {
	code           int
	stdout, stderr string
}

func graphsep(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	return graphsepUntil(t.Context(), stdin, args...)
}

func graphsepUntil(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := run(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// decoded returns the JSON object of a run that must have ended with the code.
func decoded[T any](t *testing.T, o outcome, code int) (object T) {
	t.Helper()
	require.Equal(t, code, o.code, o.stderr)
	require.NoError(t, json.Unmarshal([]byte(o.stdout), &object), o.stdout)
	return object
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestWrongUsageExitsWith2(t *testing.T) {
	for line, want := range map[string]string{
		"":                             "name one of",
		"otc":                          "Did you mean",
		"oct":                          "missing FILE",
		"oct - extra":                  `unexpected argument "extra"`,
		"oct - --nonsense":             "unknown flag",
		"oct - --algorithm impseps":    "use one of auto, csp,",
		"oct - --format xls":           "unknown format",
		"oct - --time-limit soon":      "use a duration",
		"oct - --time-limit -1s":       "use a duration",
		"oct - --threads -1":           "negative",
		"oct - -k -1":                  "negative",
		"mwc - --terminals @-":         "stdin",
		"verify":                       "name one of oct, mwc, balance, csp",
		"verify fvs a b":               `"fvs" is not one of`,
		"verify oct - -":               "stdin",
		"preprocess oct - -o - --json": "stdout",
		"convert - -o out.xyz":         `"xyz" is no target`,
		"draw oct - -o out.gif":        ".svg or .png",
		"completion csh":               "unknown command",
	} {
		o := graphsep(t, "", strings.Fields(line)...)
		assert.Equal(t, 2, o.code, line)
		assert.Contains(t, o.stderr, want, line)
		assert.Empty(t, o.stdout, line)
	}
}

func TestBadInputExitsWith1(t *testing.T) {
	for want, o := range map[string]outcome{
		"absent.txt":                     graphsep(t, "", "oct", filepath.Join(t.TempDir(), "absent.txt")),
		"stdin: line 2: vertex 7":        graphsep(t, "p edge 2 1\ne 1 7\n", "oct", "-", "--json"),
		`no vertex is named "Paris"`:     graphsep(t, roads, "mwc", "-", "--terminals", "Oslo,Paris"),
		`line 2: no vertex is named "x"`: graphsep(t, roads, "mwc", "-", "--terminals", "@"+tempFile(t, "t.txt", "Oslo\nx\n")),
		"line 2: the constraint is not":  graphsep(t, "domain 3\nrelation a b 0:0 0:1\n", "csp", "-"),
		"adjacent":                       graphsep(t, roads, "preprocess", "mwc", "-", "--terminals", "Oslo,Berlin"),
	} {
		assert.Equal(t, 1, o.code, want)
		assert.Contains(t, o.stderr, want)
		assert.Empty(t, o.stdout, want)
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"--help":                       "Exit codes",
		"help":                         "Solving:\n  oct",
		"help mwc":                     "--terminals a,b,c",
		"--version":                    "graphsep version ",
		"completion bash":              "__start_graphsep",
		"__complete mwc --algorithm i": "impseps",
		"__complete oct --format m":    "metis",
	} {
		o := graphsep(t, "", strings.Fields(line)...)
		assert.Zero(t, o.code, line)
		assert.Contains(t, o.stdout, want, line)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	var check func(cmd *cobra.Command)
	check = func(cmd *cobra.Command) {
		if !cmd.Hidden {
			assert.Contains(t, cmd.Example, cmd.CommandPath())
		}
		for _, child := range cmd.Commands() {
			check(child)
		}
	}
	check(rootCommand())
}
