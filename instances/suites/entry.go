package suites

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/catalogue"
)

// Unknown is the Optimum of an instance for which none is on record.
const Unknown = catalogue.Unknown

// An Entry is one instance of a suite.
type Entry struct {
	Name, Suite                string
	Problem                    Problem
	Vertices, Edges, Terminals int
	// Optimum is the published one for a third-party file, and the one that our
	// solver proved for a generated instance.
	Optimum int
	// Checksum is a SHA-256 in hexadecimal: of the file for a third-party
	// instance, and of the edges and terminals for a generated one.
	Checksum string

	file *catalogue.File // nil for an instance that needs none
	load func(*catalogue.Store) (*instances.Instance, error)
	// generated instances are checked against Checksum here; the store checks files.
	generated bool
}

// File returns the third-party file that the instance is or is made from, if it needs one.
func (e Entry) File() (f catalogue.File, needed bool) {
	if e.file == nil {
		return catalogue.File{}, false
	}
	return *e.file, true
}

// Load reads or generates the instance, and checks it against Checksum. It never
// uses the network: the error wraps catalogue.ErrMissing where the store lacks a
// file. The store may be nil for an instance that needs none.
func (e Entry) Load(store *catalogue.Store) (*instances.Instance, error) {
	if e.load == nil {
		return nil, fmt.Errorf("the entry %q does not come from a suite", e.Name)
	}
	if e.file != nil && store == nil {
		return nil, fmt.Errorf("%s: %w: no store was given", e.Name, catalogue.ErrMissing)
	}
	in, err := e.load(store)
	if err != nil {
		return nil, err
	}
	if e.generated && e.Checksum != "" && checksum(in) != e.Checksum {
		return nil, fmt.Errorf("%s is not the instance on record: after a change to a generator, run \"graphsep generate record %s\"", e.Name, e.Suite)
	}
	return in, nil
}

func checksum(in *instances.Instance) string {
	data := make([]byte, 0, 4*(2+2*in.Graph.M()+len(in.Terminals)))
	put := func(v int32) { data = binary.LittleEndian.AppendUint32(data, uint32(v)) }
	put(int32(in.Graph.N()))
	put(int32(in.Graph.M()))
	for e := range in.Graph.Edges() {
		put(e.U)
		put(e.V)
	}
	for _, t := range in.Terminals {
		put(t)
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// catalogued returns the files of some suites of the catalogue.
func catalogued(suites ...string) []Entry {
	var entries []Entry
	files := catalogue.Files()
	for _, suite := range suites {
		for i := range files {
			if f := &files[i]; f.Suite == suite {
				entries = append(entries, Entry{
					Name: f.Name, Vertices: f.Vertices, Edges: f.Edges, Terminals: f.Terminals,
					Optimum: f.Optimum, Checksum: f.SHA256, file: f,
					load: func(store *catalogue.Store) (*instances.Instance, error) { return read(store, f) },
				})
			}
		}
	}
	return entries
}

func read(store *catalogue.Store, f *catalogue.File) (*instances.Instance, error) {
	data, err := store.Read(*f)
	if err != nil {
		return nil, err
	}
	// The study removes loops, and the catalogue does not count them.
	return instances.Read(bytes.NewReader(data), f.Path, instances.ReadOptions{Format: instances.Format(f.Format), DropLoops: true})
}
