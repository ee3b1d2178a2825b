// Package catalogue describes the third-party files of the benchmark, and gets
// them by pinned commit and checksum. The project holds none of the files.
package catalogue

import (
	_ "embed"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Unknown is the Optimum of a file for which none is published.
const Unknown = -1

// A File is one third-party graph.
type File struct {
	Name, Suite string
	// Format is the name that package instances reads it by. "+signs" or "+weights" follows where those matter.
	Format string
	// Edges counts neither loops nor repeats.
	Vertices, Edges, Terminals int
	// Optimum is the published size of a smallest multiway cut if the file has
	// terminals, of a smallest balancing set if it has signs, and of a smallest odd cycle transversal otherwise.
	Optimum int
	// Repository is on GitHub, as owner/name.
	Repository, Commit, Path string
	SHA256                   string
}

//go:embed catalogue.csv
var table string

var (
	parseOnce sync.Once
	parsed    []File
)

// Files returns the whole catalogue, suite by suite.
func Files() []File {
	parseOnce.Do(func() {
		var err error
		if parsed, err = parse(table); err != nil {
			panic(fmt.Sprintf("the built-in catalogue.csv is damaged: %v", err))
		}
	})
	return slices.Clone(parsed)
}

func parse(text string) ([]File, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = 11
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	var files []File
	for _, row := range rows[1:] {
		f := File{Name: row[0], Suite: row[1], Format: row[2], Optimum: Unknown,
			Repository: row[7], Commit: row[8], Path: row[9], SHA256: row[10]}
		for i, number := range []*int{&f.Vertices, &f.Edges, &f.Terminals, &f.Optimum} {
			if field := row[3+i]; field != "" {
				if *number, err = strconv.Atoi(field); err != nil {
					return nil, fmt.Errorf("%s: %w", f.Name, err)
				}
			}
		}
		files = append(files, f)
	}
	return files, nil
}
