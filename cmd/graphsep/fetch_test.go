package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/instances/catalogue"
)

func TestFetchSaysWhatIsLacking(t *testing.T) {
	withoutDataSets(t)
	o := graphsep(t, "", "fetch", "gka", "aa10", "maxcut")
	assert.Equal(t, 1, o.code)
	assert.Contains(t, o.stderr, "could not get 36 files of gka, wernicke")
	assert.Contains(t, o.stderr, "GRAPHSEP_MIRROR")
	assert.Zero(t, graphsep(t, "", "fetch", "maxcut").code, "a generated suite needs no file")
	assert.Equal(t, 2, graphsep(t, "", "fetch", "nothing").code)
}

func TestFetchFromAServer(t *testing.T) {
	mirror := os.Getenv("GRAPHSEP_MIRROR")
	if !(&catalogue.Store{Mirror: mirror}).Has(catalogue.Files()[0]) {
		t.Skip("GRAPHSEP_MIRROR does not name a folder with the data sets")
	}
	server := httptest.NewServer(http.FileServer(http.Dir(mirror)))
	defer server.Close()
	t.Setenv("GRAPHSEP_CACHE", t.TempDir())
	t.Setenv("GRAPHSEP_MIRROR", server.URL)
	o := graphsep(t, "", "fetch", "aa10", "--paths")
	require.Zero(t, o.code, o.stderr)
	assert.Contains(t, graphsep(t, "", "oct", strings.TrimSpace(o.stdout), "--json").stdout, `"size":6`)
}
