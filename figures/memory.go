package figures

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/runs"
)

// kernelMemory sets the memory of both methods against the study's machine. The
// need of explicit is exponential in the terminals, so even its logarithm gets
// a logarithmic axis.
func kernelMemory(s *results.Set) *Figure {
	f := &Figure{Name: "kernel-memory", Caption: "The memory of the Multiway Cut kernel on the instances that preprocessing does not settle. " +
		"Filled marks are measured peaks; hollow ones are the computed need where the explicit method declined, or the peak at which " +
		"a run was stopped. The vertical scale is doubly logarithmic."}
	e := s.Experiment(runs.MWCKernel)
	var marks cloud
	var measured []*runs.Record
	for _, in := range e.Instances {
		for _, method := range []struct{ label, variant string }{{"sketch", runs.VariantKernelSketch}, {"explicit", runs.VariantKernelExplicit}} {
			r := e.Run(in, method.variant)
			if m, known := results.MemoryOf(r); known && !in.Settled() {
				marks.add(method.label, float64(max(terminalsLeft(in), 1)), max(m.Log2, 1), !m.Computed && !m.AtLeast)
				measured = append(measured, r)
			}
		}
	}
	if len(measured) == 0 {
		return f
	}
	f.note(results.Trace(measured).Notes()...)
	c := marks.chart("terminals after preprocessing", "memory", "need or bound")
	wall := float64(results.StudyMemoryLog2)
	c.rule("the study's "+results.Bytes(wall), plotter.XY{X: c.X.Min / 1.2, Y: wall}, plotter.XY{X: c.X.Max * 1.2, Y: wall}, 4, 2)
	logarithmic(&c.X)
	c.Y.Min, c.Y.Max = min(c.Y.Min, 20)/1.03, max(c.Y.Max, 40)*1.05
	c.Y.Scale, c.Y.Tick.Marker = plot.LogScale{}, memoryTicks(c.Y.Max)
	f.chart = c
	return f
}

// terminalsLeft falls back on the input's terminals where preprocessing was not logged.
func terminalsLeft(in *results.Instance) int {
	if r := in.Preprocessing(); r != nil {
		return r.Preprocess.LeftTerminals
	}
	return in.Terminals
}

// memoryTicks labels an axis of binary logarithms of bytes.
func memoryTicks(highest float64) plot.ConstantTicks {
	ticks := plot.ConstantTicks{{Value: 20, Label: "1 MiB"}, {Value: 30, Label: "1 GiB"}, {Value: 40, Label: "1 TiB"}}
	for digits := 20; float64(digits)*math.Log2(10) <= highest; digits *= 2 {
		ticks = append(ticks, plot.Tick{Value: float64(digits) * math.Log2(10), Label: fmt.Sprintf("1e%d B", digits)})
	}
	return ticks
}
