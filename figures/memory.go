package figures

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// kernelMemory sets the memory of each method against the study's machine. The
// needs are exponential in the terminals, so even their logarithm gets a logarithmic axis.
func kernelMemory(s *results.Set) *Figure {
	f := &Figure{Name: "kernel-memory", Caption: "The memory of the Multiway Cut kernel on the instances that preprocessing does not settle: " +
		"the computed needs of the study's vectors and of our explicit method, and the measured peak of the sketch. The vertical scale is doubly logarithmic."}
	e := s.Experiment(runs.MWCKernel)
	var marks cloud
	for _, in := range results.Unsettled(e.Instances) {
		terminals := float64(max(terminalsLeft(in), 1))
		if need, known := in.StudyNeed(); known {
			marks.add("study's need", terminals, max(need, 1), true)
		}
		if need, known := in.ExplicitNeed(); known {
			marks.add("explicit need", terminals, max(need, 1), true)
		}
		if m, known := results.MemoryOf(e.Run(in, runs.VariantKernelSketch)); known && !m.Computed {
			marks.add("sketch peak", terminals, max(m.Log2, 1), !m.AtLeast)
		}
	}
	if len(marks.labels) == 0 {
		return f
	}
	c := marks.chart("terminals after preprocessing", "memory")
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
