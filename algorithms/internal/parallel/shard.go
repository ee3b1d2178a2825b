package parallel

// Shards returns into how many parts to cut some work, if each must have at least least of it:
// one for this thread and one for each idle one, up to most.
func (p *Pool) Shards(work, least, most int) int { return max(min(1+p.Idle(), work/least, most), 1) }

// Span returns the part of 0 to n-1 that falls to a shard.
func Span(n, shard, shards int) (from, to int) { return n * shard / shards, n * (shard + 1) / shards }
