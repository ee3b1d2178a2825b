package worker

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// Files beside a staged instance name its vertices, and give their costs.
const namesSuffix, costsSuffix = ".names", ".costs"

// Stage writes an instance for workers to read. A worker thus needs
// no data set or network, and its time includes no generator.
func Stage(file string, in *instances.Instance) error {
	names, badNames := json.Marshal(in.Names)
	costs, badCosts := json.Marshal(in.Costs)
	if err := cmp.Or(badNames, badCosts, atomicfile.Write(file+namesSuffix, names, 0o666)); err != nil {
		return err
	}
	if in.Costs != nil {
		if err := atomicfile.Write(file+costsSuffix, costs, 0o666); err != nil {
			return err
		}
	}
	return atomicfile.Stream(file, 0o666, func(w io.Writer) error { return problem.Nameless(w, in) })
}

// Load reads a staged instance, and checks its size against the expected one.
func Load(p *problem.Problem, file string, expected runs.Instance) (*instances.Instance, error) {
	content, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	options := instances.ReadOptions{Format: instances.DIMACS}
	if p.Values != instances.NoValues {
		options.Values = instances.Weights
	}
	in, err := p.Read(content, file, options)
	if err = errors.Join(err, content.Close()); err != nil {
		return nil, err
	}
	names, err := os.ReadFile(file + namesSuffix)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(names, &in.Names); err != nil {
		return nil, fmt.Errorf("%s%s: %w", file, namesSuffix, err)
	}
	costs, err := os.ReadFile(file + costsSuffix)
	if err == nil {
		err = json.Unmarshal(costs, &in.Costs)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s%s: %w", file, costsSuffix, err)
	}
	if g := in.Graph; g.N() != expected.Vertices || g.M() != expected.Edges || len(in.Terminals) != expected.Terminals ||
		in.Names != nil && len(in.Names) != g.N() {
		return nil, fmt.Errorf("%s does not hold %s; delete it", file, expected.Name)
	}
	return in, nil
}
