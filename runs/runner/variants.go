package runner

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/internal/recipe"
	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
	"github.com/graphsep/graphsep/runs/internal/program"
	"github.com/graphsep/graphsep/runs/internal/worker"
)

// jobsOf completes a job. A variant of ours makes one, and a peer one for each model that it takes.
func (p *Plan) jobsOf(j job.Job) (jobs []job.Job, err error) {
	key := [2]string{j.Instance.Problem, j.Variant + " in " + j.Experiment}
	v, known := p.variants[key]
	if !known && keeps(p.options.Variants, j.Variant) {
		if v, err = p.resolve(&j); err != nil {
			return nil, err
		}
		p.variants[key] = v
	}
	j.File = filepath.Join(workFolder(p.options.Root), "instances", fmt.Sprintf("%s-%.16s%s", j.Instance.Name, j.Instance.Checksum, v.extension))
	for _, j.Program = range v.programs {
		if j.Program != nil {
			j.Variant, j.Build = j.Program.Variant, j.Program.Build
		}
		if j.Program == nil || j.Program.Takes(j.Instance.Vertices, recipe.HasCosts(j.Instance.Suite)) {
			jobs = append(jobs, j)
		} else {
			p.declined[j.Variant]++
		}
	}
	return jobs, nil
}

// A variant is what a name stands for on one problem. A nil program is a worker.
type variant struct {
	programs  []*program.Program
	extension string
}

func (p *Plan) resolve(j *job.Job) (v variant, err error) {
	posed, err := problem.Find(j.Instance.Problem)
	if err != nil {
		return v, err
	}
	switch v.extension = posed.Extension(); {
	case slices.Contains(program.Peers(), j.Variant):
		v.programs, err = program.OfPeer(j.Variant, p.options.Config.Peers[j.Variant].Command, posed)
	case j.Experiment == runs.CertifyExperiment && j.Variant == runs.VariantProof:
		v.programs = []*program.Program{program.Prover(p.executable, p.options.Config.Experiments[j.Experiment].Check)}
	case j.Experiment == runs.PeerExperiment:
		// The whole command is timed, so all of it makes the build.
		if ours := program.Ours(j.Variant); posed.Has(algorithms.Algorithm(ours.Algorithm)) {
			ours.Build, v.programs = program.Digest([]string{p.executable}), []*program.Program{ours}
		}
	default:
		v.programs, err = []*program.Program{nil}, worker.CheckVariant(posed, j.Variant)
	}
	return v, err
}
