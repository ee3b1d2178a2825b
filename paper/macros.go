package paper

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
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
		"TimeLimit":     limits(slices.Concat(oct.Records, mwc.Records)),

		"OCTSolvedCSP": solvedBy(oct, results.LB2), "OCTSolvedAuto": solvedBy(oct, results.Auto),
		"MWCSolvedCSP": solvedBy(mwc, results.LB2), "MWCSolvedAuto": solvedBy(mwc, results.Auto),
		"MWCSolvedImpSeps": solvedBy(mwc, results.ImpSeps+results.CC),
		"OCTSolvedTailored": share(results.Filter(x.Experiment(runs.PeerExperiment).Records, func(r *runs.Record) bool {
			return r.Variant == results.AkibaIwata && slices.Contains(results.OCTFamilies, r.Instance.Suite)
		}), results.Solved),
		"OCTSpeedUp":     x.speedUp(oct.Name, results.LB2),
		"MWCSpeedUp":     x.speedUp(mwc.Name, results.LB2),
		"ImpSepsSpeedUp": x.speedUp(mwc.Name, results.ImpSeps+results.CC),

		"ShortRun": results.Limit(1000*runs.ShortSeconds) + " ms", "NoiseFactor": results.Limit(claims.Noise), "LeastInstances": strconv.Itoa(claims.Enough),

		"StudyOCTLimit": results.Count(published.OCTLimitSeconds/60, "minute"),
		"StudyMWCLimit": results.Count(published.MWCLimitSeconds/3600, "hour"),
		"StudyMemory":   results.Bytes(results.StudyMemoryLog2),
	}
	for _, add := range []func(map[string]string){x.originMacros, x.verdictMacros, x.sketchMacros, x.peerMacros, x.proofMacros,
		x.searchCauses, x.preprocessingCauses, x.kernelCauses} {
		add(m)
	}
	return m
}

func limits(records []*runs.Record) string {
	if len(records) == 0 {
		return notMeasured
	}
	return strings.Join(results.Trace(records).Limits, " or ")
}

// share words how many of some items have a property.
func share[T any](items []T, property func(T) bool) string {
	return results.Fraction(len(results.Filter(items, property)), len(items))
}

func solvedBy(e *results.Experiment, variant string) string {
	return share(results.Filter(e.Records, func(r *runs.Record) bool { return r.Variant == variant }), results.Solved)
}

func (x examination) originMacros(m map[string]string) {
	commits, hosts, seconds := map[string]bool{}, map[string]bool{}, 0.0
	for i := range x.Records {
		r := &x.Records[i]
		if r.Experiment == runs.CertifyExperiment { // It has a paragraph of its own.
			continue
		}
		seconds += r.CPUSeconds
		if r.Experiment != runs.PeerExperiment || !results.IsPeer(r.Variant) {
			commits[cmp.Or(r.Commit, "unknown")] = true
		}
		hosts[fmt.Sprintf("%s (%s) with %.0f GiB of memory, under %s", results.Count(r.Host.Cores, "core"),
			r.Host.CPU, float64(r.Host.MemoryBytes)/(1<<30), r.Host.Platform)] = true
	}
	m["Hosts"] = cmp.Or(strings.Join(slices.Sorted(maps.Keys(hosts)), "; and on "), "no host")
	m["Commits"] = cmp.Or(results.List(slices.Sorted(maps.Keys(commits))), "unknown")
	m["CPUMinutes"] = fmt.Sprintf("%.0f", seconds/60)
}

// verdictMacros defines, for a claim X, VerdictX, StudyX, and OursXA, OursXB and so on for its readings.
func (x examination) verdictMacros(m map[string]string) {
	counts := map[claims.Verdict]int{}
	for _, f := range x.findings {
		counts[f.Verdict]++
		m["Verdict"+f.Name], m["Study"+f.Name] = string(f.Verdict), f.Study
		for i, r := range f.Readings {
			m["Ours"+f.Name+letter(i)] = r.Figure
		}
	}
	m["ClaimCount"] = strconv.Itoa(len(x.findings))
	m["ReproducedCount"] = strconv.Itoa(counts[claims.Reproduced])
	m["DifferingCount"] = strconv.Itoa(counts[claims.Differs])
	m["DependingCount"] = strconv.Itoa(counts[claims.Depends])
	m["UndecidedCount"] = strconv.Itoa(counts[claims.Undecidable])
}

func (x examination) sketchMacros(m map[string]string) {
	sketches := results.Filter(x.Experiment(runs.MWCKernel).Records, func(r *runs.Record) bool {
		return r.Variant == runs.VariantKernelSketch && (r.Kernel == nil || !r.Kernel.Settled)
	})
	m["SketchComplete"] = share(sketches, func(r *runs.Record) bool { return r.Kernel != nil && r.Kernel.Complete })
	m["SketchIdle"] = share(sketches, func(r *runs.Record) bool { return r.Kernel != nil && r.Kernel.Complete && r.Kernel.Marked == 0 })
	m["SketchPeak"] = notMeasured
	if len(sketches) > 0 {
		highest := slices.MaxFunc(sketches, func(a, b *runs.Record) int { return cmp.Compare(a.PeakBytes, b.PeakBytes) })
		m["SketchPeak"] = memory(highest.PeakBytes).Text
	}
}

// peerMacros words the headline ratios, each with its whole set and its time-outs.
func (x examination) peerMacros(m map[string]string) {
	e := x.Experiment(runs.PeerExperiment)
	oct := results.InStudy(e.Instances, results.OCTFamilies...)
	mwc := results.InStudy(e.Instances, results.MWCFamilies...)
	versus := func(instances []*results.Instance, peer string) string {
		pairs, _ := results.Match(instances, e.Best(peer), results.Variant(e.Name, results.Auto))
		if len(pairs) == 0 {
			return notMeasured
		}
		c := results.Contested(pairs)
		return fmt.Sprintf("%s times over %s (limit %s; stopped: %s %d, auto %d; auto is slower on %d)", results.Factor(c.SpeedUp), results.Count(len(pairs), "instance"),
			limits(results.Records(pairs)), results.Label(peer), len(pairs)-c.RivalSolved, len(pairs)-c.Solved, c.Slower)
	}
	m["VersusMoMC"], m["VersusAkibaIwata"], m["VersusCBC"] = versus(oct, "momc"), versus(oct, results.AkibaIwata), versus(mwc, "cbc")
}

// proofMacros counts the optima that the checker has confirmed.
func (x examination) proofMacros(m map[string]string) {
	e := x.Experiment(runs.CertifyExperiment)
	for name, instances := range map[string][]*results.Instance{
		"CertifiedOCT":         results.InStudy(e.Instances, results.OCTFamilies...),
		"CertifiedMWC":         results.InStudy(e.Instances, results.MWCFamilies...),
		"CertifiedFrustration": e.Family("signed-edges"), "CertifiedMaxCut": e.Family("sparse-maxcut"),
	} {
		m[name] = share(instances, func(in *results.Instance) bool { return results.Solved(e.Run(in, runs.VariantProof)) })
	}
	m["ProofLimit"], m["ProofHosts"] = limits(e.Records), results.List(results.Trace(e.Records).Hosts)
}

// caveats says what the campaign lacks, and where its runs are not alike.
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
	if len(x.Warnings) > 0 {
		sentences = append(sentences, "Some of its logs are torn, or mix builds, limits or hosts; graphsep report says which.")
	}
	return strings.Join(sentences, " ")
}
