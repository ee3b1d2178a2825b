package soak

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/internal/veripb"
	"github.com/graphsep/graphsep/internal/veripb/veripbtest"
)

var (
	proofs    = flag.Int("proofs", 1400, "how many proofs to write and check")
	keepProof = flag.String("keep", "", "a folder for the proofs, in which those that fail stay")
)

// prove solves an instance with a proof, and writes that to the files of a stem unless it is empty.
func (p problem) prove(
	ctx context.Context, in *instance, options algorithms.Options, stem string,
) (algorithms.Result, error) {
	var model, steps bytes.Buffer
	options.Proof = &algorithms.Proof{Model: &model, Steps: &steps}
	result, err := p.solve(ctx, in, options)
	if err != nil || stem == "" {
		return result, err
	}
	return result, errors.Join(
		os.WriteFile(stem+".opb", model.Bytes(), 0o666), os.WriteFile(stem+".pbp", steps.Bytes(), 0o666))
}

// checkProof writes one proof: in full, as a decision near the optimum, or cut short. It holds
// what the solve says of it to brute force, and unless the stem is empty to the checker.
func (t *trial) checkProof(ctx context.Context, stem string) (complete bool, err error) {
	table, full, optimum := settings.Random(t.rng), 4**limit, math.MinInt
	if t.small {
		full, optimum = patience, t.optimum(t.in)
	}
	options := algorithms.Options{Seed: t.rng.Uint64(), Threads: 1 + t.rng.IntN(2)}
	switch t.rng.IntN(8) {
	case 0:
		table = settings.Default()
	case 1:
		options.Budget = new(max(optimum, 0) - t.rng.IntN(3) + 1)
	case 2:
		full = time.Duration(t.rng.IntN(1<<t.rng.IntN(14))) * time.Microsecond
	}
	limited, cancel := context.WithTimeout(settings.With(ctx, table), full)
	defer cancel()
	result, err := t.prove(limited, t.in.shuffled(t.rng), options, stem)
	if err != nil {
		return false, err
	}
	proved := result.Proof
	switch {
	case proved.Corrected || full == patience && !proved.Complete,
		t.small && (proved.Infeasible != (optimum < 0) || proved.LowerBound > max(optimum, 0)),
		proved.Complete && options.Budget == nil && proved.LowerBound != result.Cost,
		proved.Complete && result.Solution == nil && !proved.Infeasible && proved.LowerBound <= *options.Budget:
		return false, fmt.Errorf("the optimum is %d, the result %+v and the proof %+v", optimum, result, *proved)
	case stem == "":
		return proved.Complete, nil
	}
	bounds, err := veripbtest.Check(ctx, stem)
	switch {
	case err != nil:
		return false, err
	case proved.Infeasible != (bounds.Lower == veripb.Infinite),
		!proved.Infeasible && bounds.Lower != proved.LowerBound,
		result.Solution != nil && bounds.Upper > result.Cost:
		return false, fmt.Errorf("the checker has %+v, the result %+v and the proof %+v", bounds, result, *proved)
	}
	return proved.Complete, errors.Join(os.Remove(stem+".opb"), os.Remove(stem+".pbp"))
}

// soakProofs calls checkProof on each instance, with the checker if a folder is given.
func soakProofs(t *testing.T, folder string) {
	group, ctx := errgroup.WithContext(t.Context())
	group.SetLimit(runtime.GOMAXPROCS(0))
	var completed atomic.Int64
	for number := *first; number < *first+*proofs && ctx.Err() == nil; number++ {
		group.Go(func() error {
			trial, stem := newTrial(number), ""
			if folder != "" {
				stem = filepath.Join(folder, fmt.Sprint(number))
			}
			complete, err := trial.checkProof(t.Context(), stem)
			if err != nil {
				return fmt.Errorf("%s: %w", trial.name, err)
			}
			if complete {
				completed.Add(1)
			}
			return nil
		})
	}
	require.NoError(t, group.Wait())
	t.Logf("%d proofs, of which %d are complete", *proofs, completed.Load())
	assert.GreaterOrEqual(t, int(completed.Load()), *proofs*3/4)
}

func TestEachProofClaimsWhatBruteForceFinds(t *testing.T) { soakProofs(t, "") }

func TestVeriPBAcceptsEachProof(t *testing.T) {
	veripbtest.Need(t)
	if *keepProof == "" {
		*keepProof = t.TempDir()
	}
	soakProofs(t, *keepProof)
}
