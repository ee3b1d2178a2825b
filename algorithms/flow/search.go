package flow

// Augment adds paths from the sources to the sinks by one search, in time
// O(n + m), and returns how many. If none, the paths are as many as can be.
// Every present path that the search can meet must start at one of the sources.
//
// All sources grow breadth-first trees at once. The trees are disjoint, so each
// may augment once without regard to the others.
func (f *Network) Augment(sources []int32) (added int) {
	f.newSearch()
	seen, epoch, queue := f.seen, f.epoch, f.queue
	for _, v := range sources {
		if seen[v] < epoch {
			seen[v], f.from[v], f.root[v] = epoch, end, v
			queue = append(queue, v)
		}
	}
	for head := 0; head < len(queue); head++ {
		entrance := queue[head]
		root := f.root[entrance]
		if f.served[root] == epoch || f.prev[entrance] == end {
			continue
		}
		u := f.prev[entrance]
		last := int32(end)
		if f.sink[u] {
			last = entrance
		} else {
			if seen[u] < epoch {
				seen[u], f.from[u], f.root[u] = epoch, u, root
				queue = append(queue, u)
			}
			for _, v := range f.g.Neighbors(u) {
				if seen[v] >= epoch {
					continue
				}
				seen[v], f.from[v], f.root[v] = epoch, u, root
				queue = append(queue, v)
				if exit := f.prev[v]; exit != end && f.sink[exit] {
					last = v
					break
				}
			}
		}
		if last != end {
			f.flip(last)
			f.served[root] = epoch
			added++
		}
	}
	f.queue = queue
	return added
}

// flip augments along the search tree, from an entrance that leads to a sink.
func (f *Network) flip(entrance int32) {
	exit := f.prev[entrance]
	f.link(exit, f.prev[exit], end)
	for {
		exit = f.from[entrance]
		f.link(entrance, exit, f.next[entrance])
		if exit == end {
			return
		}
		earlier := f.next[exit]
		f.link(exit, f.prev[exit], entrance)
		entrance = earlier
	}
}

// ClosestCut appends the minimum cut that is closest to the sources.
// It must directly follow an Augment that returned 0.
func (f *Network) ClosestCut(cut []int32) []int32 {
	for _, v := range f.queue {
		if after := f.next[v]; after == end || f.seen[after] != f.epoch {
			cut = append(cut, v)
		}
	}
	return cut
}

// FarthestCut appends the minimum cut that is farthest from the sources.
// The paths must be as many as can be, and sinks must list the sinks.
func (f *Network) FarthestCut(cut, sinks []int32) []int32 {
	f.newSearch()
	seen, epoch, queue := f.seen, f.epoch, f.queue
	for _, v := range sinks {
		if seen[v] < epoch {
			seen[v] = epoch
			queue = append(queue, v)
		}
	}
	for head := 0; head < len(queue); head++ {
		u := f.next[queue[head]]
		if u == end {
			continue
		}
		if seen[u] < epoch {
			seen[u] = epoch
			queue = append(queue, u)
		}
		for _, v := range f.g.Neighbors(u) {
			if seen[v] < epoch {
				seen[v] = epoch
				queue = append(queue, v)
			}
		}
	}
	for _, v := range queue {
		if before := f.prev[v]; before == end || seen[before] != epoch {
			cut = append(cut, v)
		}
	}
	return cut
}

// Beyond reports whether v is in the cut that FarthestCut has just found, or on
// the sinks' side of it.
func (f *Network) Beyond(v int32) bool { return f.seen[v] == f.epoch }
