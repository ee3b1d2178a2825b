package peers

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
)

// Experiment is the name under which a benchmark is logged.
const Experiment = runs.PeerExperiment

// A Benchmark is auto and some peers on some instances.
type Benchmark struct {
	// Folder is the campaign's. Results in it that still apply are not measured again.
	Folder  string
	Entries []suites.Entry
	Store   *catalogue.Store
	// Executable is the graphsep command, which runs auto.
	Executable string
	Peers      []Peer
	// Threads, if over 1, adds a run of auto on that many. All others use one.
	Threads   int
	TimeLimit time.Duration
	// MemoryLimit is in resident bytes; 0 is none.
	MemoryLimit int64
	// Jobs is the number of instances at work at once; 0 means 1.
	Jobs int
	// Note and Progress may be nil. Their calls do not overlap.
	Note     func(message string)
	Progress func(done, total int, r *runs.Record)
}

// A task is the runs that one instance still needs.
type task struct {
	entry   suites.Entry
	peers   []Peer
	records []runs.Record
}

// Run measures what the campaign lacks, and returns the records of the whole
// benchmark, old and new. It logs each run as it ends, so nothing finished is lost
// when ctx ends. The caller should pass the records to runs.Disagreements.
func (b Benchmark) Run(ctx context.Context) ([]runs.Record, error) {
	if b.TimeLimit <= 0 {
		return nil, fmt.Errorf("the time limit must be positive, not %v", b.TimeLimit)
	}
	tasks, records, err := b.plan()
	if err != nil {
		return nil, err
	}
	reused, total := len(records), 0
	for _, t := range tasks {
		total += len(t.peers)
	}
	b.note(fmt.Sprintf("%d runs to do, of at most %v each; %d are already logged", total, b.TimeLimit, reused))

	log := runs.NewLog(b.Folder)
	var mu sync.Mutex
	finish := func(r *runs.Record) error {
		mu.Lock()
		defer mu.Unlock()
		if err := log.Append(r); err != nil {
			return err
		}
		if records = append(records, *r); b.Progress != nil {
			b.Progress(len(records)-reused, total, r)
		}
		return nil
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(b.Jobs, 1))
	for _, t := range tasks {
		group.Go(func() error { return t.run(ctx, b.Store, finish) })
	}
	err = errors.Join(group.Wait(), log.Close())
	return records, err
}

func (t task) run(ctx context.Context, store *catalogue.Store, finish func(*runs.Record) error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	in, err := t.entry.Load(store)
	if err != nil {
		return err
	}
	for i, p := range t.peers {
		if err := p.run(ctx, &t.records[i], in); err != nil {
			return fmt.Errorf("%s on %s: %w", p.name, t.entry.Name, err)
		}
		if err := finish(&t.records[i]); err != nil {
			return err
		}
	}
	return nil
}

func (b Benchmark) plan() (tasks []task, reused []runs.Record, err error) {
	logged, err := b.logged()
	if err != nil {
		return nil, nil, err
	}
	commit, build, err := runs.ThisBuild()
	if err != nil {
		return nil, nil, err
	}
	solvers := []Peer{auto(b.Executable, build, 1)}
	if b.Threads > 1 {
		solvers = append(solvers, auto(b.Executable, build, b.Threads))
	}
	for _, p := range b.Peers {
		encodings, err := p.encodings()
		if err != nil {
			return nil, nil, err
		}
		solvers = append(solvers, encodings...)
	}
	host := runs.ThisHost()
	var notes []string
	for _, e := range b.Entries {
		t := task{entry: e}
		for _, p := range solvers {
			if p.only != "" && p.only != e.Problem {
				continue
			}
			if why := p.declines(e); why != "" {
				notes = append(notes, why)
				continue
			}
			r := runs.Record{
				Experiment: Experiment, Instance: describe(e), Variant: p.name, Threads: p.threads,
				Limits: runs.Limits{Seconds: b.TimeLimit.Seconds(), MemoryBytes: b.MemoryLimit},
				Commit: commit, Build: p.build, Host: host,
			}
			old, found := logged[r.Slot()]
			if found && answers(old, &r) {
				reused = append(reused, *old)
				continue
			}
			if found {
				notes = append(notes, "some logs of "+p.name+" are failures, or of another build, instance, limit or host: measuring those again")
			}
			t.peers, t.records = append(t.peers, p), append(t.records, r)
		}
		if len(t.peers) > 0 {
			tasks = append(tasks, t)
		}
	}
	slices.Sort(notes)
	for _, note := range slices.Compact(notes) {
		b.note(note)
	}
	return tasks, reused, nil
}

func (b Benchmark) logged() (map[runs.Slot]*runs.Record, error) {
	campaign, err := runs.ReadCampaign(b.Folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	logged := map[runs.Slot]*runs.Record{}
	for i := range campaign.Records {
		logged[campaign.Records[i].Slot()] = &campaign.Records[i]
	}
	return logged, nil
}

// answers reports whether a logged run is the wanted one.
func answers(old, wanted *runs.Record) bool {
	return old.Outcome != runs.Failed && old.Build == wanted.Build && old.Limits == wanted.Limits &&
		old.Instance.Checksum == wanted.Instance.Checksum && old.Host.Hardware() == wanted.Host.Hardware()
}

func describe(e suites.Entry) runs.Instance {
	in := runs.Instance{Name: e.Name, Suite: e.Suite, Problem: string(e.Problem), Checksum: e.Checksum,
		Vertices: e.Vertices, Edges: e.Edges, Terminals: e.Terminals}
	if e.Optimum != suites.Unknown {
		in.Optimum = &e.Optimum
	}
	return in
}

func (b Benchmark) note(message string) {
	if b.Note != nil {
		b.Note(message)
	}
}
