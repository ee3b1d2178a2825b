package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The files in testdata/release were written from the released commit. Never change them.

func releaseLines(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "release", name))
	require.NoError(t, err)
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n")
}

func listFlags(cmd *cobra.Command) (lines []string) {
	lines = append(lines, cmd.CommandPath())
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s -%s %s %q", cmd.CommandPath(), f.Name, f.Shorthand, f.Value.Type(), f.DefValue))
	})
	for _, child := range cmd.Commands() {
		lines = append(lines, listFlags(child)...)
	}
	return lines
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	now := listFlags(rootCommand())
	for _, line := range releaseLines(t, "flags.txt") {
		assert.True(t, slices.Contains(now, line), line)
	}
}

func TestReleasedMageTargetsKeepTheirFlags(t *testing.T) {
	source, err := os.ReadFile("../../magefile.go")
	require.NoError(t, err)
	for _, line := range releaseLines(t, "targets.txt") {
		words := strings.Fields(line)
		match := regexp.MustCompile(`func ` + words[0] + `\((.*?)\) error`).FindSubmatch(source)
		require.NotNil(t, match, line)
		assert.Subset(t, strings.Fields(strings.ReplaceAll(string(match[1]), ",", "")), words[1:], line)
	}
}

// Each line is a command, its input and its JSON, between tabs. Every solution is the only optimum.
func TestReleasedJSONFieldsKeepTheirValues(t *testing.T) {
	for _, line := range releaseLines(t, "json.tsv") {
		fields := strings.Split(line, "\t")
		args := strings.Fields(fields[0])
		if i := slices.IndexFunc(args, func(arg string) bool { return arg[0] == '=' }); i >= 0 {
			args[i] = tempFile(t, "solution", args[i][1:])
		}
		var then, now map[string]json.RawMessage
		require.NoError(t, json.Unmarshal([]byte(fields[2]), &then))
		require.NoError(t, json.Unmarshal([]byte(graphsep(t, strings.ReplaceAll(fields[1], ";", "\n"), args...).stdout), &now), line)
		for name, value := range then {
			if assert.Contains(t, now, name, line) && name != "seconds" && name != "nodes" {
				assert.JSONEq(t, string(value), string(now[name]), "%s: %s", fields[0], name)
			}
		}
	}
}
