package runs

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func loadConfig(t *testing.T, text string) (*Config, error) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "mine.toml")
	require.NoError(t, os.WriteFile(file, []byte(text), 0o666))
	return LoadConfig(file)
}

func TestUserConfigOverridesKeyByKey(t *testing.T) {
	c, err := loadConfig(t, `
[profile.cluster]
executor = "slurm"
slurm.partition = "long"
slurm.time = "12h"
[experiment]
oct-branching = { variants = ["auto"] }
`)
	require.NoError(t, err)
	want, err := LoadConfig()
	require.NoError(t, err)
	profile, experiment := want.Profiles["cluster"], want.Experiments[OCTBranching]
	profile.Executor, profile.Slurm = Slurm, SlurmOptions{Partition: "long", Time: Duration{12 * time.Hour}}
	experiment.Variants = []string{"auto"}
	want.Profiles["cluster"], want.Experiments[OCTBranching] = profile, experiment
	assert.Equal(t, want, c)
}

func TestBadConfigNamesItsFault(t *testing.T) {
	for text, want := range map[string]string{
		"\n[profile.i7]\npartition = 'x'":                 "mine.toml:3: unknown key profile.i7.partition",
		"[profile.i7]\nmemory = 'lots'":                   `mine.toml:2: toml: "lots" is not an amount of memory`,
		"[scale.quick]\ntime_limit = '-1s'":               `mine.toml:2: toml: "-1s" is not a duration`,
		"[scale.quick]\ntime_limit = 30":                  "mine.toml",
		"[scale.quick]\nmemory_limit = 4096":              "mine.toml",
		"[scale.quick]\ninstances = ['[']":                "syntax error in pattern",
		"[profile.i7":                                     "mine.toml:1:",
		"[profile.i7]\nexecutor = 'pbs'":                  `executor "pbs" is neither`,
		"[profile.'../up']":                               "cannot name a folder",
		"[experiment.mine]\nprofile = 'i9'":               `experiment mine: unknown profile "i9"`,
		"[experiment.mine]\nprofile = 'i7'":               "experiment mine needs a time_limit",
		"[profile.cluster.slurm]\nruns_per_task = -1":     "cannot be negative",
		"[profile.cluster.slurm]\narguments = '--qos=hi'": "mine.toml:2:",
	} {
		_, err := loadConfig(t, text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestQuantities(t *testing.T) {
	for text, want := range map[string]Bytes{"512MiB": 512 << 20, "1.5 gib": 3 << 29, "4G": 4 << 30, "1TB": 1e12, "12": 0, "GiB": 0, "0B": 0, "1e99B": 0} {
		var got Bytes
		assert.Equal(t, want == 0, got.UnmarshalText([]byte(text)) != nil, text)
		assert.Equal(t, want, got, text)
	}
	assert.Equal(t, "1.5GiB", Bytes(3<<29).String())
	for want, d := range map[string]time.Duration{"1.5s": 1500 * time.Millisecond, "30m": 30 * time.Minute, "1h1m": 3661 * time.Second, "20d20h": 500 * time.Hour} {
		assert.Equal(t, want, Duration{d}.String())
	}
}

func TestProfilesMatchTheStudysMachines(t *testing.T) {
	c, err := LoadConfig()
	require.NoError(t, err)
	for name, host := range map[string]Host{
		"cluster":   {CPU: "Intel(R) Xeon(R) CPU E3-1240 v6 @ 3.70GHz", Cores: 8, MemoryBytes: 15<<30 + 500<<20},
		"xeon-gold": {CPU: "Intel(R) Xeon(R) Gold 6154 CPU @ 3.00GHz", Cores: 72, MemoryBytes: 1007 << 30},
		"i7":        {CPU: "Intel(R) Core(TM) i7-6700 CPU @ 3.40GHz", Cores: 8, MemoryBytes: 31 << 30},
	} {
		assert.Empty(t, c.Profiles[name].Mismatches(host), name)
	}
	assert.Equal(t, []string{"CPU is not Core i7-6700", "2 of 4 cores", "8GiB of 32GiB memory"},
		c.Profiles["i7"].Mismatches(Host{CPU: "Intel(R) Core(TM) i7-6700K CPU @ 4.00GHz", Cores: 2, MemoryBytes: 8 << 30}))
}

func TestCgroupsConfineTheHost(t *testing.T) {
	machine := Host{Cores: 16, MemoryBytes: 64 << 30}
	for name, c := range map[string]struct {
		files map[string]string
		want  Host
	}{
		"none": {nil, machine},
		"version 2, limited by an ancestor": {map[string]string{
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "max\n", "sys/fs/cgroup/a/b/cpu.max": "max 100000\n",
			"sys/fs/cgroup/a/memory.max": "1073741824\n", "sys/fs/cgroup/cpu.max": "250000 100000\n",
		}, Host{Cores: 2, MemoryBytes: 1 << 30}},
		"version 1": {map[string]string{
			"proc/self/cgroup":                               "4:memory:/job\n2:cpu,cpuacct:/job\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes":     "9223372036854771712\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": "2147483648\n",
			"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us": "50000\n", "sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us": "100000\n",
		}, Host{Cores: 1, MemoryBytes: 2 << 30}},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		assert.Equal(t, c.want, confine(machine, root), name)
	}
}
