package worker

import (
	"context"
	"time"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

func preprocess(ctx context.Context, p *problem.Problem, in *instances.Instance, _ *Request) (Answer, error) {
	started := time.Now()
	r, err := p.Preprocess(ctx, in)
	if err != nil {
		return Answer{}, err
	}
	s := &runs.PreprocessStatistics{
		Seconds: since(started), LP: r.LP, LB1: r.LB1, LB2: r.LB2, Deleted: len(r.Deleted), Undeletable: len(r.Undeletable),
		ResolvedTerminals: len(in.Terminals) - len(r.Terminals), LeftTerminals: len(r.Terminals),
		LeftVertices: r.Graph.N(), LeftEdges: r.Graph.M(),
	}
	// A vertex next to two terminals has been deleted, so none counts twice.
	for _, t := range r.Terminals {
		s.LeftNeighbors += r.Graph.Degree(t)
	}
	return Answer{Statistics: runs.Statistics{Preprocess: s}, Interrupted: !r.Complete}, nil
}
