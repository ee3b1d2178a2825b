package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPreprocessWritesAnEquivalentInstance(t *testing.T) {
	// A triangle between three terminals has a relaxation of 1.5, and hub must go.
	const input = "A a\nB b\nC c\na b\nb c\nc a\nA hub\nB hub\nC hub\nA leaf\n"
	reduced := filepath.Join(t.TempDir(), "reduced.dimacs")
	report := decoded[preprocessReport](t, graphsep(t, input, "preprocess", "mwc", "-", "--terminals", "A,B,C", "--json", "-o", reduced), 0)
	assert.Equal(t, preprocessReport{
		LP: 2.5, LB1: 3, LB2: 3, Deleted: []string{"hub"}, Undeletable: []string{"leaf"}, Vertices: 6, Edges: 6, Complete: true,
	}, report)
	assert.Contains(t, graphsep(t, "", "mwc", reduced).stdout, "status: optimal\nsize: 2\n")
}

func TestPreprocessCountsForcedDeletions(t *testing.T) {
	o := graphsep(t, "a a\na b\n", "preprocess", "oct", "-")
	assert.Equal(t, "lp: 1.0\nlb1: 1\nlb2: 1\ndeleted: a\nundeletable: b\nreduced: 0 vertices, 0 edges\n", o.stdout)
}
