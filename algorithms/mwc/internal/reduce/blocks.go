package reduce

import "github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"

// mixed stands for two or more labels.
const mixed = -2

func join(a, b int32) int32 {
	switch {
	case a == anchored.Free || a == b:
		return b
	case b == anchored.Free:
		return a
	}
	return mixed
}

// cutBlocks removes each part that hangs on one cut vertex and has at most one
// label. A deletion in it serves no better than that of the cut vertex, which
// inherits the label. It finds the parts by Hopcroft and Tarjan's search.
func (r *Reducer) cutBlocks() {
	type frame struct{ v, next, low, label int32 }
	type part struct{ hinge, label int32 }
	var (
		number = make([]int32, len(r.adj))
		stack  []frame
		open   []int32 // the visited vertices, less the parts already found
		doomed []int32
		parts  []part
		count  int32
	)
	enter := func(v int32) {
		count++
		number[v], open = count, append(open, v)
		stack = append(stack, frame{v: v, low: count, label: r.anchor[v]})
	}
	for root := range int32(len(r.adj)) {
		if r.gone[root] || r.anchor[root] == anchored.Free || number[root] != 0 {
			continue
		}
		for enter(root); ; {
			f := &stack[len(stack)-1]
			list, child := r.adj[f.v], int32(-1)
			for ; child < 0 && int(f.next) < len(list); f.next++ {
				switch u := list[f.next]; {
				case !r.matters(f.v, u):
				case number[u] == 0:
					child = u
				default:
					f.low = min(f.low, number[u])
				}
			}
			if child >= 0 {
				enter(child)
				continue
			}
			if stack = stack[:len(stack)-1]; len(stack) == 0 {
				break
			}
			parent := &stack[len(stack)-1]
			parent.low, parent.label = min(parent.low, f.low), join(parent.label, f.label)
			if f.low >= number[parent.v] && f.label != mixed {
				for number[open[len(open)-1]] >= number[f.v] {
					doomed, open = append(doomed, open[len(open)-1]), open[:len(open)-1]
				}
				parts = append(parts, part{parent.v, f.label})
			}
		}
	}
	for _, v := range doomed {
		r.drop(v)
	}
	for _, p := range parts {
		if p.label != anchored.Free {
			r.attach(p.hinge, p.label)
		}
	}
}
