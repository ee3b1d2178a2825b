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
	// Builds counts the builds of our own code.
	Builds  int
	letters map[runs.Host]string
}

// Trace collects the conditions of the runs.
func Trace(records []*runs.Record) Provenance {
	hardware := map[runs.Host]string{}
	limits, builds := map[float64]bool{}, map[string]bool{}
	for _, r := range records {
		if _, seen := hardware[r.Host]; !seen {
			hardware[r.Host] = r.Host.Hardware()
		}
		limits[r.Limits.Seconds] = true
		if slices.Contains(studyExperiments, r.Experiment) || !IsPeer(r.Variant) {
			builds[r.Build] = true
		}
	}
	p := Provenance{
		Hosts:   slices.Compact(slices.Sorted(maps.Values(hardware))),
		Builds:  len(builds),
		letters: map[runs.Host]string{},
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

// Mark returns the letters that Warnings gives to the hosts of some of the traced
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

// Warnings says, in sentences for a caption, where the runs are not alike.
func (p Provenance) Warnings() []string {
	if len(p.Hosts) < 2 {
		return nil
	}
	hosts := make([]string, len(p.Hosts))
	for i, host := range p.Hosts {
		hosts[i] = fmt.Sprintf("(%s) %s", letter(i), host)
	}
	return []string{"Times from different hosts are not comparable: " + strings.Join(hosts, "; ") + "."}
}

// Conditions returns what a table that stands alone must say beside its Warnings.
// The report says it once.
func (p Provenance) Conditions() []string {
	var notes []string
	if len(p.Hosts) == 1 {
		notes = append(notes, "Measured on "+p.Hosts[0]+".")
	}
	if len(p.Limits) == 1 {
		notes = append(notes, "Time limit "+p.Limits[0]+".")
	} else if len(p.Limits) > 1 {
		notes = append(notes, "Time limits "+List(p.Limits)+".")
	}
	if p.Builds > 1 {
		notes = append(notes, fmt.Sprintf("The runs come from %d builds.", p.Builds))
	}
	return notes
}
