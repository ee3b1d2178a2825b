//go:build mage

// Graphsep's targets build bin/graphsep and call it on this checkout.
// Start with "go tool mage reproduce -scale=smoke". "go tool mage -h TARGET" lists a target's flags.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/magefile/mage/mg"
	"github.com/magefile/mage/sh"
)

// Build compiles bin/graphsep.
func Build() error {
	// Start-up is part of every timing, and a static executable starts sooner.
	static := map[string]string{"CGO_ENABLED": "0"}
	// Logs name their build by a digest of the code that a run executes. Without
	// -trimpath it would change with the checkout's folder.
	ids, err := sh.OutputWith(static, mg.GoCmd(), "list", "-trimpath", "-deps", "-export", "-f={{.BuildID}}", "./runs/runner")
	if err != nil {
		return err
	}
	digest := sha256.Sum256([]byte(ids))
	// Outside a git checkout there is no commit, and logs say "unknown".
	commit, _ := exec.Command("git", "describe", "--always", "--abbrev=12", "--exclude=*", "--dirty=+modified").Output()
	const runs = "github.com/graphsep/graphsep/runs"
	stamp := fmt.Sprintf("-ldflags=-X %s.solverDigest=%x -X %s.gitCommit=%s", runs, digest[:8], runs, bytes.TrimSpace(commit))
	return sh.RunWithV(static, mg.GoCmd(), "build", "-trimpath", stamp, "-o", executable(), "./cmd/graphsep")
}

// Test runs all tests.
func Test(short *bool) error {
	return call(mg.GoCmd(), append([]string{"test", "./..."}, flag("short", short)...)...)
}

// Lint runs go vet and golangci-lint.
func Lint() error {
	if err := call(mg.GoCmd(), "vet", "-tags=mage", "./..."); err != nil {
		return err
	}
	if _, err := exec.LookPath("golangci-lint"); err != nil {
		return fmt.Errorf("%w; install it with: go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@latest", err)
	}
	return call("golangci-lint", "run")
}

// Instances fetches the data sets, and writes every suite to runs/work/suites.
func Instances() error {
	// Without the data sets, the generated suites are still worth writing.
	return errors.Join(graphsep("fetch"), graphsep("generate suite all", []string{"-o", filepath.Join("runs", "work", "suites")}))
}

// Reproduce runs the experiments, and builds the tables, figures and report.
func Reproduce(scale, campaign, profile, executor, config, timeLimit, out *string, jobs *int, strict, detach, retryErrors *bool) error {
	return graphsep("reproduce", selection(scale, campaign, profile, executor, config, timeLimit, out),
		flag("jobs", jobs), flag("strict", strict), flag("detach", detach), flag("retry-errors", retryErrors))
}

// Run runs the experiments, and only writes their logs.
func Run(scale, campaign, profile, executor, config, timeLimit, out, experiment, variant, instance *string, jobs *int, strict, detach, retryErrors *bool) error {
	return graphsep("run", selection(scale, campaign, profile, executor, config, timeLimit, out),
		flag("experiment", experiment), flag("variant", variant), flag("instance", instance),
		flag("jobs", jobs), flag("strict", strict), flag("detach", detach), flag("retry-errors", retryErrors))
}

// Plan shows what would run where, and the worst-case time.
func Plan(scale, campaign, profile, executor, config, timeLimit, out *string, jobs *int) error {
	return graphsep("plan", selection(scale, campaign, profile, executor, config, timeLimit, out), flag("jobs", jobs))
}

// Status shows how far a campaign has come.
func Status(scale, campaign, profile, executor, config, timeLimit, out *string) error {
	return graphsep("status", selection(scale, campaign, profile, executor, config, timeLimit, out))
}

// Cancel cancels a campaign's Slurm tasks.
func Cancel(scale, campaign, profile, out *string) error {
	return graphsep("cancel", selection(scale, campaign, profile, nil, nil, nil, out))
}

// Doctor checks that this machine can run a campaign.
func Doctor(scale, profile, executor, config, out *string, strict *bool) error {
	return graphsep("doctor", selection(scale, nil, profile, executor, config, nil, out), flag("strict", strict))
}

