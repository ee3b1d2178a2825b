package main

import (
	"path"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/instances/suites"
)

// A benchSelection is the flags that say which instances bench runs on.
type benchSelection struct {
	suites, patterns []string
	sample           int
}

func (s *benchSelection) register(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&s.suites, "suite", nil, "the `names` of the suites, or all (default: the study's; all with --instance)")
	_ = cmd.RegisterFlagCompletionFunc("suite", completeSuites) // it fails only for a flag that does not exist
	cmd.Flags().StringSliceVar(&s.patterns, "instance", nil, "only instances that match one of these `patterns`, such as 'bqp100_*'")
	cmd.Flags().IntVar(&s.sample, "sample", 0, "only this many instances of each suite, evenly spaced")
}

func (s *benchSelection) entries() ([]suites.Entry, error) {
	names := s.suites
	switch {
	case s.sample < 0:
		return nil, usagef("--sample cannot be negative")
	case len(names) > 0:
	case len(s.patterns) > 0:
		names = []string{allSuites}
	default:
		names = []string{"wernicke", "beasley", "gka", "maxcut", "planted", "sparse-original", "sparse"}
	}
	named, err := suitesNamed(names)
	if err != nil {
		return nil, err
	}
	var selected []suites.Entry
	matched := map[string]bool{}
	for _, suite := range named {
		entries := slices.DeleteFunc(suite.Entries, func(e suites.Entry) bool {
			wanted := len(s.patterns) == 0
			for _, pattern := range s.patterns {
				if ok, _ := path.Match(pattern, e.Name); ok { // a malformed pattern matches nothing, which is reported below
					wanted, matched[pattern] = true, true
				}
			}
			return !wanted
		})
		selected = append(selected, evenlySpaced(entries, s.sample)...)
	}
	for _, pattern := range s.patterns {
		if !matched[pattern] {
			return nil, usagef("no instance matches %q: \"graphsep generate list SUITE\" names them", pattern)
		}
	}
	return selected, nil
}

// evenlySpaced takes the middle of each of count equal parts; for 0, it takes everything.
func evenlySpaced(entries []suites.Entry, count int) []suites.Entry {
	if count == 0 || count >= len(entries) {
		return entries
	}
	sample := make([]suites.Entry, count)
	for i := range sample {
		sample[i] = entries[(2*i+1)*len(entries)/(2*count)]
	}
	return sample
}
