package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
)

// encodingNamed returns the problem that has an encoding of that name, or nil.
func encodingNamed(name string) (*problem.Problem, problem.Encoding) {
	for _, p := range problem.All() {
		for _, e := range p.Encodings {
			if e.Name == name {
				return p, e
			}
		}
	}
	return nil, problem.Encoding{}
}

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a graph in another format, or as input for other solvers",
		Long: `Write a graph in another format, or pose its problem to another kind of solver.

The target is --to, or else the extension of the output, or else DIMACS. Besides
the first twelve formats of --format, it can be:

  csv                an edge list with a header, safe to open in a spreadsheet
  lp, wcsp, opb      mwc-lp and so on if there are terminals, or else those of oct`,
		Example: `  graphsep convert network.graphml -o network.csv
  graphsep convert roads.csv --terminals Oslo,Rome,Riga -o roads.dimacs
  graphsep convert network.csv --to oct-lp -o network.lp --names network.names`,
		Args: operands("FILE"),
	}
	input := registerInput(cmd, &problem.Problem{Loops: true, Terminals: true})
	input.registerDeletion(cmd)
	cmd.Flags().Lookup("weighted").Usage += "; a graph format keeps the weights or signs"
	to := cmd.Flags().String("to", "", "the `target`")
	targets := append(asStrings(instances.Formats()), "csv", "lp", "wcsp", "opb")
	for _, p := range problem.All() {
		for _, e := range p.Encodings {
			targets, cmd.Long = append(targets, e.Name), fmt.Sprintf("%s\n  %-18s %s", cmd.Long, e.Name, e.Summary)
		}
	}
	cmd.Long += "\n\nIn an integer program, x1, x2, ... are the vertices, or the edges; in the model of a proof, d1, d2, ... are.\nDecimal costs are scaled to whole numbers."
	completeFlag(cmd, "to", targets)
	output := cmd.Flags().StringP("output", "o", "", "write to `FILE`, compressed if it ends in .gz (default: stdout)")
	names := cmd.Flags().String("names", "", "write the names of the vertices to `FILE`, one a line in their order")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		target := convertTarget(*to, *output)
		if !slices.Contains(targets, target) {
			return usagef("%q is no target: pass --to with one of %s", target, strings.Join(targets, ", "))
		}
		target, err := input.poseAs(target)
		if err != nil {
			return err
		}
		in, err := input.load(cmd.Context(), cmd, args[0])
		if err != nil {
			return err
		}
		write, keepsNames := converter(cmd, in, target)
		if err := writeOutput(cmd, *output, func(w io.Writer) error { return write(w, in) }); err != nil {
			return err
		}
		if *names != "" {
			return writeOutput(cmd, *names, func(w io.Writer) error { return printText(w, func(w io.Writer) { listNames(w, in) }) })
		}
		if !keepsNames && renumbers(in, target) {
			warnf(cmd, "%s numbers the vertices anew: --names FILE saves their names", target)
		}
		return nil
	}
	return cmd
}

// convertTarget resolves the flags to the name of a format or an encoding, if they hold one.
func convertTarget(to, output string) string {
	target := strings.ToLower(to)
	if target == "" {
		target = strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(output), ".gz")), ".")
	}
	switch target {
	case "":
		return string(instances.DIMACS)
	case "csv":
		return string(instances.EdgesHeader)
	}
	if format, err := instances.ParseFormat(target); err == nil {
		return string(format)
	}
	return target
}

// undecided stands in a target for the problem that the terminals will decide.
const undecided = "?"

// poseAs makes the flags read what the target needs, and returns the target that --delete makes of it.
func (f *inputFlags) poseAs(target string) (string, error) {
	kinds := []string{"lp", "wcsp", "opb"}
	if slices.Contains(kinds, target) {
		target = undecided + "-" + target
	}
	if name, kind, _ := strings.Cut(target, "-"); f.target == deleteEdges && slices.Contains(kinds, kind) {
		target = name + "-edges-" + kind
	}
	p, encoding := encodingNamed(strings.Replace(target, undecided, "oct", 1))
	if f.costs+f.keep != "" && !encoding.Program && !encoding.Network && !encoding.Model {
		return "", usagef("%s has no place for --costs or --keep", target)
	}
	if p == nil {
		if f.target == deleteEdges && strings.HasPrefix(target, "csp") {
			return "", usagef("csp has no edges to delete")
		}
		return target, nil
	}
	f.problem = &problem.Problem{Constraints: p.Constraints, Values: p.Values, Breaks: p.Breaks}
	return target, f.chooseProblem()
}

// converter returns the writer for a target, and warns if that leaves out the terminals.
func converter(cmd *cobra.Command, in *instances.Instance, target string) (write func(io.Writer, *instances.Instance) error, keepsNames bool) {
	if _, kind, found := strings.Cut(target, undecided); found {
		if target = "oct" + kind; len(in.Terminals) > 0 {
			target = "mwc" + kind
		}
	}
	format := instances.Format(target)
	p, encoding := encodingNamed(target)
	if len(in.Terminals) > 0 && format != instances.DIMACS && (p == nil || !p.Terminals) {
		warnf(cmd, "%s has no place for the terminals: %s", target, problem.Abridge(in, in.Terminals))
	}
	if p != nil {
		warnOfOddity(cmd, p, in)
		return encoding.Write, false
	}
	named := []instances.Format{instances.Edges, instances.EdgesHeader, instances.Huffner, instances.DOT, instances.GraphML}
	return func(w io.Writer, in *instances.Instance) error { return instances.WriteAs(w, in, format) }, slices.Contains(named, format)
}

// renumbers reports whether the numbers that a target gives the vertices differ from their names.
func renumbers(in *instances.Instance, target string) bool {
	first := 1
	if target == string(instances.Graph6) {
		first = 0
	}
	for v := range in.Graph.N() {
		if in.Name(int32(v)) != strconv.Itoa(first+v) {
			return true
		}
	}
	return false
}

func listNames(w io.Writer, in *instances.Instance) {
	for v := range int32(in.Graph.N()) {
		fmt.Fprintln(w, problem.Show(in.Name(v)))
	}
}
