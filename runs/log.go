package runs

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// A Log appends records to a new file in a campaign's folder. It is safe for
// concurrent use, and creates its file with the first record.
type Log struct {
	folder string
	mu     sync.Mutex
	file   *os.File
	// size is that of the whole records in file.
	size int64
}

// NewLog returns a log in the given campaign folder, which need not exist yet.
func NewLog(folder string) *Log { return &Log{folder: folder} }

// Append sets the record's format version and returns once it is on disk.
func (l *Log) Append(r *Record) error {
	r.Version = FormatVersion
	line, err := json.Marshal(r)
	if err == nil {
		err = l.write(append(line, '\n'))
	}
	if err != nil {
		return fmt.Errorf("cannot log %s on %s (earlier results are safe): %w", r.Variant, r.Instance.Name, err)
	}
	return nil
}

func (l *Log) write(line []byte) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.file == nil {
		if err := l.create(); err != nil {
			return err
		}
	}
	if _, err := l.file.WriteAt(line, l.size); err != nil {
		// A full disk takes part of a line; leave none of it.
		_ = l.file.Truncate(l.size)
		return err
	}
	l.size += int64(len(line))
	return l.file.Sync()
}

func (l *Log) create() error {
	if err := os.MkdirAll(l.folder, 0o777); err != nil {
		return err
	}
	name := time.Now().UTC().Format("20060102-150405-") + strings.ToLower(rand.Text()[:8]) + logExtension
	file, err := os.OpenFile(filepath.Join(l.folder, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	l.file = file
	return err
}

// Close closes the log's file.
func (l *Log) Close() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if err := l.file.Close(); !errors.Is(err, os.ErrInvalid) {
		return err
	}
	return nil
}
