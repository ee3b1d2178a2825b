package runs

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
)

// logExtension marks the log files in a campaign's folder.
const logExtension = ".jsonl"

// A Campaign is the content of a folder of logs.
type Campaign struct {
	// Name is that of the folder.
	Name string
	// Records holds the newest record of each slot, ordered by experiment,
	// suite, instance and variant.
	Records []Record
	// Superseded counts the records that a newer one of their slot replaced.
	Superseded int
	// Warnings name each torn line, and each experiment whose records mix
	// builds, time limits or kinds of host.
	Warnings []string
}

// Folder returns the folder of a campaign's logs under a checkout or output folder.
func Folder(root, campaign string) string {
	return filepath.Join(root, "runs", "logs", campaign)
}

// ReadCampaign reads every log in a folder and its subfolders. A torn line is
// a warning, since a killed writer leaves one; a record of another format
// version is an error. The result does not depend on the order of the files.
func ReadCampaign(folder string) (*Campaign, error) {
	c := &Campaign{Name: filepath.Base(folder)}
	index := map[Slot]int{}
	keep := func(r *Record) {
		i, seen := index[r.Slot()]
		if !seen {
			index[r.Slot()] = len(c.Records)
			c.Records = append(c.Records, *r)
			return
		}
		c.Superseded++
		if r.Started.After(c.Records[i].Started) {
			c.Records[i] = *r
		}
	}
	files := os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(name, logExtension) {
			return err
		}
		file, err := files.Open(name)
		if err != nil {
			return err
		}
		torn, err := readLog(file, name, keep)
		c.Warnings = append(c.Warnings, torn...)
		return errors.Join(err, file.Close())
	})
	if err != nil {
		return nil, fmt.Errorf("read the campaign in %s: %w", folder, err)
	}
	slices.SortFunc(c.Records, func(a, b Record) int { return a.Slot().compare(b.Slot()) })
	c.Warnings = append(c.Warnings, mixtures(c.Records)...)
	return c, nil
}

func (s Slot) compare(t Slot) int {
	return cmp.Or(cmp.Compare(s.Experiment, t.Experiment), cmp.Compare(s.Suite, t.Suite),
		cmp.Compare(s.Instance, t.Instance), cmp.Compare(s.Variant, t.Variant))
}

// readLog passes each whole record to keep, and describes the other lines.
func readLog(file io.Reader, name string, keep func(*Record)) (torn []string, err error) {
	lines := bufio.NewScanner(file)
	lines.Buffer(nil, 1<<30)
	for line := 1; lines.Scan(); line++ {
		if len(lines.Bytes()) == 0 {
			continue
		}
		r := Record{Source: Source{name, line}}
		err := json.Unmarshal(lines.Bytes(), &r)
		if r.Version != 0 && r.Version != FormatVersion {
			return torn, fmt.Errorf("%s:%d: log format %d, but this build reads format %d", name, line, r.Version, FormatVersion)
		}
		if err == nil {
			err = r.validate()
		}
		if err != nil {
			torn = append(torn, fmt.Sprintf("%s:%d: torn log ignored: %v", name, line, err))
			continue
		}
		keep(&r)
	}
	return torn, lines.Err()
}

func (r *Record) validate() error {
	switch {
	case r.Version == 0:
		return errors.New("no format version")
	case r.Experiment == "" || r.Instance.Name == "" || r.Variant == "":
		return errors.New("no experiment, instance or variant")
	case !slices.Contains([]Outcome{Solved, Timeout, OutOfMemory, Failed}, r.Outcome):
		return fmt.Errorf("unknown outcome %q", r.Outcome)
	}
	return nil
}

// mixtures reports the experiments whose records are not comparable in time.
// The records must be ordered by experiment.
func mixtures(records []Record) (warnings []string) {
	for len(records) > 0 {
		experiment := records[0].Experiment
		builds, limits, hosts := map[string]bool{}, map[float64]bool{}, map[Host]bool{}
		programs, suiteLimits := map[string]string{}, map[string]float64{}
		for ; len(records) > 0 && records[0].Experiment == experiment; records = records[1:] {
			r := &records[0]
			hosts[r.Host] = true
			// In a benchmark, which may have no profile, each peer is a program of its
			// own, and each suite may have a limit of its own.
			program, suite := "", ""
			if r.Command || r.Profile == "" {
				program, suite = r.Variant, r.Instance.Suite
			}
			if r.Command && !strings.HasPrefix(r.Variant, string(algorithms.Auto)) {
				program += " " + r.Instance.Problem // The build of a peer covers its model of the problem.
			}
			noteMixture(limits, suiteLimits, suite, r.Limits.Seconds)
			noteMixture(builds, programs, program, r.Build)
		}
		hardware := map[string]bool{}
		for host := range hosts {
			hardware[host.Hardware()] = true
		}
		if len(builds) > 1 {
			warnings = append(warnings, fmt.Sprintf("%s mixes builds: %q", experiment, slices.Sorted(maps.Keys(builds))))
		}
		if len(limits) > 1 {
			warnings = append(warnings, fmt.Sprintf("%s mixes time limits: %v s", experiment, slices.Sorted(maps.Keys(limits))))
		}
		if len(hardware) > 1 {
			warnings = append(warnings, fmt.Sprintf("%s mixes hosts: %q", experiment, slices.Sorted(maps.Keys(hardware))))
		}
	}
	return warnings
}

// noteMixture adds a value to the mixed ones if its group began with another, and that one too.
func noteMixture[V comparable](mixed map[V]bool, firsts map[string]V, group string, value V) {
	if first, seen := firsts[group]; !seen {
		firsts[group] = value
	} else if first != value {
		mixed[first], mixed[value] = true, true
	}
}
