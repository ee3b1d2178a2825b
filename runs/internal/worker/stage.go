package worker

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/atomicfile"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// namesSuffix marks the file, beside a staged instance, that names its vertices.
const namesSuffix = ".names"

// Stage writes an instance for workers to read. A worker thus needs
// no data set or network, and its time includes no generator.
func Stage(file string, in *instances.Instance) error {
	names, err := json.Marshal(in.Names)
	if err != nil {
		return err
	}
	if err := atomicfile.Write(file+namesSuffix, names, 0o666); err != nil {
		return err
	}
	return atomicfile.Stream(file, 0o666, func(w io.Writer) error { return problem.Nameless(w, in) })
}

// Load reads a staged instance, and checks its size against the expected one.
func Load(p *problem.Problem, file string, expected runs.Instance) (*instances.Instance, error) {
	content, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	in, err := p.Read(content, file, instances.ReadOptions{Format: instances.DIMACS})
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
	if g := in.Graph; g.N() != expected.Vertices || g.M() != expected.Edges || len(in.Terminals) != expected.Terminals ||
		in.Names != nil && len(in.Names) != g.N() {
		return nil, fmt.Errorf("%s does not hold %s; delete it", file, expected.Name)
	}
	return in, nil
}
