package main

import (
	"bufio"
	"compress/gzip"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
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

// vertexNames returns the input's names for the vertices. It never returns nil, which JSON prints as null.
func vertexNames(in vocabulary, vertices []int32) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = in.Name(v)
	}
	return names
}

// printNames prints "label: a b c", in a form that verify reads back.
func printNames(w io.Writer, label string, names []string) {
	fmt.Fprint(w, label, ":")
	for _, name := range names {
		fmt.Fprint(w, " ", showName(name))
	}
	fmt.Fprintln(w)
}

// showName quotes a name that would not read as one word, or could command a terminal.
func showName(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r == ' ' || r == '"' || !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// abridge names the first few vertices, for a message.
func abridge(in vocabulary, vertices []int32) string {
	const most = 5
	names := vertexNames(in, vertices[:min(most, len(vertices))])
	for i, name := range names {
		names[i] = showName(name)
	}
	if len(vertices) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(vertices)-most)
	}
	return strings.Join(names, ", ")
}

// writeReduced writes a reduced instance as DIMACS. Comments name the input vertex behind each vertex.
func writeReduced(cmd *cobra.Command, path string, in *instances.Instance, r *algorithms.Reduction) error {
	reduced := &instances.Instance{Graph: r.Graph, Terminals: r.Terminals, Names: vertexNames(in, r.Origin)}
	return writeOutput(cmd, path, func(w io.Writer) error { return instances.Write(w, reduced) })
}

// writeOutput writes the file at path, compressed if that ends in .gz, or stdout
// for "-" and "". A failure leaves an earlier file as it was.
func writeOutput(cmd *cobra.Command, path string, write func(w io.Writer) error) error {
	if path == "" || path == "-" {
		return write(cmd.OutOrStdout())
	}
	draft, mode := path+"."+rand.Text()[:8]+".part", os.FileMode(0o666)
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		mode = info.Mode().Perm()
	} else if err == nil {
		draft = path // renaming would replace the link, device or pipe
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, mode)
	if err != nil {
		return fmt.Errorf("write %s: %w", path, errors.Unwrap(err))
	}
	if strings.HasSuffix(strings.ToLower(path), ".gz") {
		compressed := gzip.NewWriter(file)
		err = errors.Join(write(compressed), compressed.Close())
	} else {
		err = write(file)
	}
	if err = errors.Join(err, file.Close()); draft == path {
		return err
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	return nil
}
