package instances

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDataSetsHaveTheirCataloguedSizes(t *testing.T) {
	mirror := os.Getenv("GRAPHSEP_MIRROR")
	file, err := os.Open(filepath.Join(mirror, "catalogue.csv"))
	if mirror == "" || err != nil {
		t.Skip("GRAPHSEP_MIRROR does not name a folder with the data sets and their catalogue.csv")
	}
	records, err := csv.NewReader(file).ReadAll()
	require.NoError(t, err)
	require.NoError(t, file.Close())
	for _, record := range records[1:] {
		name, path := record[0], filepath.Join(mirror, record[7], record[9])
		named, err := ReadFile(path, ReadOptions{Format: Format(record[2])})
		require.NoError(t, err)
		size := []string{strconv.Itoa(named.Graph.N()), strconv.Itoa(named.Graph.M())}
		assert.Equal(t, record[3:5], size, name)
		detected, err := ReadFile(path, ReadOptions{})
		require.NoError(t, err)
		assert.True(t, assert.ObjectsAreEqual(named, detected), "%s: detection gave another graph", name)
	}
}
