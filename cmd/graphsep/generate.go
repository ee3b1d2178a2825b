package main

import (
	"errors"
	"io"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
)

func generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate KIND",
		Short: "Write a generated instance, or a whole suite",
		Long:  "Write instances as DIMACS. The same arguments give the same bytes on every platform.",
		Example: `  graphsep generate maxcut k4 | graphsep mwc -
  graphsep generate random -n 100 -m 500 --seed 7 -o random.dimacs
  graphsep generate list
  graphsep generate suite planted -o instances`,
	}
	cmd.AddCommand(generateMaxCut(), generatePlanted(), generateScattered(), generateNearBipartite(), generateGrid(), generateHexagonal(),
		generateSized("random", "Write a uniform random graph", generate.Random),
		generateSized("planar", "Write a random subgraph of a random planar triangulation", generate.Planar),
		generateSized("power-law", "Write a graph grown by preferential attachment", generate.PowerLaw),
		generateInstance(), generateSuite(), generateList(), generateRecord())
	return cmd
}

// writesInstance completes a command that writes the one instance that build returns.
func writesInstance(cmd *cobra.Command, build func(args []string) (*instances.Instance, error)) *cobra.Command {
	if cmd.Args == nil {
		cmd.Args = operands()
	}
	path := cmd.Flags().StringP("output", "o", "", "write to this `file` in place of stdout")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := build(args)
		if err != nil {
			return err
		}
		return writeOutput(cmd, *path, func(w io.Writer) error { return instances.Write(w, in) })
	}
	return cmd
}

// writesGraph is writesInstance for a graph that depends on flags alone, so that any error is wrong usage.
func writesGraph(cmd *cobra.Command, build func() (*graph.Graph, error)) *cobra.Command {
	return writesInstance(cmd, func([]string) (*instances.Instance, error) {
		g, err := build()
		if err != nil {
			return nil, usageError{err}
		}
		return &instances.Instance{Graph: g}, nil
	})
}

func drawSeed(cmd *cobra.Command) *uint64 {
	return cmd.Flags().Uint64("seed", 0, "the seed of the draw")
}

func drawSize(cmd *cobra.Command) (n, m *int) {
	return cmd.Flags().IntP("vertices", "n", 100, "the number of vertices"), cmd.Flags().IntP("edges", "m", 250, "the number of edges")
}

func generateMaxCut() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "maxcut NAME|FILE",
		Short: "Write the Multiway Cut instance that encodes Max Cut on a graph",
		Long: `Write the three-terminal Multiway Cut instance that encodes Max Cut on a graph.

NAME is bull, pan, petersen, or kN, cN, pN or wN for the complete graph, cycle,
path or wheel on N vertices. Write a file of such a name as ./k4.`,
		Example: "  graphsep generate maxcut k4\n  graphsep generate random -n 12 -m 20 | graphsep generate maxcut -",
		Args:    operands("NAME|FILE"),
	}
	input := registerInput(cmd, nil)
	return writesInstance(cmd, func(args []string) (*instances.Instance, error) {
		source, unnamed := generate.Named(args[0])
		if unnamed == nil {
			return generate.MaxCut(source)
		}
		in, err := input.load(cmd.Context(), cmd, args[0])
		if errors.Is(err, fs.ErrNotExist) {
			return nil, errors.Join(err, unnamed)
		}
		if err != nil {
			return nil, err
		}
		return generate.MaxCut(in.Graph)
	})
}

func generatePlanted() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "planted",
		Short:   "Write a Multiway Cut instance with a planted solution",
		Example: "  graphsep generate planted -t 5 -a 100 -b 50 -p 0.3 --seed 1",
	}
	t := cmd.Flags().IntP("terminals", "t", 3, "the number of terminals")
	a := cmd.Flags().IntP("centre", "a", 50, "the size of the central clique, which is the planted cut")
	b := cmd.Flags().IntP("clique", "b", 50, "the size of each terminal's clique")
	p := cmd.Flags().Float64P("probability", "p", 0.3, "the chance that an edge is kept")
	seed := drawSeed(cmd)
	return writesInstance(cmd, func([]string) (*instances.Instance, error) {
		in, err := generate.Planted(*t, *a, *b, *p, *seed)
		if err != nil {
			return nil, usageError{err}
		}
		return in, nil
	})
}

func generateScattered() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "scattered FILE",
		Short:   "Write a Multiway Cut instance with 5-scattered terminals on a graph",
		Example: "  graphsep generate scattered roads.txt -t 4\n  graphsep generate grid | graphsep generate scattered -",
		Args:    operands("FILE"),
	}
	input := registerInput(cmd, nil)
	t := cmd.Flags().IntP("terminals", "t", 0, "the number of terminals; 0 means as many as fit")
	seed := drawSeed(cmd)
	return writesInstance(cmd, func(args []string) (*instances.Instance, error) {
		base, err := input.load(cmd.Context(), cmd, args[0])
		if err != nil {
			return nil, err
		}
		return generate.Scattered(base.Graph, *t, *seed)
	})
}

func generateSized(name, short string, build func(n, m int, seed uint64) (*graph.Graph, error)) *cobra.Command {
	cmd := &cobra.Command{Use: name, Short: short, Example: "  graphsep generate " + name + " -n 1000 -m 2500 --seed 1"}
	n, m := drawSize(cmd)
	seed := drawSeed(cmd)
	return writesGraph(cmd, func() (*graph.Graph, error) { return build(*n, *m, *seed) })
}

func generateNearBipartite() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "near-bipartite",
		Short:   "Write a random graph that is bipartite but for a few vertices",
		Example: "  graphsep generate near-bipartite -n 1000 -m 3500 -k 20 --seed 1",
	}
	n, m := drawSize(cmd)
	k := cmd.Flags().IntP("hidden", "k", 10, "the number of vertices that belong to neither side")
	seed := drawSeed(cmd)
	return writesGraph(cmd, func() (*graph.Graph, error) { return generate.NearBipartite(*n, *m, *k, *seed) })
}

func generateGrid() *cobra.Command {
	cmd := &cobra.Command{Use: "grid", Short: "Write a square grid", Example: "  graphsep generate grid --width 30 --height 20"}
	width, height := cmd.Flags().Int("width", 20, "the vertices in a row"), cmd.Flags().Int("height", 20, "the vertices in a column")
	return writesGraph(cmd, func() (*graph.Graph, error) { return generate.Grid(*width, *height) })
}

func generateHexagonal() *cobra.Command {
	cmd := &cobra.Command{Use: "hexagonal", Short: "Write a board of hexagonal cells", Example: "  graphsep generate hexagonal --rings 8"}
	rings := cmd.Flags().Int("rings", 10, "the rings around the central cell")
	return writesGraph(cmd, func() (*graph.Graph, error) { return generate.Hexagonal(*rings) })
}
