package main

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/internal/problem"
)

func warnf(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "graphsep: warning: %s\n", fmt.Sprintf(format, args...))
}

// printJSON prints one object on one line.
func printJSON[T any](w io.Writer, object T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

// printText prints what write writes, and reports whether it arrived.
func printText(w io.Writer, write func(w io.Writer)) error {
	buffered := bufio.NewWriter(w)
	write(buffered)
	return buffered.Flush()
}

// printNames prints "label: a b c", in a form that verify reads back.
func printNames(w io.Writer, label string, names []string) {
	fmt.Fprint(w, label, ":")
	for _, name := range names {
		fmt.Fprint(w, " ", problem.Show(name))
	}
	fmt.Fprintln(w)
}

func printCertificate(w io.Writer, c problem.Certificate) {
	for i, side := range c.Sides {
		printNames(w, c.Groups[i], side)
	}
	for _, p := range c.Parts {
		printNames(w, "part of "+problem.Show(p.Terminal), p.Vertices)
	}
	for _, v := range c.Values {
		printNames(w, "value of "+problem.Show(v.Variable), []string{v.Value})
	}
}

func printRefutation(w io.Writer, r problem.Refutation) {
	if r.Reason != "" {
		fmt.Fprintln(w, "reason:", r.Reason)
	}
	if r.Cycle != nil {
		printNames(w, "cycle", r.Cycle)
	}
	if r.Path != nil {
		printNames(w, "path", r.Path)
	}
}

// writeReduced writes a reduced instance as DIMACS. Comments name the input vertex behind each vertex.
func writeReduced(cmd *cobra.Command, path string, in *instances.Instance, r *algorithms.Reduction) error {
	reduced := &instances.Instance{Graph: r.Graph, Terminals: r.Terminals, Names: problem.Names(in, r.Origin)}
	return writeOutput(cmd, path, func(w io.Writer) error { return instances.Write(w, reduced) })
}

// writeOutput writes the file at path, compressed if that ends in .gz, or stdout
// for "-" and "". A failure leaves an earlier file as it was.
func writeOutput(cmd *cobra.Command, path string, write func(w io.Writer) error) error {
	if path == "" || path == "-" {
		return write(cmd.OutOrStdout())
	}
	return atomicfile.Stream(path, 0o666, func(w io.Writer) error {
		if !strings.HasSuffix(strings.ToLower(path), ".gz") {
			return write(w)
		}
		compressed := gzip.NewWriter(w)
		return errors.Join(write(compressed), compressed.Close())
	})
}
