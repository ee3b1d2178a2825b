package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/internal/problem"
)

// solveWatched solves an instance. If stderr is a terminal, it shows the bounds closing, unless a trace does.
func solveWatched(ctx context.Context, stderr io.Writer, p *problem.Problem, in *instances.Instance, options algorithms.Options) (algorithms.Result, error) {
	if file, ok := stderr.(*os.File); ok && options.Trace == nil && term.IsTerminal(int(file.Fd())) {
		var stop func()
		written := new(atomic.Int64)
		options.Progress, stop = showBounds(stderr, in.Decimal, written)
		if files := options.Proof; files != nil {
			files.Model, files.Steps, files.Progress = meter{files.Model, written}, meter{files.Steps, written}, options.Progress
		}
		defer stop()
	}
	return p.Solve(ctx, in, options)
}

// A meter counts the bytes of a proof.
type meter struct {
	io.Writer
	bytes *atomic.Int64
}

func (m meter) Write(text []byte) (int, error) {
	m.bytes.Add(int64(len(text)))
	return m.Writer.Write(text)
}

// showBounds keeps one line of a terminal up to date, until stop wipes it.
// A quick solve shows nothing, and progress never waits for the terminal.
func showBounds(w io.Writer, spell func(cost int) string, proofBytes *atomic.Int64) (progress func(algorithms.Bounds), stop func()) {
	var latest atomic.Pointer[algorithms.Bounds]
	latest.Store(&algorithms.Bounds{Upper: -1})
	done := make(chan struct{})
	var painter sync.WaitGroup
	painter.Go(func() {
		start, ticker, width := time.Now(), time.NewTicker(250*time.Millisecond), 0
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				line := boundsLine(*latest.Load(), time.Since(start), spell)
				if bytes := proofBytes.Load(); bytes > 0 {
					line = fmt.Sprintf("proof, %.1f MB: %s", float64(bytes)/1e6, line)
				}
				width = max(width, len(line))
				fmt.Fprintf(w, "\r%-*s", width, line)
			case <-done:
				if width > 0 {
					fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width+len("^C")))
				}
				return
			}
		}
	})
	return func(b algorithms.Bounds) { latest.Store(&b) }, func() { close(done); painter.Wait() }
}

func boundsLine(b algorithms.Bounds, elapsed time.Duration, spell func(cost int) string) string {
	line := fmt.Sprintf("%s  %s", elapsed.Truncate(time.Second), enclosure(b, spell))
	if b.Upper < 0 {
		return line
	}
	return line + "  (Ctrl-C prints the best)"
}

// enclosure spells where the optimum lies.
func enclosure(b algorithms.Bounds, spell func(cost int) string) string {
	if b.Upper < 0 {
		return spell(b.Lower) + " <= optimum"
	}
	return spell(b.Lower) + " <= optimum <= " + spell(b.Upper)
}
