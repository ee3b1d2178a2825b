package testcluster

import (
	"context"
	"os"
)

// RequireVariable is the environment variable that, set to 1, makes StartForTest
// fail where it would skip.
const RequireVariable = "GRAPHSEP_REQUIRE_SLURM"

// A Test is the part of testing.TB that StartForTest needs. Naming it keeps
// package testing out of the command.
type Test interface {
	Helper()
	Context() context.Context
	Setenv(key, value string)
	Cleanup(func())
	Skipf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// StartForTest gives a test a cluster, through SLURM_CONF, until it ends. Where
// the machine cannot run one, it skips the test.
func StartForTest(t Test, settings ...string) {
	t.Helper()
	if err := Check(); err != nil && os.Getenv(RequireVariable) != "1" {
		t.Skipf("no test cluster: %v", err)
	}
	cluster, err := Start(t.Context(), settings...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	t.Setenv("SLURM_CONF", cluster.Config)
	t.Cleanup(func() {
		if err := cluster.Stop(); err != nil {
			t.Fatalf("stop the test cluster: %v", err)
		}
	})
}
