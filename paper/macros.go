package paper

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/paper/internal/claims"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

// notMeasured is the value of a macro whose experiment did not run.
const notMeasured = "not measured"

// macros returns, as plain text, every value that the report's prose may quote.
func (x examination) macros() map[string]string {
	oct, mwc := x.Experiment(runs.OCTBranching), x.Experiment(runs.MWCBranching)
	m := map[string]string{
		"CampaignName":  x.Name,
		"RunCount":      strconv.Itoa(len(x.Records)),
		"InstanceCount": strconv.Itoa(len(x.Instances)),
		"Caveats":       x.caveats(),

		"OCTLimit":     limits(oct),
		"OCTSolvedCSP": solvedBy(oct, results.LB2), "OCTSolvedAuto": solvedBy(oct, results.Auto),
		"OCTSpeedUp": x.speedUp(oct.Name, results.LB2),

		"MWCLimit":     limits(mwc),
		"MWCSolvedCSP": solvedBy(mwc, results.LB2), "MWCSolvedAuto": solvedBy(mwc, results.Auto),
		"MWCSolvedImpSeps": solvedBy(mwc, results.ImpSeps+results.CC),
		"MWCSpeedUp":       x.speedUp(mwc.Name, results.LB2),
		"ImpSepsSpeedUp":   x.speedUp(mwc.Name, results.ImpSeps+results.CC),

		"PlantedSettled": x.settled(results.Planted), "SparseSettled": x.settled(results.Sparse),

		"NoiseFloor": results.Limit(claims.NoiseSeconds) + " s", "LeastPairs": strconv.Itoa(claims.LeastPairs), "LeastInstances": strconv.Itoa(claims.Enough),

		"StudyOCTLimit":       results.Count(published.OCTLimitSeconds/60, "minute"),
		"StudyMWCLimit":       results.Count(published.MWCLimitSeconds/3600, "hour"),
		"StudyMemory":         results.Bytes(results.StudyMemoryLog2),
		"StudyPlantedSettled": fraction(published.PlantedSettled, published.PlantedInstances),
		"StudySparseSettled":  fraction(published.SparseSettled, published.SparseInstances),
		"StudyKernelMarks":    fmt.Sprintf("%.2f%%", 100*published.KernelMarks),
		"StudyRulesRemove":    fmt.Sprintf("%.2f%%", 100*published.RulesRemove),
	}
	x.originMacros(m)
	x.verdictMacros(m)
	x.kernelMacros(m)
	return m
}

func fraction(part, whole int) string { return fmt.Sprintf("%d of %d", part, whole) }

func limits(e *results.Experiment) string {
	if len(e.Records) == 0 {
		return notMeasured
	}
	return results.List(results.Trace(e.Records).Limits)
}

func solvedBy(e *results.Experiment, variant string) string {
	ran := results.Filter(e.Records, func(r *runs.Record) bool { return r.Variant == variant })
	return fraction(len(results.Filter(ran, results.Solved)), len(ran))
}

func (x examination) settled(family string) string {
	all := results.Filter(x.Experiment(runs.MWCPreprocess).Family(family), func(in *results.Instance) bool { return in.Preprocessing() != nil })
	return fraction(len(results.Filter(all, (*results.Instance).Settled)), len(all))
}

func (x examination) originMacros(m map[string]string) {
	commits, seconds := map[string]bool{}, 0.0
	records := make([]*runs.Record, len(x.Records))
	for i := range x.Records {
		records[i] = &x.Records[i]
		seconds += records[i].CPUSeconds
		commits[cmp.Or(records[i].Commit, "unknown")] = true
	}
	m["Hosts"] = strings.Join(results.Trace(records).Hosts, "; ")
	m["Commits"] = results.List(slices.Sorted(maps.Keys(commits)))
	m["CPUMinutes"] = fmt.Sprintf("%.1f", seconds/60)
}

func (x examination) verdictMacros(m map[string]string) {
	numbers := map[claims.Verdict][]string{}
	for i, f := range x.findings {
		m["Verdict"+f.Name] = string(f.Verdict)
		numbers[f.Verdict] = append(numbers[f.Verdict], strconv.Itoa(i+1))
	}
	m["ClaimCount"] = strconv.Itoa(len(x.findings))
	m["ReproducedCount"] = strconv.Itoa(len(numbers[claims.Reproduced]))
	m["DifferingCount"] = strconv.Itoa(len(numbers[claims.Differs]))
	m["UndecidedCount"] = strconv.Itoa(len(numbers[claims.Undecidable]))
	m["DifferingClaims"] = "none"
	if differing := numbers[claims.Differs]; len(differing) > 0 {
		m["DifferingClaims"] = strings.Join(differing, ", ")
	}
}

func (x examination) kernelMacros(m map[string]string) {
	for _, name := range []string{"KernelMarks", "RulesRemove", "SketchPeak", "ExplicitNeed"} {
		m[name] = notMeasured
	}
	if shares := results.Reductions(x.Experiment(runs.OCTKernel).Family(results.Wernicke)); shares.Instances > 0 {
		m["KernelMarks"], m["RulesRemove"] = results.Percent(shares.Marked), results.Percent(shares.Removed)
	}

	e := x.Experiment(runs.MWCKernel)
	var peaks, needs []float64
	var sketched, complete, marking, written, declined int
	for _, in := range results.Filter(e.Instances, func(in *results.Instance) bool { return !in.Settled() }) {
		if r := e.Run(in, runs.VariantKernelSketch); r != nil {
			sketched++
			if r.Kernel != nil && r.Kernel.Complete {
				complete++
			}
			if r.Kernel != nil && r.Kernel.Marked > 0 {
				marking++
			}
			if memory, known := results.MemoryOf(r); known && !memory.Computed {
				peaks = append(peaks, memory.Log2)
			}
		}
		if r := e.Run(in, runs.VariantKernelExplicit); r != nil {
			written++
			if memory, known := results.MemoryOf(r); known && memory.Computed {
				declined++
				needs = append(needs, memory.Log2)
			}
		}
	}
	m["SketchComplete"], m["SketchMarking"] = fraction(complete, sketched), fraction(marking, sketched)
	m["ExplicitDeclined"] = fraction(declined, written)
	if len(peaks) > 0 {
		m["SketchPeak"] = results.Bytes(slices.Max(peaks))
	}
	if len(needs) > 0 {
		m["ExplicitNeed"] = results.Bytes(slices.Max(needs))
	}
}

// caveats says what the campaign lacks, and what its reader warned of.
func (x examination) caveats() string {
	var lacking []string
	for _, suite := range []string{results.Wernicke, results.Beasley, results.GKA, results.MaxCut, results.Planted, results.SparseOriginal, results.Sparse} {
		if !slices.ContainsFunc(x.Instances, func(in *results.Instance) bool { return in.Suite == suite }) {
			lacking = append(lacking, suite)
		}
	}
	var sentences []string
	if len(lacking) > 0 {
		sentences = append(sentences, "The campaign has no runs on these suites of the benchmark: "+strings.Join(lacking, ", ")+
			". Generated stand-ins, where the tables show them, count for no verdict.")
	}
	if n := len(x.Warnings); n > 0 {
		sentences = append(sentences, fmt.Sprintf("Reading the logs gave %s, which graphsep report prints.", results.Count(n, "warning")))
	}
	return strings.Join(sentences, " ")
}
