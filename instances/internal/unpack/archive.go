package unpack

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// maxZip bounds a zip archive, which is held in memory since its index comes last.
const maxZip = 1 << 30

// wanted reports whether a file of an archive is the named part or, if none is named, can be the graph.
func wanted(name, part string) bool {
	if part != "" {
		return name == part || path.Base(name) == part
	}
	base := strings.ToLower(path.Base(name))
	startsWith := func(prefix string) bool { return strings.HasPrefix(base, prefix) }
	return !strings.HasSuffix(name, "/") && !slices.Contains([]string{".html", ".pdf", ".png", ".jpg", ".bib"}, path.Ext(base)) &&
		!slices.ContainsFunc([]string{".", "readme", "licen", "copying", "citation", "meta.", "ent."}, startsWith) // The last two are KONECT's.
}

func several(first, second string) error {
	return fmt.Errorf("the archive holds %q, %q and maybe more: name the graph with --part", first, second)
}

func none(part string) error {
	if part != "" {
		return fmt.Errorf("the archive holds no file %q", part)
	}
	return errors.New("the archive holds no graph")
}

func (f *File) openZip(part string, limit int64) error {
	content, err := io.ReadAll(io.LimitReader(f.Reader, min(limit, maxZip)+1))
	if err != nil {
		return err
	}
	if int64(len(content)) > min(limit, maxZip) {
		return fmt.Errorf("a zip archive is limited to %d bytes: unpack it first", min(limit, maxZip))
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return damaged("zip", err)
	}
	if _, err := fs.Stat(archive, workbookFile); err == nil {
		return f.openSheet(workbook{archive, limit}, part)
	}
	files := slices.DeleteFunc(archive.File, func(file *zip.File) bool { return !wanted(file.Name, part) })
	switch {
	case len(files) == 0:
		return none(part)
	case len(files) > 1:
		return several(files[0].Name, files[1].Name)
	}
	inner, err := files[0].Open()
	if err != nil {
		return damaged("zip", err)
	}
	f.Reader, f.Name, f.Layers = &layer{inner, "zip", limit, limit}, files[0].Name, append(f.Layers, "zip, file "+files[0].Name)
	return nil
}

// A tarFile is a file of a tar archive. Only its end shows whether it was the one graph.
type tarFile struct {
	archive    *tar.Reader
	name, part string
}

func (f *File) openTar(part string) (err error) {
	t := &tarFile{archive: tar.NewReader(f.Reader), part: part}
	if t.name, err = t.next(); err == io.EOF { //nolint:errorlint // next wraps all but the clean end
		return none(part)
	}
	f.Reader, f.Name, f.Layers = t, t.name, append(f.Layers, "tar, file "+t.name)
	return err
}

func (t *tarFile) next() (name string, err error) {
	for {
		switch header, err := t.archive.Next(); {
		case err == io.EOF:
			return "", err
		case err != nil:
			return "", damaged("tar", err)
		case header.Typeflag == tar.TypeReg && wanted(header.Name, t.part):
			return header.Name, nil
		}
	}
}

func (t *tarFile) Read(p []byte) (int, error) {
	n, err := t.archive.Read(p)
	if err == io.EOF { //nolint:errorlint // a wrapped EOF is a file that was cut off
		var second string
		if second, err = t.next(); err == nil {
			err = several(t.name, second)
		}
	} else if err != nil {
		err = damaged("tar", err)
	}
	return n, err
}
