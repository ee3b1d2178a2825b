package peers

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs/internal/program"
)

func configure(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "peers.toml")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}

func TestFind(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	config := configure(t, "[momc]\ncommand = ['./momc.exe', '-x']\n")
	path := filepath.Join(filepath.Dir(config), "momc.exe")
	build := func(content string) string {
		require.NoError(t, os.WriteFile(path, []byte(content), 0o777))
		present, absent, err := Find(config, nil)
		require.NoError(t, err)
		require.Len(t, present, 1)
		assert.Equal(t, []string{path, "-x"}, present[0].command)
		assert.Len(t, absent, 4)
		programs, err := program.OfPeer("momc", present[0].command, problem.All()[0])
		require.NoError(t, err)
		return programs[0].Build
	}
	first := build("one")
	assert.NotEqual(t, first, build("another"))
	assert.Equal(t, first, build("one"))

	_, _, err := Find(config, []string{"cbc"})
	require.ErrorContains(t, err, "cbc is absent")
	_, _, err = Find(config, []string{"gurobi"})
	assert.ErrorContains(t, err, `no peer is called "gurobi"`)
}

func TestBadConfiguration(t *testing.T) {
	for content, want := range map[string]string{
		"[momc]\ncommand = [":          "peers.toml: line 2",
		"[momc]\ncommand = 'momc'":     "peers.toml: line 2",
		"[momc]\n\nprogram = ['momc']": "peers.toml: line 3",
		"[momc]\ncommand = []":         "momc has no command",
		"[mmoc]\ncommand = ['a']":      `no peer is called "mmoc"`,
		"[momc]\ncommand = ['./gone']": "peers.toml: momc: ",
	} {
		_, _, err := Find(configure(t, content), nil)
		assert.ErrorContains(t, err, want, content)
	}
}
