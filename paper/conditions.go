package paper

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/internal/tabular"
	"github.com/graphsep/graphsep/paper/internal/claims"
	"github.com/graphsep/graphsep/runs"
)

// tone is the one word for a verdict, in conditions and in the page's style.
func tone(v claims.Verdict) tabular.Tone {
	return map[claims.Verdict]tabular.Tone{claims.Reproduced: tabular.Reproduced, claims.Differs: tabular.Differs,
		claims.Depends: tabular.Depends, claims.Undecidable: tabular.Undecided}[v]
}

// letter names a claim's reading.
func letter(reading int) string { return string(rune('A' + reading)) }

// applicable keeps of the report's text what this campaign bears out. The lines between
//
//	%if Pruning reproduced depends
//	%end
//
// stay only if that claim has one of those verdicts. Pruning.A names its first
// reading, and "Peers ran" asks for runs beside other solvers, as "Proofs ran" does for proofs. Conditions may nest.
func (x examination) applicable(text string) (string, error) {
	states := map[string]string{"Peers": "absent", "Proofs": "absent"}
	if len(x.Experiment(runs.CertifyExperiment).Records) > 0 {
		states["Proofs"] = "ran"
	}
	if slices.ContainsFunc(x.Experiment(runs.PeerExperiment).Rivals(), results.IsPeer) {
		states["Peers"] = "ran"
	}
	for _, f := range x.findings {
		states[f.Name] = string(tone(f.Verdict))
		for i, r := range f.Readings {
			states[f.Name+"."+letter(i)] = string(tone(r.Verdict))
		}
	}
	var kept strings.Builder
	var open []bool
	for line := range strings.Lines(text) {
		switch words := strings.Fields(line); {
		case len(words) > 2 && words[0] == "%if":
			state, known := states[words[1]]
			if !known {
				return "", fmt.Errorf("report.tex: no claim is named %s", words[1])
			}
			open = append(open, slices.Contains(words[2:], state))
		case len(words) == 1 && words[0] == "%end" && len(open) > 0:
			open = open[:len(open)-1]
		case !slices.Contains(open, false):
			kept.WriteString(line)
		}
	}
	if len(open) > 0 {
		return "", errors.New("report.tex: a condition has no end")
	}
	return kept.String(), nil
}
