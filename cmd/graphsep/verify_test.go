package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestVerifyReadsWhatSolversPrint(t *testing.T) {
	path := tempFile(t, "bow.csv", bowTie)
	for _, solution := range []string{
		graphsep(t, "", "oct", path, "--sides").stdout, graphsep(t, "", "oct", path, "--json", "-k", "1").stdout, "the hub\n",
	} {
		assert.Equal(t, outcome{stdout: "valid: yes\nsize: 1\n"}, graphsep(t, solution, "verify", "oct", path, "-"))
	}
}

func TestVerifyShowsWhatSurvives(t *testing.T) {
	cycle := decoded[verdict](t, graphsep(t, "a", "verify", "oct", tempFile(t, "bow.csv", bowTie), "-", "--json"), 1)
	assert.False(t, cycle.Valid)
	assert.ElementsMatch(t, []string{"d", "e", "the hub"}, cycle.Cycle)

	cut := []string{"verify", "mwc", tempFile(t, "roads.csv", roads), "-", "--terminals", "Oslo,Riga"}
	for want, o := range map[string]outcome{
		"path: Riga Berlin Oslo\n":     graphsep(t, "Warsaw", cut...),
		"it deletes the terminal Oslo": graphsep(t, "Oslo", cut...),
		"no value of":                  graphsep(t, "Ann", "verify", "csp", "testdata/signed.csp", "-"),
	} {
		assert.Equal(t, 1, o.code)
		assert.Contains(t, o.stdout, want)
	}
}
