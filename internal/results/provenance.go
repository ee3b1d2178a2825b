package results

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/runs"
)

// A Provenance says under what conditions some runs were measured. Equal nodes
// of a cluster count as one host.
type Provenance struct {
	// Hosts describes each kind of host, in order.
	Hosts []string
	// Limits lists the time limits, in order.
	Limits []string
	// Unmatched names the profiles that a host did not match.
	Unmatched []string
	// Builds counts the builds of our own code.
	Builds  int
	letters map[runs.Host]string
}

// Trace collects the conditions of the runs.
func Trace(records []*runs.Record) Provenance {
	hardware := map[runs.Host]string{}
	limits, unmatched, builds := map[float64]bool{}, map[string]bool{}, map[string]bool{}
	for _, r := range records {
		if _, seen := hardware[r.Host]; !seen {
			hardware[r.Host] = r.Host.Hardware()
		}
		limits[r.Limits.Seconds] = true
		if slices.Contains(studyExperiments, r.Experiment) || !IsPeer(r.Variant) {
			builds[r.Build] = true
		}
		if len(r.Mismatches) > 0 {
			unmatched[r.Profile] = true
		}
	}
	p := Provenance{
		Hosts:     slices.Compact(slices.Sorted(maps.Values(hardware))),
		Unmatched: slices.Sorted(maps.Keys(unmatched)),
		Builds:    len(builds),
		letters:   map[runs.Host]string{},
	}
	for _, limit := range slices.Sorted(maps.Keys(limits)) {
		p.Limits = append(p.Limits, Limit(limit)+" s")
	}
	for host, kind := range hardware {
		i, _ := slices.BinarySearch(p.Hosts, kind)
		p.letters[host] = letter(i)
	}
	return p
}

func letter(i int) string {
	if i < 26 {
		return string(rune('a' + i))
	}
	return letter(i/26-1) + letter(i%26)
}

// Mark returns the letters that Notes gives to the hosts of some of the traced
// runs, or nothing if all traced runs had one host.
func (p Provenance) Mark(records ...*runs.Record) string {
	if len(p.Hosts) < 2 {
		return ""
	}
	letters := map[string]bool{}
	for _, r := range records {
		letters[p.letters[r.Host]] = true
	}
	return strings.Join(slices.Sorted(maps.Keys(letters)), ",")
}

// Notes returns the conditions as sentences to stand under a table or figure.
func (p Provenance) Notes() []string {
	var notes []string
	switch len(p.Hosts) {
	case 0:
		return nil
	case 1:
		notes = append(notes, "Measured on "+p.Hosts[0]+".")
	default:
		hosts := make([]string, len(p.Hosts))
		for i, host := range p.Hosts {
			hosts[i] = fmt.Sprintf("(%s) %s", letter(i), host)
		}
		notes = append(notes, "MIXED HOSTS, whose times are not comparable: "+strings.Join(hosts, "; ")+".")
	}
	if len(p.Unmatched) > 0 {
		notes = append(notes, "Not the hardware of profile "+List(p.Unmatched)+".")
	}
	if len(p.Limits) == 1 {
		notes = append(notes, "Time limit "+p.Limits[0]+".")
	} else {
		notes = append(notes, "Time limits differ: "+List(p.Limits)+".")
	}
	if p.Builds > 1 {
		notes = append(notes, fmt.Sprintf("The runs come from %d different builds.", p.Builds))
	}
	return notes
}
