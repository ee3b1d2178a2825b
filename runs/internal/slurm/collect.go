package slurm

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/graphsep/graphsep/runs"
	"github.com/graphsep/graphsep/runs/internal/job"
)

// collect reports new results, retires the tasks that have ended, and returns
// the slots of the wanted jobs in the others.
func (s *session) collect(q queue) (map[runs.Slot]bool, error) {
	queued := map[runs.Slot]bool{}
	var following []*followed
	for _, t := range s.following {
		ended, err := s.follow(t, q.state(t.id))
		if err != nil {
			return nil, err
		}
		if ended {
			continue
		}
		following = append(following, t)
		for i := range t.Jobs {
			j := &t.Jobs[i]
			wanted := s.open[j.Slot()]
			if wanted == nil {
				continue
			}
			if wanted.Build != j.Build || wanted.Limits != j.Limits || wanted.Seed != j.Seed || wanted.Instance.Checksum != j.Instance.Checksum {
				return nil, errors.New("the queue holds this campaign's runs for another build, instance or limit; wait for them, or cancel them")
			}
			queued[j.Slot()] = true
		}
	}
	s.following = following
	return queued, nil
}

// follow reports a task's new results, and retires it if it has ended.
func (s *session) follow(t *followed, now state) (ended bool, err error) {
	// A task that is first seen completing may have been cancelled before our time.
	t.ours = t.ours || now.live() && now.name != "COMPLETING"
	if s.outlasted(&t.blocked, now.blocked()) {
		return false, fmt.Errorf("tasks are %s, which no wait will mend: cancel them, and change the profile's Slurm options", now)
	}
	if now.name == "PENDING" {
		if now.blocked() || strings.HasPrefix(now.reason, "Partition") || strings.Contains(strings.ToLower(now.reason), "held") {
			s.say("tasks are " + now.String() + ", and may never start")
		} else if !slices.Contains([]string{"None", "Priority", "Resources"}, now.reason) {
			s.say("tasks are " + now.String())
		}
		return false, nil
	}
	records, err := t.records()
	if err != nil {
		return false, err
	}
	for i := range records {
		if j := s.open[records[i].Slot()]; j != nil && j.DoneBy(&records[i]) {
			delete(s.open, j.Slot())
			s.done(&records[i])
		}
	}
	undone := t.undone(records)
	if now.name == "COMPLETED" && t.completed.IsZero() {
		t.completed = time.Now()
	}
	if now.live() || len(undone) > 0 && time.Since(t.completed) < maxFileDelay {
		return false, nil
	}
	if t.ours && len(undone) > 0 {
		s.mourn(t.task, now, undone)
	}
	return true, t.retire()
}

// mourn notes a task that ended with jobs undone. They are submitted again,
// unless somebody cancelled it.
func (s *session) mourn(t *task, now state, undone []job.Job) {
	output, err := os.ReadFile(t.output())
	// Slurm keeps no trace of an array's task that is cancelled while it waits.
	if now.name == "CANCELLED" || now.name == "" && err != nil {
		s.stop = errors.New("tasks were cancelled")
		return
	}
	for i := range undone {
		s.lost[undone[i].Slot()]++
	}
	s.lastLoss = fmt.Sprintf("task %s_%d ended early %s", t.id.array, t.id.index, now)
	if err != nil {
		s.lastLoss += " and wrote nothing; do the nodes share " + s.Spool.Folder + "?"
	} else if len(output) > 0 {
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		s.lastLoss += fmt.Sprintf(" (%s: %s)", t.output(), lines[len(lines)-1])
	}
	s.say(s.lastLoss)
}
