// Package peers finds other people's solvers, and plans benchmarks of ours beside
// them for package runner, under the same limits.
package peers

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/program"
)

// A Peer is a solver that is present on this machine.
type Peer struct {
	name    string
	command []string
}

// Name returns the variant under which the peer's runs are logged.
func (p Peer) Name() string { return p.name }

// Names lists the peers that graphsep can talk to.
func Names() []string { return program.Peers() }

// Find returns the named peers; or, given no name, all that are present, and a
// note on each of the others. config is a TOML file with a table for each peer
// whose command it gives, or "" for none.
func Find(config string, names []string) (present []Peer, absent []string, err error) {
	commands, err := readConfig(config)
	if err = cmp.Or(err, checkNames(names)); err != nil {
		return nil, nil, err
	}
	for _, name := range Names() {
		if len(names) > 0 && !slices.Contains(names, name) {
			continue
		}
		switch command, err := program.Locate(name, commands[name]); {
		case err == nil:
			present = append(present, Peer{name, command})
		case commands[name] != nil:
			return nil, nil, fmt.Errorf("%s: %s: %w", config, name, err)
		case len(names) > 0:
			return nil, nil, err
		default:
			absent = append(absent, err.Error())
		}
	}
	return present, absent, nil
}

func checkNames(names []string) error {
	known := Names()
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("no peer is called %q: use %s", name, strings.Join(known, ", "))
		}
	}
	return nil
}

func readConfig(path string) (map[string][]string, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var tables map[string]runs.Peer
	if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&tables); err != nil {
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := syntax.Position()
			return nil, fmt.Errorf("%s: line %d: %w; a peer's table holds only command = [\"program\", \"argument\", ...]", path, line, syntax)
		}
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	names := slices.Sorted(maps.Keys(tables))
	if err := checkNames(names); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	commands := map[string][]string{}
	for _, name := range names {
		command := tables[name].Command
		if len(command) == 0 {
			return nil, fmt.Errorf("%s: %s has no command", path, name)
		}
		if program := command[0]; !filepath.IsAbs(program) && filepath.Base(program) != program {
			if command[0], err = filepath.Abs(filepath.Join(filepath.Dir(path), program)); err != nil {
				return nil, err
			}
		}
		commands[name] = command
	}
	return commands, nil
}
