// Package peers times auto beside other people's solvers, under the same limits,
// and logs every run as a record of package runs.
package peers

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
)

// A dialect is how to talk to one solver. It runs in a folder that holds only its input.
type dialect struct {
	name string
	// program is looked for in PATH where the configuration names no command.
	program string
	// only is the one problem that the solver is given, or "" for both.
	only suites.Problem
	// integer solvers take integer programs, of which Multiway Cut has two.
	integer bool
	// maxVertices is the largest instance that the solver is given; 0 is any.
	maxVertices int
	// ownLimit solvers stop by themselves, and then report their bounds.
	ownLimit bool

	input  string
	encode func(w io.Writer, problem suites.Problem, in *instances.Instance) error
	args   func(dir string, problem suites.Problem, limit time.Duration) ([]string, error)
	parse  func(out output, in *instances.Instance) (answer, error)
}

func dialects() []dialect { return []dialect{cbc(), highs(), momc(), akibaIwata()} }

// A Peer is a solver that is present on this machine.
type Peer struct {
	dialect
	command []string
	// build identifies what runs, so that a result is not taken for another build's.
	build   string
	threads int
}

// Name returns the variant under which the peer's runs are logged.
func (p Peer) Name() string { return p.name }

// encodings returns the peer once for each model that it can be given, so that its best can count.
func (p Peer) encodings() ([]Peer, error) {
	if !p.integer {
		return []Peer{p}, nil
	}
	cuts := p
	cuts.name, cuts.only, cuts.encode = p.name+runs.CutsSuffix, suites.MWC, writeCutProgram
	var err error
	cuts.build, err = cuts.digest()
	return []Peer{p, cuts}, err
}

// declines returns why the peer is not run on an instance, or "".
func (p Peer) declines(e suites.Entry) string {
	if p.maxVertices > 0 && e.Vertices > p.maxVertices {
		return fmt.Sprintf("%s is not given graphs of over %d vertices", p.name, p.maxVertices)
	}
	return ""
}

// Find returns the named peers; or, given no name, all that are present, and a
// note on each of the others. config is a TOML file with a table for each peer
// whose command it gives, or "" for none.
func Find(config string, names []string) (present []Peer, absent []string, err error) {
	commands, err := readConfig(config)
	if err != nil {
		return nil, nil, err
	}
	if err := checkNames(names); err != nil {
		return nil, nil, err
	}
	for _, d := range dialects() {
		if len(names) > 0 && !slices.Contains(names, d.name) {
			continue
		}
		command, configured := commands[d.name]
		if !configured {
			command = []string{d.program}
		}
		peer, err := locate(d, command)
		switch {
		case err == nil:
			present = append(present, peer)
		case configured:
			return nil, nil, fmt.Errorf("%s: %s: %w", config, d.name, err)
		case len(names) > 0:
			return nil, nil, errors.New(d.absence())
		default:
			absent = append(absent, d.absence())
		}
	}
	return present, absent, nil
}

func (d dialect) absence() string {
	if d.program == "" {
		return d.name + " is absent: the peer configuration names no command for it"
	}
	return d.name + " is absent: it is neither in PATH nor in the peer configuration"
}

func checkNames(names []string) error {
	var known []string
	for _, d := range dialects() {
		known = append(known, d.name)
	}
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
	var tables map[string]struct {
		Command []string `toml:"command"`
	}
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

func locate(d dialect, command []string) (Peer, error) {
	program, err := exec.LookPath(command[0])
	if err != nil {
		return Peer{}, err
	}
	p := Peer{dialect: d, command: append([]string{program}, command[1:]...), threads: 1}
	p.build, err = p.digest()
	return p, err
}

// digest covers the command, the files that it names, and what our encoding makes
// of a fixed instance. It leaves out the rest of graphsep, so that hours of a
// peer's results outlive a change to auto.
func (p Peer) digest() (string, error) {
	hash := sha256.New()
	for _, word := range p.command {
		fmt.Fprintf(hash, "%q", word)
		if !filepath.IsAbs(word) {
			continue
		}
		if content, err := os.ReadFile(word); err == nil {
			hash.Write(content)
		}
	}
	probe, err := suites.Find("maxcut_k2")
	if err != nil {
		return "", err
	}
	in, err := probe.Load(nil)
	if err != nil {
		return "", err
	}
	if err := errors.Join(p.encode(hash, suites.OCT, in), p.encode(hash, suites.MWC, in)); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)[:8]), nil
}
