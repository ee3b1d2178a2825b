// Package program runs a solver as a user would, from a text file: a peer, which is
// somebody else's solver, or the graphsep command.
package program

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// A dialect is how to talk to one solver. It runs in a folder that holds only its input.
type dialect struct {
	name string
	// program is looked for in PATH where the configuration names no command.
	program string
	// maxVertices is the largest instance that the solver is given; 0 is any.
	maxVertices int
	// counts says that it knows no costs.
	counts bool
	// ownLimit solvers stop by themselves, and then report their bounds.
	ownLimit bool

	input string
	// model returns what the solver makes of one of a problem's encodings, or nil if it cannot take it.
	model func(e problem.Encoding) func(io.Writer, *instances.Instance) error
	args  func(dir string, r *runs.Record) ([]string, error)
	parse func(out output, posed *problem.Problem, in *instances.Instance) (answer, error)
}

func dialects() []dialect { return []dialect{cbc(), highs(), toulbar2(), momc(), akibaIwata()} }

// Peers lists the names of the peers.
func Peers() (names []string) {
	for _, d := range dialects() {
		names = append(names, d.name)
	}
	return names
}

// A Program is a solver on this machine, with one model of one problem. It travels to Slurm's nodes as JSON.
type Program struct {
	// Peer is empty for graphsep, which then runs the Algorithm.
	Peer, Algorithm string
	// Variant names it in logs, and Build identifies what runs.
	Variant, Build string
	Command        []string
	Encoding       int
	Threads        int
	// Check, unless it has no command, makes graphsep write a proof.
	Check runs.Check
}

func (p *Program) dialect() dialect {
	for _, d := range dialects() {
		if d.name == p.Peer {
			return d
		}
	}
	return graphsep(p.Algorithm)
}

// Takes reports whether the program is given an instance of that many vertices, with or without costs.
func (p *Program) Takes(vertices int, costs bool) bool {
	d := p.dialect()
	return (d.maxVertices == 0 || vertices <= d.maxVertices) && (!costs || !d.counts)
}

// Locate returns a peer's command with the full path of its program. An empty command stands for its usual one.
func Locate(peer string, command []string) ([]string, error) {
	if len(command) == 0 {
		if command = []string{(&Program{Peer: peer}).dialect().program}; command[0] == "" {
			return nil, errors.New(peer + " is absent: the peer configuration names no command for it")
		}
		if _, err := exec.LookPath(command[0]); err != nil {
			return nil, errors.New(peer + " is absent: it is neither in PATH nor in the peer configuration")
		}
	}
	path, err := exec.LookPath(command[0])
	if err == nil {
		path, err = filepath.Abs(path)
	}
	return append([]string{path}, command[1:]...), err
}

// OfPeer returns a peer once for each model of the problem that it takes, so that its best can count.
//
// The build covers the command, the files that it names, and what the model makes of a
// fixed instance. It leaves out the rest of graphsep, so that hours of a peer's results outlive a change to auto.
func OfPeer(peer string, command []string, posed *problem.Problem) (programs []*Program, err error) {
	if command, err = Locate(peer, command); err != nil {
		return nil, err
	}
	for i, encoding := range posed.Encodings {
		p := &Program{Peer: peer, Variant: peer + encoding.Suffix, Command: command, Encoding: i, Threads: 1}
		write := p.dialect().model(encoding)
		if write == nil {
			continue
		}
		var model bytes.Buffer
		if in := probe(posed); in != nil {
			err = errors.Join(err, write(&model, in))
		}
		p.Build, programs = Digest(append([]string{model.String()}, command...)), append(programs, p)
	}
	return programs, err
}

// probe returns the problem's first instance that needs no file, or nil.
func probe(posed *problem.Problem) *instances.Instance {
	for _, suite := range posed.Suites() {
		if recipes := suite.Recipes(); len(recipes) > 0 && recipes[0].File == nil {
			in, _ := recipes[0].Load(nil) // The suites' tests load it too.
			return in
		}
	}
	return nil
}

// Digest identifies some words. The content of a file stands for its full path, so that it may move.
func Digest(words []string) string {
	hash := sha256.New()
	for _, word := range words {
		if content, err := os.ReadFile(word); err == nil && filepath.IsAbs(word) {
			hash.Write(content)
		} else {
			fmt.Fprintf(hash, "%q", word)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}
