package worker

import (
	"context"
	"time"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/runs"
)

func preprocess(ctx context.Context, in *instances.Instance, request *Request) (Answer, error) {
	var p *algorithms.Preprocessed
	var err error
	started := time.Now()
	if request.Instance.Problem == "oct" {
		p, err = oct.Preprocess(ctx, in.Graph)
	} else {
		p, err = mwc.Preprocess(ctx, in.Graph, in.Terminals)
	}
	if err != nil {
		return Answer{}, err
	}
	s := &runs.PreprocessStatistics{
		Seconds: since(started), LP: p.LP, LB1: p.LB1, LB2: p.LB2, Deleted: len(p.Deleted), Undeletable: len(p.Undeletable),
		ResolvedTerminals: len(in.Terminals) - len(p.Terminals), LeftTerminals: len(p.Terminals),
		LeftVertices: p.Graph.N(), LeftEdges: p.Graph.M(),
	}
	// A vertex next to two terminals has been deleted, so none counts twice.
	for _, t := range p.Terminals {
		s.LeftNeighbors += p.Graph.Degree(t)
	}
	return Answer{Statistics: runs.Statistics{Preprocess: s}, Interrupted: !p.Complete}, nil
}
