// Package progress shows how far a campaign has come: a bar on a terminal, and
// a plain line for each run elsewhere. It draws the bar itself because a
// library's init would add to the time of every run.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/graphsep/graphsep/runs"
)

const barWidth = 30

// A Meter counts finished runs. What is written to it appears above the bar.
// It is safe for concurrent use.
type Meter struct {
	mu       sync.Mutex
	out      io.Writer
	terminal bool
	// drawn is the width of the bar that the cursor's line holds.
	drawn   int
	started time.Time

	done, total int
	// The sums of the time limits of the finished runs, and of all.
	doneSeconds, totalSeconds float64
}

// New starts a meter for a number of runs whose time limits sum to seconds.
func New(out io.Writer, total int, seconds float64) *Meter {
	file, isFile := out.(*os.File)
	m := &Meter{out: out, terminal: isFile && term.IsTerminal(int(file.Fd())), started: time.Now(), total: total, totalSeconds: seconds}
	m.show("")
	return m
}

// left estimates the time left. Runs come in a random order, so those to come
// will use about the same share of their limits as those before.
func (m *Meter) left() string {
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

// show prints whole lines, and on a terminal the bar below them.
func (m *Meter) show(lines string) {
	if m.terminal {
		filled := barWidth * m.done / max(m.total, 1)
		bar := fmt.Sprintf("%d/%d runs [%-*s] %s", m.done, m.total, barWidth, strings.Repeat("=", filled), m.left())
		lines = "\r" + strings.Repeat(" ", m.drawn) + "\r" + lines + bar
		m.drawn = len(bar)
	}
	if lines != "" {
		fmt.Fprint(m.out, lines)
	}
}

// Done counts a run. On a terminal only a failure gets a line.
func (m *Meter) Done(r *runs.Record) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done++
	m.doneSeconds += r.Limits.Seconds
	if m.terminal && r.Outcome != runs.Failed {
		m.show("")
		return
	}
	outcome := string(r.Outcome)
	if cause, _, _ := strings.Cut(r.Error, "\n"); cause != "" {
		outcome += " (" + cause + ")"
	}
	m.show(fmt.Sprintf("[%d/%d] %s %s %s: %s, %.2f s; %s\n",
		m.done, m.total, r.Experiment, r.Instance.Name, r.Variant, outcome, r.WallSeconds, m.left()))
}

// Write prints whole lines.
func (m *Meter) Write(lines []byte) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.show(string(lines))
	return len(lines), nil
}

// Close leaves the bar as it stands.
func (m *Meter) Close() {
	if m.terminal {
		fmt.Fprintln(m.out)
	}
}
