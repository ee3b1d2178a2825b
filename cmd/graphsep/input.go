package main

import (
	"cmp"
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
	"github.com/graphsep/graphsep/internal/problem"
)

// errUnread reports that a limit or signal came before the input was read.
var errUnread = fmt.Errorf("%w, while reading the input", errInterrupted)

// inputFlags say how to read an instance.
type inputFlags struct {
	problem   *problem.Problem
	format    string
	terminals string
	options   instances.ReadOptions
	report    instances.Report
	deletion
}

// registerInput declares the flags that make sense for a problem, or for nil those of a plain graph.
func registerInput(cmd *cobra.Command, p *problem.Problem) *inputFlags {
	f := &inputFlags{problem: cmp.Or(p, new(problem.Problem))}
	if f.problem.Constraints {
		choiceFlag(cmd, new("csp"), "format", "the input's format", "csp")
		return f
	}
	formats := asStrings(instances.InputFormats())
	cmd.Flags().StringVar(&f.format, "format", "", "the input's `format`, if it is not to be detected: "+strings.Join(formats, ", "))
	completeFlag(cmd, "format", formats)
	cmd.Flags().StringSliceVar(&f.options.Columns, "columns", nil, "the columns `A,B[,C]` of an edge's ends and its weight or sign, by heading or by number from 1")
	cmd.Flags().StringVar(&f.options.Part, "part", "", "the `name` of the sheet in a workbook, or of the file in an archive")
	cmd.Flags().BoolVar(&f.options.IDs, "ids", false, "name vertices by their ids, even where the file has names for them")
	cmd.Flags().BoolVar(&f.options.AllowShort, "allow-short", false, "go on if the file holds less than its header declares")
	if f.problem.Loops {
		cmd.Flags().BoolVar(&f.options.DropLoops, "drop-loops", false, "ignore loops, which otherwise force their vertex into the solution")
	}
	if f.problem.Terminals {
		cmd.Flags().StringVar(&f.terminals, "terminals", "", "the terminals, in place of the file's: `a,b,c` or @FILE")
	}
	return f
}

// load reads the instance at path, or on stdin for "-", and prints the warnings that
// concern the problem. If ctx ends first, it returns errUnread.
func (f *inputFlags) load(ctx context.Context, cmd *cobra.Command, path string) (*instances.Instance, error) {
	options := f.options
	options.Report = &f.report
	if f.format != "" && f.format != "auto" {
		var err error
		if options.Format, err = instances.ParseFormat(f.format); err != nil {
			return nil, usageError{err}
		}
	}
	if err := checkOneStdin(path, f.terminals, f.costs, f.keep); err != nil {
		return nil, err
	}
	if f.weighted {
		options.Values = instances.Weights
	}
	in, err := readInput(ctx, cmd, path, func(r io.Reader, name string, warn func(string)) (*instances.Instance, error) {
		options.Warn = warn
		return f.problem.Read(r, name, options)
	})
	if err != nil {
		return nil, err
	}
	if f.terminals != "" {
		if in.Terminals, err = readList(ctx, cmd, in, "--terminals", f.terminals); err != nil {
			return nil, err
		}
	}
	if err := f.price(ctx, cmd, in); err != nil {
		return nil, err
	}
	warnOfOddity(cmd, f.problem, in)
	return in, nil
}

func warnOfOddity(cmd *cobra.Command, p *problem.Problem, in *instances.Instance) {
	if p.Oddity != nil {
		if oddity := p.Oddity(in); oddity != "" {
			warnf(cmd, "%s", oddity)
		}
	}
}

func checkOneStdin(paths ...string) error {
	if len(slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path != "-" && path != "@-" })) > 1 {
		return usagef("two inputs cannot both come from stdin")
	}
	return nil
}

// readList reads the value of a flag that names vertices: a,b,c or @FILE.
func readList(ctx context.Context, cmd *cobra.Command, in *instances.Instance, flag, value string) ([]int32, error) {
	if path, ok := strings.CutPrefix(value, "@"); ok {
		return readInput(ctx, cmd, path, func(r io.Reader, name string, warn func(string)) ([]int32, error) {
			return in.ReadSet(r, name, instances.ReadOptions{Warn: warn})
		})
	}
	list := csv.NewReader(strings.NewReader(value))
	list.TrimLeadingSpace, list.LazyQuotes, list.FieldsPerRecord = true, true, -1
	lines, err := list.ReadAll()
	if err != nil {
		return nil, usagef("%s: %w", flag, err)
	}
	var wanted []string
	seen := map[string]bool{"": true}
	for _, name := range slices.Concat(lines...) {
		if name = strings.TrimSpace(name); !seen[name] {
			seen[name], wanted = true, append(wanted, name)
		}
	}
	vertices, err := in.Vertices(wanted)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	return vertices, nil
}

// readSolution reads a set of vertices or edges.
func (f *inputFlags) readSolution(ctx context.Context, cmd *cobra.Command, in *instances.Instance, path string) ([]int32, error) {
	return readInput(ctx, cmd, path, func(r io.Reader, name string, warn func(string)) ([]int32, error) {
		return f.problem.ReadSolution(in, r, name, instances.ReadOptions{Warn: warn})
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
