// Package veripbtest runs the checker in tests.
package veripbtest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/graphsep/graphsep/internal/veripb"
)

// Need skips a test if the checker is missing, or fails it if GRAPHSEP_REQUIRE_VERIPB is set.
func Need(t testing.TB) {
	t.Helper()
	if _, err := veripb.Find(); err != nil && os.Getenv("GRAPHSEP_REQUIRE_VERIPB") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}

// Check returns the bounds that the checker confirms for the files stem.opb and stem.pbp.
func Check(ctx context.Context, stem string) (veripb.Bounds, error) {
	output, err := exec.CommandContext(ctx, veripb.Command, stem+veripb.Model, stem+veripb.Steps).CombinedOutput()
	if err != nil {
		return veripb.Bounds{}, fmt.Errorf("%w: %s", err, output)
	}
	return veripb.Parse(string(output))
}
