package runner

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

// A ledger sets a plan against the campaign's logs.
type ledger struct {
	campaign *runs.Campaign
	// kept holds the records that stand for a job, and pending the other jobs.
	kept    []*runs.Record
	pending []job.Job
	// repeated counts, by reason, the records that do not stand for their job.
	repeated map[string]int
}

func (p *Plan) readLedger() (*ledger, error) {
	campaign, err := runs.ReadCampaign(p.Logs())
	if errors.Is(err, fs.ErrNotExist) {
		campaign, err = &runs.Campaign{Name: p.options.campaign()}, nil
	}
	if err != nil {
		return nil, err
	}
	logged := make(map[runs.Slot]*runs.Record, len(campaign.Records))
	for i := range campaign.Records {
		logged[campaign.Records[i].Slot()] = &campaign.Records[i]
	}
	l := &ledger{campaign: campaign, repeated: map[string]int{}}
	for _, j := range p.jobs {
		if r := logged[j.Slot()]; r != nil {
			reason := p.whyRepeat(&j, r)
			if reason == "" {
				l.kept = append(l.kept, r)
				continue
			}
			l.repeated[reason]++
			j.Replaces = r.Started
		}
		l.pending = append(l.pending, j)
	}
	return l, nil
}

// Records returns the logged runs of the plan, those that ended in an error too.
func (p *Plan) Records() (records []runs.Record, err error) {
	all := *p
	all.options.RetryErrors = false
	l, err := all.readLedger()
	for i := 0; err == nil && i < len(l.kept); i++ {
		records = append(records, *l.kept[i])
	}
	return records, err
}

func (p *Plan) whyRepeat(j *job.Job, r *runs.Record) string {
	switch reason := j.Differs(r); {
	case reason != "":
		return "are of " + reason
	case p.options.RetryErrors && r.Outcome == runs.Failed:
		return "ended in an error"
	case j.Experiment == runs.PeerExperiment && j.Profile.Executor == runs.Local && r.Host.Hardware() != p.host.Hardware():
		return "were not measured side by side on this hardware"
	case p.options.Strict && j.RequireProfile(r.Host) != nil:
		return "were measured off their profile"
	}
	return ""
}

// explain says what is reused and what is not, so that neither happens silently.
func (p *Plan) explain(l *ledger) {
	notes := p.options.Notes
	for _, warning := range l.campaign.Warnings {
		fmt.Fprintln(notes, "warning:", warning)
	}
	for _, reason := range slices.Sorted(maps.Keys(l.repeated)) {
		fmt.Fprintf(notes, "%d logged runs %s, and do not count.\n", l.repeated[reason], reason)
	}
	if others := len(l.campaign.Records) - len(l.kept) - sum(l.repeated); others > 0 {
		fmt.Fprintf(notes, "%d logged runs are outside this selection, and stay as they are.\n", others)
	}
	for _, peer := range slices.Sorted(maps.Keys(p.declined)) {
		fmt.Fprintf(notes, "%d instances are too large for %s, and are left out of its runs.\n", p.declined[peer], peer)
	}
	foreign := 0
	for _, r := range l.kept {
		if r.Host.Hardware() != p.host.Hardware() {
			foreign++
		}
	}
	if foreign > 0 && len(p.profiles(runs.Slurm)) == 0 {
		fmt.Fprintf(notes, "%d logged runs come from other hardware, with the memory limits that fitted it, and are kept.\n", foreign)
	}
	fmt.Fprintf(notes, "Campaign %s: %d runs, %d done, %d to do.\n", p.options.campaign(), len(p.jobs), len(l.kept), len(l.pending))
}

func sum(counts map[string]int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

// schedule orders jobs. They are shuffled so that the time left can be told from
// the time spent, and no variant is always timed beside the same other. Those
// that need much memory go last, since each may have to wait for an empty machine.
func schedule(jobs []job.Job) {
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(jobs), func(a, b int) { jobs[a], jobs[b] = jobs[b], jobs[a] })
	slices.SortStableFunc(jobs, func(a, b job.Job) int { return cmp.Compare(a.Limits.MemoryBytes, b.Limits.MemoryBytes) })
}
