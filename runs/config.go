package runs

import (
	"bytes"
	_ "embed" // for the default configuration
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

var (
	//go:embed experiments.toml
	defaultExperiments []byte
	//go:embed profiles.toml
	defaultProfiles []byte
)

// A Config declares what can be run, by name.
type Config struct {
	Experiments map[string]Experiment `toml:"experiment"`
	Profiles    map[string]Profile    `toml:"profile"`
	Scales      map[string]Scale      `toml:"scale"`
	Peers       map[string]Peer       `toml:"peer"`
}

// A Peer is how to start somebody else's solver. Its name is a variant.
type Peer struct {
	Command []string `toml:"command"`
}

// An Experiment runs each of its variants on each instance of its suites.
type Experiment struct {
	Profile  string   `toml:"profile"`
	Suites   []string `toml:"suites"`
	Variants []string `toml:"variants"`
	// TimeLimit and MemoryLimit bound each run, unless the scale's are lower.
	TimeLimit   Duration `toml:"time_limit"`
	MemoryLimit Bytes    `toml:"memory_limit"`
	Seed        uint64   `toml:"seed"`
	// Check is set for CertifyExperiment, which graphsep certify makes.
	Check Check `toml:"-"`
}

// A Scale cuts the experiments down. Its zero value cuts nothing.
type Scale struct {
	TimeLimit   Duration `toml:"time_limit"`
	MemoryLimit Bytes    `toml:"memory_limit"`
	// Instances holds patterns, in the syntax of path.Match, of the names to keep.
	Instances []string `toml:"instances"`
}

// LoadConfig returns the built-in configuration, overridden key by key by each
// of the given TOML files in turn.
func LoadConfig(files ...string) (*Config, error) {
	c := new(Config)
	if err := errors.Join(c.override("experiments.toml", defaultExperiments), c.override("profiles.toml", defaultProfiles)); err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		if err := c.override(file, text); err != nil {
			return nil, err
		}
	}
	if err := c.validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(files, ", "), err)
	}
	return c, nil
}

func (c *Config) override(file string, text []byte) error {
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(c)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return fmt.Errorf("%s:%d: unknown key %s", file, line, strings.Join(unknown.Errors[0].Key(), "."))
	}
	if malformed, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := malformed.Position()
		return fmt.Errorf("%s:%d: %w", file, line, err)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}

func (c *Config) validate() error {
	for _, name := range slices.Sorted(maps.Keys(c.Experiments)) {
		e := c.Experiments[name]
		if _, ok := c.Profiles[e.Profile]; !ok {
			return fmt.Errorf("experiment %s: unknown profile %q", name, e.Profile)
		}
		if e.TimeLimit.Duration <= 0 || e.MemoryLimit < minimumMemory {
			return fmt.Errorf("experiment %s needs a time_limit, and a memory_limit of at least %s", name, minimumMemory)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Profiles)) {
		if err := errors.Join(CheckName(name), c.Profiles[name].validate()); err != nil {
			return fmt.Errorf("profile %s: %w", name, err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Scales)) {
		scale := c.Scales[name]
		if scale.MemoryLimit != 0 && scale.MemoryLimit < minimumMemory {
			return fmt.Errorf("scale %s: memory_limit is below %s", name, minimumMemory)
		}
		for _, pattern := range scale.Instances {
			if _, err := path.Match(pattern, ""); err != nil {
				return fmt.Errorf("scale %s: %q: %w", name, pattern, err)
			}
		}
	}
	return nil
}

// minimumMemory catches a number that was written without its unit.
const minimumMemory Bytes = 1 << 20

// CheckName refuses a name for a campaign or profile that is not one folder name.
func CheckName(name string) error {
	if name == "" || name == "." || name == ".." || strings.ContainsAny(name, "/\\\x00") {
		return fmt.Errorf("%q cannot name a folder", name)
	}
	return nil
}