// Cluster starts a one-node Slurm cluster for trials, and stops it at Ctrl-C.
func Cluster(set *string) error { return graphsep("cluster", flag("set", set)) }

// Tables builds all tables from a campaign's logs.
func Tables(campaign, out *string) error {
	return graphsep("table", flag("campaign", campaign), flag("out", out))
}

// Table prints one table.
func Table(name string, campaign, out *string) error {
	return graphsep("table", []string{name}, flag("campaign", campaign), flag("out", out))
}

// Figures builds all figures from a campaign's logs.
func Figures(campaign, out *string) error {
	return graphsep("figure", flag("campaign", campaign), flag("out", out))
}

// Paper builds the report, as PDF and as HTML, from a campaign's logs.
func Paper(campaign, out *string) error {
	return graphsep("report", flag("campaign", campaign), flag("out", out))
}

// Compare shows how a campaign differs from the reference.
func Compare(campaign, against, out *string) error {
	return graphsep("compare", flag("campaign", campaign), flag("against", against), flag("out", out))
}

// Bench runs auto beside each peer solver that is present.
func Bench(suite, instance, peer, config, campaign, timeLimit, out *string, sample, threads, jobs *int) error {
	return graphsep("bench", flag("suite", suite), flag("instance", instance), flag("peer", peer), flag("config", config),
		flag("campaign", campaign), flag("time-limit", timeLimit), flag("out", out),
		flag("sample", sample), flag("threads", threads), flag("jobs", jobs))
}

// Certify proves the optima of some suites, and checks the proofs with VeriPB.
func Certify(suite, instance, campaign, profile, executor, timeLimit, checkLimit, keep, out *string, sample, jobs *int, detach *bool) error {
	return graphsep("certify", flag("suite", suite), flag("instance", instance), selection(nil, campaign, profile, executor, nil, timeLimit, out),
		flag("check-limit", checkLimit), flag("keep", keep), flag("sample", sample), flag("jobs", jobs), flag("detach", detach))
}

// Clean deletes the executable, the work files and what was built from your own campaigns. It keeps all logs.
func Clean() error {
	if tasks, _ := filepath.Glob("runs/work/campaigns/*/slurm/*/*/*.json"); len(tasks) > 0 {
		return fmt.Errorf("%d Slurm tasks may still need runs/work: collect their campaign first, or delete that folder yourself", len(tasks))
	}
	err := errors.Join(sh.Rm("bin"), sh.Rm("runs/work"))
	for _, folder := range []string{"tables", "figures", "paper"} {
		outputs, _ := filepath.Glob(folder + "/generated/*")
		for _, output := range outputs {
			if name := filepath.Base(output); name != "reference" && name != ".gitignore" {
				err = errors.Join(err, sh.Rm(output))
			}
		}
	}
	return err
}

func selection(scale, campaign, profile, executor, config, timeLimit, out *string) []string {
	return slices.Concat(flag("scale", scale), flag("campaign", campaign), flag("profile", profile),
		flag("executor", executor), flag("config", config), flag("time-limit", timeLimit), flag("out", out))
}

// flag passes on an optional flag of a target.
func flag[T string | int | bool](name string, value *T) []string {
	if value == nil {
		return nil
	}
	return []string{fmt.Sprintf("--%s=%v", name, *value)}
}

func graphsep(subcommand string, args ...[]string) error {
	mg.Deps(Build)
	return call(executable(), append(strings.Fields(subcommand), slices.Concat(args...)...)...)
}

func executable() string {
	if runtime.GOOS == "windows" {
		return filepath.Join("bin", "graphsep.exe")
	}
	return filepath.Join("bin", "graphsep")
}

// call keeps the terminal and the exit code. Unlike sh.Run, it expands no $ in arguments.
func call(program string, args ...string) error {
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return mg.Fatalf(max(1, cmd.ProcessState.ExitCode()), "%s %s: %v", program, args[0], err)
	}
	return nil
}
