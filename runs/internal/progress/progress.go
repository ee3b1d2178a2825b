// Package progress shows how far a campaign has come: a bar on a terminal, and
// a plain line for each run elsewhere.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/graphsep/graphsep/runs"
)

// A Meter counts finished runs. What is written to it appears above the bar.
// It is safe for concurrent use.
type Meter struct {
	display *mpb.Progress
	bar     *mpb.Bar
	started time.Time

	writing sync.Mutex
	out     io.Writer

	counting    sync.Mutex
	done, total int
	// The sums of the time limits of the finished runs, and of all.
	doneSeconds, totalSeconds float64
}

// New starts a meter for a number of runs whose time limits sum to seconds.
func New(out io.Writer, total int, seconds float64) *Meter {
	m := &Meter{out: out, started: time.Now(), total: total, totalSeconds: seconds}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		m.display = mpb.New(mpb.WithOutput(out), mpb.WithWidth(40))
		m.bar = m.display.AddBar(int64(total),
			mpb.PrependDecorators(decor.CountersNoUnit("%d/%d runs")),
			mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return m.left() })))
		m.out = m.display
	}
	return m
}

// left estimates the time left. Runs come in a random order, so those to come
// will use about the same share of their limits as those before.
func (m *Meter) left() string {
	m.counting.Lock()
	defer m.counting.Unlock()
	elapsed := time.Since(m.started)
	switch m.done {
	case 0:
		return ""
	case m.total:
		return fmt.Sprint("done in ", runs.Duration{Duration: elapsed.Round(time.Second)})
	}
	left := time.Duration(float64(elapsed) * (m.totalSeconds/m.doneSeconds - 1))
	return fmt.Sprint("about ", runs.Duration{Duration: left.Round(time.Second)}, " left")
}

// Done counts a run.
func (m *Meter) Done(r *runs.Record) {
	m.counting.Lock()
	m.done++
	m.doneSeconds += r.Limits.Seconds
	done := m.done
	m.counting.Unlock()
	if m.bar != nil {
		m.bar.Increment()
		if r.Outcome != runs.Failed {
			return
		}
	}
	outcome := string(r.Outcome)
	if cause, _, _ := strings.Cut(r.Error, "\n"); cause != "" {
		outcome += " (" + cause + ")"
	}
	fmt.Fprintf(m, "[%d/%d] %s %s %s: %s, %.2f s; %s\n",
		done, m.total, r.Experiment, r.Instance.Name, r.Variant, outcome, r.WallSeconds, m.left())
}

func (m *Meter) Write(text []byte) (int, error) {
	m.writing.Lock()
	defer m.writing.Unlock()
	return m.out.Write(text)
}

// Close leaves the bar as it stands.
func (m *Meter) Close() {
	if m.bar != nil {
		m.bar.Abort(false)
		m.display.Wait()
	}
}
