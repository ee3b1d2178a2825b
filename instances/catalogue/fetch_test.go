package catalogue

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/atomicfile"
)

// sample returns files whose content is their name.
func sample(count int) []File {
	files := make([]File, count)
	for i := range files {
		name := fmt.Sprintf("graph%d", i)
		files[i] = File{Name: name, Suite: "toy", Repository: "owner/repository", Commit: "c0ffee", Path: "data/" + name,
			SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(name)))}
	}
	return files
}

func serveName(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, path.Base(r.URL.Path)) }

// served returns a store whose mirror is a loopback server, and the number of its requests.
func served(t *testing.T, handle func(w http.ResponseWriter, r *http.Request, request int32)) (*Store, *atomic.Int32) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handle(w, r, requests.Add(1)) }))
	t.Cleanup(server.Close)
	return &Store{Cache: t.TempDir(), Mirror: server.URL + "/base/", pause: time.Millisecond}, &requests
}

func cachedFiles(t *testing.T, s *Store) (names []string) {
	require.NoError(t, filepath.WalkDir(s.Cache, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, entry.Name())
		}
		return err
	}))
	return names
}

func TestFetchDownloadsOnceAndRepairs(t *testing.T) {
	store, requests := served(t, func(w http.ResponseWriter, r *http.Request, _ int32) {
		assert.Equal(t, "/base/owner/repository/data", path.Dir(r.URL.Path))
		serveName(w, r)
	})
	files := sample(3)
	_, err := store.Read(files[0])
	require.ErrorIs(t, err, ErrMissing)
	require.ErrorContains(t, err, "graphsep fetch toy")

	reported := 0
	require.NoError(t, store.Fetch(t.Context(), files, func(File, error) { reported++ }))
	require.NoError(t, store.Fetch(t.Context(), files, nil))
	assert.Equal(t, 3, reported)
	assert.EqualValues(t, 3, requests.Load())

	require.NoError(t, os.WriteFile(store.Path(files[1]), []byte("damaged"), 0o666))
	_, err = store.Read(files[1])
	require.ErrorContains(t, err, "wrong checksum")
	require.NoError(t, store.Fetch(t.Context(), files, nil))
	data, err := store.Read(files[1])
	require.NoError(t, err)
	assert.Equal(t, "graph1", string(data))
	assert.Equal(t, []string{"graph0", "graph1", "graph2"}, cachedFiles(t, store))
}

func TestFetchRetries(t *testing.T) {
	store, requests := served(t, func(w http.ResponseWriter, r *http.Request, request int32) {
		switch request {
		case 1:
			w.WriteHeader(http.StatusServiceUnavailable)
		case 2:
			w.Header().Set("Content-Length", "6")
			fmt.Fprint(w, "gra")
		default:
			serveName(w, r)
		}
	})
	require.NoError(t, store.Fetch(t.Context(), sample(1), nil))
	assert.EqualValues(t, 3, requests.Load())
}

func TestFetchKeepsWhatItCanAndNothingWrong(t *testing.T) {
	store, requests := served(t, func(w http.ResponseWriter, r *http.Request, _ int32) {
		switch path.Base(r.URL.Path) {
		case "graph0":
			fmt.Fprint(w, "another graph")
		case "graph1":
			http.NotFound(w, r)
		default:
			serveName(w, r)
		}
	})
	files := sample(3)
	var failed *FetchError
	require.ErrorAs(t, store.Fetch(t.Context(), files, nil), &failed)
	assert.Equal(t, files[:2], failed.Files)
	require.ErrorContains(t, failed, "could not get 2 files of toy")
	require.ErrorContains(t, failed, "wrong checksum")
	assert.Equal(t, []string{"graph2"}, cachedFiles(t, store))
	assert.EqualValues(t, 3, requests.Load())
}

func TestFetchGivesUpOnASilentServer(t *testing.T) {
	store, requests := served(t, func(_ http.ResponseWriter, r *http.Request, _ int32) { <-r.Context().Done() })
	store.patience = 20 * time.Millisecond
	var failed *FetchError
	require.ErrorAs(t, store.Fetch(t.Context(), sample(100), nil), &failed)
	assert.Len(t, failed.Files, 100)
	require.ErrorContains(t, failed, "no answer in 20ms")
	assert.LessOrEqual(t, int(requests.Load()), connections*attempts)
}

func TestFetchEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	store, _ := served(t, func(_ http.ResponseWriter, r *http.Request, _ int32) {
		cancel()
		<-r.Context().Done()
	})
	require.ErrorIs(t, store.Fetch(ctx, sample(10), nil), context.Canceled)
	assert.Empty(t, cachedFiles(t, store))
}

func TestFolderMirror(t *testing.T) {
	t.Setenv("GRAPHSEP_CACHE", t.TempDir())
	t.Setenv("GRAPHSEP_MIRROR", t.TempDir())
	store, err := FromEnvironment()
	require.NoError(t, err)
	files := sample(2)
	require.NoError(t, atomicfile.Write(files[0].under(store.Mirror), []byte("graph0"), 0o666))
	assert.True(t, store.Has(files[0]), "a folder needs no fetching")
	assert.False(t, store.Has(files[1]))

	require.ErrorContains(t, store.Fetch(t.Context(), files, nil), "could not get graph1 of toy")
	assert.Equal(t, []string{"graph0"}, cachedFiles(t, store))
}

func TestAddressPinsTheCommit(t *testing.T) {
	address, err := (&Store{}).address(sample(1)[0])
	require.NoError(t, err)
	assert.Equal(t, github+"/owner/repository/c0ffee/data/graph0", address)
}

func TestCatalogueIsPinned(t *testing.T) {
	suites := map[string]int{}
	for _, f := range Files() {
		suites[f.Suite]++
		assert.Regexp(t, "^[0-9a-f]{40}$", f.Commit, f.Name)
		assert.Regexp(t, "^[0-9a-f]{64}$", f.SHA256, f.Name)
		assert.True(t, filepath.IsLocal(f.under("cache")), f.Name)
	}
	assert.Equal(t, map[string]int{"wernicke": 61, "beasley": 20, "gka": 35, "networks": 2, "frontier": 8, "sparse-original": 7,
		"sparse-base-small": 23, "sparse-base-medium": 32, "sparse-base-big": 22, "signed": 12, "sparse-maxcut": 15}, suites)
}

func TestFetchWaitsAsLongAsTheServerAsks(t *testing.T) {
	for header, want := range map[string]time.Duration{
		"7": 7 * time.Second, "": time.Minute, "soon": time.Minute, time.Now().Add(5 * time.Minute).UTC().Format(http.TimeFormat): 5 * time.Minute,
	} {
		store, requests := served(t, func(w http.ResponseWriter, _ *http.Request, _ int32) {
			w.Header().Set("Retry-After", header)
			w.WriteHeader(http.StatusTooManyRequests)
		})
		ctx, cancel := context.WithCancel(t.Context())
		var waited time.Duration
		store.Notes = listener(func(note string) {
			waited, _ = time.ParseDuration(strings.Trim(note[strings.LastIndex(note, " "):], " .\n"))
			cancel()
		})
		require.ErrorIs(t, store.Fetch(ctx, sample(1), nil), context.Canceled)
		assert.InEpsilon(t, want.Seconds(), waited.Seconds(), 0.1, header)
		assert.EqualValues(t, 1, requests.Load())
	}
}

func TestFetchGoesOnAfterAShortWaitAndRefusesALongOne(t *testing.T) {
	fetch := func(seconds string) error {
		store, _ := served(t, func(w http.ResponseWriter, r *http.Request, request int32) {
			if request > 1 {
				serveName(w, r)
				return
			}
			w.Header().Set("Retry-After", seconds)
			w.WriteHeader(http.StatusTooManyRequests)
		})
		return store.Fetch(t.Context(), sample(1), nil)
	}
	require.NoError(t, fetch("0"))
	assert.ErrorContains(t, fetch("3600"), "try again in 1h0m0s")
}

type listener func(note string)

func (l listener) Write(note []byte) (int, error) {
	l(string(note))
	return len(note), nil
}
