package runs

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
)

// The linker sets these under Mage. The digest covers only the code that a run
// executes, so that a change to a table or a page does not void a campaign.
var solverDigest, gitCommit string

// ThisBuild returns the values of Record.Commit and Record.Build for this
// executable. Unless Mage built it, the build is a digest of the whole file.
func ThisBuild() (commit, build string, err error) {
	if solverDigest != "" {
		return revision(), solverDigest, nil
	}
	build, err = executableDigest()
	if err != nil {
		return "", "", fmt.Errorf("identify this build: %w", err)
	}
	return revision(), build, nil
}

func executableDigest() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return hex.EncodeToString(digest.Sum(nil)[:8]), errors.Join(err, file.Close())
}

func revision() string {
	if gitCommit != "" {
		return gitCommit
	}
	commit, suffix := "unknown", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			switch {
			case setting.Key == "vcs.revision":
				commit = setting.Value[:min(12, len(setting.Value))]
			case setting.Key == "vcs.modified" && setting.Value == "true":
				suffix = "+modified"
			}
		}
	}
	return commit + suffix
}
