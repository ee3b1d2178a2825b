package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/instances"
)

// errUnread reports that a limit or signal came before the input was read.
var errUnread = fmt.Errorf("%w, while reading the input", errInterrupted)

// inputFlags say how to read a graph.
type inputFlags struct {
	format    string
	terminals string
	dropLoops bool
}

// register declares the flags that make sense for the problems, "oct" or "mwc".
func (f *inputFlags) register(cmd *cobra.Command, problems ...string) {
	formats := asStrings(instances.Formats())
	cmd.Flags().StringVar(&f.format, "format", "", "the input's `format`, if it is not to be detected: "+strings.Join(formats, ", "))
	completeFlag(cmd, "format", formats)
	if slices.Contains(problems, "oct") {
		cmd.Flags().BoolVar(&f.dropLoops, "drop-loops", false, "ignore loops, which otherwise force their vertex into the solution")
	}
	if slices.Contains(problems, "mwc") {
		cmd.Flags().StringVar(&f.terminals, "terminals", "", "the terminals, in place of the file's: `a,b,c` or @FILE")
	}
}

// load reads the graph at path, or on stdin for "-", and prints the warnings that
// concern the problem: "oct", "mwc" or "". If ctx ends first, it returns errUnread.
func (f *inputFlags) load(ctx context.Context, cmd *cobra.Command, problem, path string) (*instances.Instance, error) {
	options := instances.ReadOptions{DropLoops: f.dropLoops}
	if f.format != "" && f.format != "auto" {
		var err error
		if options.Format, err = instances.ParseFormat(f.format); err != nil {
			return nil, usageError{err}
		}
	}
	if path == "-" && f.terminals == "@-" {
		return nil, usagef("the graph and the terminals cannot both come from stdin")
	}
	in, err := readInput(ctx, cmd, path, func(r io.Reader, name string, warn func(string)) (*instances.Instance, error) {
		options.Warn = warn
		return instances.Read(r, name, options)
	})
	if err != nil {
		return nil, err
	}
	if f.terminals != "" {
		if in.Terminals, err = f.readTerminals(ctx, cmd, in); err != nil {
			return nil, err
		}
	}
	warnOfOddities(cmd, problem, in)
	return in, nil
}

// warnOfOddities points out what makes the answer to a problem other than a user may expect.
func warnOfOddities(cmd *cobra.Command, problem string, in *instances.Instance) {
	switch loops := in.Graph.Loops(); {
	case problem == "oct" && len(loops) > 0:
		warnf(cmd, "a loop forces its vertex into the solution, unless you pass --drop-loops: %s", abridge(in, loops))
	case problem == "mwc" && len(in.Terminals) < 2:
		warnf(cmd, "with fewer than two terminals there is nothing to cut: name them with --terminals a,b,c")
	case problem == "mwc":
		if pair := adjacentTerminals(in); pair != nil {
			warnf(cmd, "two terminals are adjacent, so no cut separates them: %s", abridge(in, pair))
		}
	}
}

func checkOneStdin(paths []string) error {
	if len(paths) == 2 && paths[0] == "-" && paths[1] == "-" {
		return usagef("FILE and SOLUTION cannot both come from stdin")
	}
	return nil
}

func (f *inputFlags) readTerminals(ctx context.Context, cmd *cobra.Command, in *instances.Instance) ([]int32, error) {
	if path, ok := strings.CutPrefix(f.terminals, "@"); ok {
		return readVertices(ctx, cmd, in, path)
	}
	list := csv.NewReader(strings.NewReader(f.terminals))
	list.TrimLeadingSpace, list.LazyQuotes, list.FieldsPerRecord = true, true, -1
	lines, err := list.ReadAll()
	if err != nil {
		return nil, usagef("--terminals: %w", err)
	}
	var wanted []string
	seen := map[string]bool{"": true}
	for _, name := range slices.Concat(lines...) {
		if name = strings.TrimSpace(name); !seen[name] {
			seen[name], wanted = true, append(wanted, name)
		}
	}
	terminals, err := in.Vertices(wanted)
	if err != nil {
		return nil, fmt.Errorf("--terminals: %w", err)
	}
	return terminals, nil
}

// A vocabulary knows the vertices of a graph, or the variables of a constraint problem, by name.
type vocabulary interface {
	Name(v int32) string
	ReadSet(r io.Reader, name string, options instances.ReadOptions) ([]int32, error)
}

// readVertices reads a solution or a list of terminals.
func readVertices(ctx context.Context, cmd *cobra.Command, in vocabulary, path string) ([]int32, error) {
	return readInput(ctx, cmd, path, func(r io.Reader, name string, warn func(string)) ([]int32, error) {
		return in.ReadSet(r, name, instances.ReadOptions{Warn: warn})
	})
}

// readInput parses the file at path, or stdin for "-". It does so on another
// goroutine, since nothing can interrupt the opening or reading of a pipe.
func readInput[T any](ctx context.Context, cmd *cobra.Command, path string,
	parse func(r io.Reader, name string, warn func(string)) (T, error),
) (T, error) {
	var (
		parsed, none T
		warnings     []string
	)
	warn := func(message string) { warnings = append(warnings, message) }
	stdin, done := cmd.InOrStdin(), make(chan error, 1)
	go func() {
		var err error
		defer func() { done <- err }()
		if path == "-" {
			parsed, err = parse(stdin, "stdin", warn)
			return
		}
		file, err := os.Open(path)
		if err == nil {
			parsed, err = parse(file, path, warn)
			err = errors.Join(err, file.Close())
		}
	}()
	select {
	case <-ctx.Done():
		return none, errUnread
	case err := <-done:
		for _, message := range warnings {
			warnf(cmd, "%s", message)
		}
		return parsed, err
	}
}
