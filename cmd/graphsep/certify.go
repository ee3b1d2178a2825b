package main

import (
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/internal/veripb"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/runner"
)

func certifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "certify",
		Short: "Prove the optima of some suites, and check the proofs with VeriPB",
		Long: `Run auto with --proof on one thread, and then the checker VeriPB. Log each verdict with
the size of the proof and both times. The same command resumes a campaign that was cut off.
It fails if the checker rejects a proof.`,
		Example: "  graphsep certify --suite wernicke\n  graphsep certify --instance 'egfr*' --keep proofs",
		Args:    operands(),
	}
	f := benchFlags{peers: []string{"none"}, threads: 1, tables: []string{"certified"}}
	f.register(cmd, runs.CertifyExperiment, 16384)
	checkLimit := timeLimit(10 * time.Minute)
	cmd.Flags().Var(&checkLimit, "check-limit", "the time for each check")
	cmd.Flags().StringVar(&f.check.Keep, "keep", "", "keep each model and proof in this `folder`")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if f.check.Limit = time.Duration(checkLimit); checkLimit == 0 {
			return usagef("--check-limit must be positive")
		}
		if f.check.Command, err = veripb.Find(); err == nil && f.check.Keep != "" {
			if err = os.MkdirAll(f.check.Keep, 0o777); err == nil {
				f.check.Keep, err = filepath.Abs(f.check.Keep)
			}
		}
		if err != nil {
			return err
		}
		return f.run(cmd)
	}
	return cmd
}

func diagnoseVeriPB() runner.Finding {
	path, err := veripb.Find()
	if err != nil {
		return runner.Finding{Severity: runner.Limiting, Topic: veripb.Command, Detail: err.Error()}
	}
	return runner.Finding{Severity: runner.Fine, Topic: veripb.Command, Detail: path}
}
