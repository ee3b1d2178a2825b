package tabular

import (
	"math"
	"strconv"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// Text returns a cell of words.
func Text(text string) Cell { return Cell{Text: text} }

// Code returns a cell that holds a name.
func Code(name string) Cell { return Cell{Text: name, Code: true} }

// Int returns a cell that holds a count, taken from the given runs.
func Int(n int, from ...*runs.Record) Cell {
	return Cell{Text: strconv.Itoa(n), Value: float64(n), Runs: from}
}

// Ints returns a cell for each count of one run.
func Ints(from *runs.Record, counts ...int) Row {
	row := make(Row, len(counts))
	for i, n := range counts {
		row[i] = Int(n, from)
	}
	return row
}

// Percent returns a cell that holds a share, which is NaN if the logs do not tell it.
func Percent(share float64) Cell {
	if math.IsNaN(share) {
		return Missing()
	}
	return Cell{Text: results.Percent(share), Value: share}
}

// Ratio returns a cell that holds a ratio, or a bound on one.
func Ratio(s results.Span) Cell {
	if s.Low == 0 && math.IsInf(s.High, 1) {
		return Missing()
	}
	if s.Low == 0 {
		return Cell{Text: s.String(), Value: s.High}
	}
	return Cell{Text: s.String(), Value: s.Low}
}

// Missing returns a cell for which the logs hold nothing.
func Missing() Cell { return Cell{Text: "–", Value: -1, Note: "–: no result."} }

// Gaps returns n cells for which the logs hold nothing.
func Gaps(n int) Row {
	row := make(Row, n)
	for i := range row {
		row[i] = Missing()
	}
	return row
}

// Measure marks the cell as a measurement of the given runs.
func (c Cell) Measure(from ...*runs.Record) Cell {
	c.Runs, c.Measured = from, true
	return c
}

// Time returns the whole-process time of a run, or why it has none.
func Time(r *runs.Record) Cell {
	if r == nil {
		return Missing()
	}
	c := Cell{Value: math.MaxFloat32, Tone: Stopped}
	switch {
	case r.Outcome == runs.Solved:
		c.Text, c.Value, c.Tone = results.Seconds(r.WallSeconds), r.WallSeconds, ""
	case r.Outcome == runs.Timeout:
		c.Text, c.Value, c.Note = ">"+results.Limit(r.Limits.Seconds), r.Limits.Seconds, ">: stopped at the time limit."
	case r.Kernel != nil && r.Kernel.Declined:
		c.Text, c.Note = "declined", "declined: the need was over the memory limit."
	case r.Outcome == runs.OutOfMemory:
		c.Text, c.Note = "mem", "mem: stopped at the memory limit."
	default:
		c.Text, c.Note = "error", "error: the run failed; its log says why."
	}
	return c.Measure(r)
}

// Milliseconds returns the time of a run in its algorithm, or why it has none.
func Milliseconds(r *runs.Record) Cell {
	c := Time(r)
	switch {
	case results.Solved(r):
		c.Value = results.AlgorithmSeconds(r)
		c.Text = results.Milliseconds(c.Value)
		if !results.AlgorithmTime(r).Exact() {
			c.Mark, c.Note = "~", "~: from one short call, and so rough."
		}
	case r != nil && r.Outcome == runs.Timeout:
		c.Text += " s"
	}
	return c
}

// Need returns a cell that holds a computed number of bytes, given as their binary logarithm.
func Need(log2 float64, known bool) Cell {
	if !known {
		return Missing()
	}
	return Cell{Text: results.Bytes(log2), Value: log2}
}

const stoppedEarly = "≥: stopped before the fixed point."

// Memory returns the peak memory of a kernel run, or its need where it declined.
func Memory(r *runs.Record) Cell {
	m, known := results.MemoryOf(r)
	if !known {
		return Missing()
	}
	c := Cell{Text: results.Bytes(m.Log2), Value: m.Log2, Runs: []*runs.Record{r}, Measured: !m.Computed}
	if m.Computed {
		c.Mark, c.Note = "†", "†: the computed need, not a measurement."
	}
	if m.AtLeast {
		c.Text, c.Note = "≥"+c.Text, stoppedEarly
	}
	return c
}

// Marked returns the number of vertices that a kernel run made undeletable.
func Marked(r *runs.Record) Cell {
	if r == nil || r.Kernel == nil || r.Kernel.Declined {
		return Missing()
	}
	c := Int(r.Kernel.Marked, r)
	if !r.Kernel.Complete {
		c.Text, c.Note = "≥"+c.Text, stoppedEarly
	}
	return c
}

// Optimum returns the optimum of an instance less some number of vertices.
func Optimum(in *results.Instance, less int) Cell {
	proof, disputed := in.Proof()
	switch {
	case proof != nil:
		c := Int(proof.Solve.Size-less, proof)
		if disputed {
			c.Mark, c.Note = "!", "!: THE LOGS OR THE CATALOGUE DISAGREE on this optimum."
		}
		return c
	case in.Optimum != nil:
		c := Int(*in.Optimum - less)
		c.Mark, c.Note = "*", "*: the catalogue's optimum, which no run here proved."
		return c
	}
	return Missing()
}

// Approximation returns the size of the solution that approx found.
func Approximation(in *results.Instance) Cell {
	if r := in.Run(runs.MWCPreprocess, results.Approx); results.Solved(r) && r.Solve != nil && r.Solve.Size >= 0 {
		return Int(r.Solve.Size, r)
	}
	return Missing()
}
