package runner

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs/internal/job"
	"github.com/graphsep/graphsep/runs/internal/worker"
)

// selected returns a suite with only the instances that the options keep.
func (p *Plan) selected(name string) (suites.Suite, error) {
	if p.options.Entries != nil {
		return suites.Suite{Name: name, Entries: slices.DeleteFunc(slices.Clone(p.options.Entries), func(e suites.Entry) bool { return e.Suite != name })}, nil
	}
	suite, err := suites.Get(name)
	suite.Entries = slices.DeleteFunc(slices.Clone(suite.Entries), func(entry suites.Entry) bool {
		return !matches(p.options.Config.Scales[p.options.Scale].Instances, entry.Name) || !matches(p.options.Instances, entry.Name)
	})
	return suite, err
}

// gather fetches what the named suites need, and returns the instances that
// each can offer, with those of its stand-in where some are lacking.
func (p *Plan) gather(ctx context.Context, names []string) (map[string][]suites.Entry, error) {
	var wanted []suites.Suite
	var all suites.Suite
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		suite, err := p.selected(name)
		if err != nil {
			return nil, err
		}
		wanted, all.Entries = append(wanted, suite), append(all.Entries, suite.Entries...)
	}
	advice := "Run 'graphsep fetch' to get them."
	if !p.options.Offline && len(all.Files()) > 0 {
		if err := p.options.Store.Fetch(ctx, all.Files(), nil); ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			advice = err.Error()
		}
	}

	available := map[string][]suites.Entry{}
	var lacking strings.Builder
	for _, suite := range wanted {
		present, missing := suite.Split(p.options.Store)
		available[suite.Name] = present
		if len(missing) == 0 {
			continue
		}
		fmt.Fprintf(&lacking, "  %s: %d of %d instances", suite.Name, len(missing), len(suite.Entries))
		if suite.StandIn != "" {
			standIn, err := p.selected(suite.StandIn)
			if err != nil {
				return nil, err
			}
			available[suite.Name] = append(present, standIn.Entries...)
			fmt.Fprintf(&lacking, "; the generated suite %s stands in", suite.StandIn)
		}
		lacking.WriteByte('\n')
	}
	if lacking.Len() > 0 {
		p.Lacking = "This campaign lacks third-party data sets:\n" + lacking.String() + advice
	}
	return available, nil
}

// stage writes the instance files that the jobs read, unless they are there.
func (p *Plan) stage(ctx context.Context, jobs []job.Job) error {
	group, staging := errgroup.WithContext(ctx)
	group.SetLimit(p.host.Cores)
	seen := map[string]bool{}
	for i := range jobs {
		j := &jobs[i]
		if seen[j.File] {
			continue
		}
		seen[j.File] = true
		group.Go(func() error {
			if _, err := os.Stat(j.File); err == nil || staging.Err() != nil {
				return staging.Err()
			}
			in, err := p.entries[j.Instance.Name].Load(p.options.Store)
			if err == nil {
				err = worker.Stage(j.File, in)
			}
			if err != nil {
				return fmt.Errorf("prepare %s: %w", j.Instance.Name, err)
			}
			return nil
		})
	}
	return group.Wait()
}
