package tables

import (
	"iter"
	"slices"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
)

// Prices are cliques of up to three vertices that hold all edges, each with a
// price for each member and label. Moving those costs from the cliques to the
// vertices changes no total. If they are a relaxation's dual solution, then
// tables of any size bound about as well as that relaxation, and larger ones better.
type Prices = iter.Seq2[[]int32, [][]float32]

// buckets returns the tables of the model: one for each group, and one for each
// edge, or for each clique if there are prices. It returns nil if they are too large.
func (p *Plan) buckets(prices Prices) *buckets {
	n, m := len(p.order)+1, p.model
	b := &buckets{labels: make([][]int32, n), tables: make([][]*table, n)}
	b.labels[n-1] = []int32{0}
	b.add(&table{cost: []int32{0}})
	variable := make([]int32, m.in.N())
	for i, v := range p.order {
		g, own := &m.groups[v], &table{scope: []int32{int32(i)}}
		for label, cost := range g.cost {
			if g.domain>>label&1 != 0 {
				b.labels[i], own.cost = append(b.labels[i], int32(label)), append(own.cost, unit*cost)
			}
		}
		if g.removal != never {
			b.labels[i], own.cost = append(b.labels[i], anchored.Deleted), append(own.cost, unit*g.removal)
		}
		for _, u := range g.members {
			variable[u] = int32(i)
		}
		b.add(own)
	}
	if prices == nil {
		for i, v := range p.order {
			for _, u := range m.neighbors(v) {
				if p.place[u] > int32(i) && !b.addClique([]int32{int32(i), p.place[u]}, nil) {
					return nil
				}
			}
		}
		return b
	}
	for members, rows := range prices {
		var scope []int32
		for _, u := range members {
			scope = append(scope, variable[u])
		}
		slices.Sort(scope)
		if scope = slices.Compact(scope); len(scope) == 1 {
			continue
		}
		shifts := make([][]int32, len(scope))
		for i, v := range scope {
			shifts[i] = make([]int32, b.values(v))
		}
		for j, u := range members {
			v := variable[u]
			for x, label := range b.labels[v] {
				if keeps(m.in, u, label) {
					// No price above 1 is of use, and the cap keeps the sums small.
					shift := int32(min(rows[j][label], 1)*unit + 0.5)
					shifts[slices.Index(scope, v)][x] += shift
					b.tables[v][0].cost[x] += shift
				}
			}
		}
		if !b.addClique(scope, shifts) {
			return nil
		}
	}
	return b
}

// keeps reports whether a vertex stays when its group takes the label.
func keeps(in *anchored.Instance, v, label int32) bool {
	return label != anchored.Deleted && (in.Anchor[v] == anchored.Free || in.Anchor[v] == label)
}

// addClique adds the table that forbids two labels in the scope, less the shifts.
// Its least entry is 0: the root's own table takes the difference. It returns
// false if the tables or their costs have grown too large.
func (b *buckets) addClique(scope []int32, shifts [][]int32) bool {
	if b.effort += b.entries(scope); b.effort > maxEntries/4 {
		return false
	}
	t := &table{scope, make([]int32, int(b.entries(scope)))}
	for index := range t.cost {
		rest, shared := index, int32(anchored.Deleted)
		for i, v := range scope {
			x := rest % b.values(v)
			if rest /= b.values(v); shifts != nil {
				t.cost[index] -= shifts[i][x]
			}
			if label := b.labels[v][x]; shared == anchored.Deleted {
				shared = label
			} else if label != shared && label != anchored.Deleted {
				t.cost[index] = never
				break
			}
		}
	}
	least := slices.Min(t.cost)
	for index, cost := range t.cost {
		if cost != never {
			t.cost[index] -= least
		}
	}
	b.add(t)
	root := b.tables[len(b.tables)-1][0]
	root.cost[0] += least
	return root.cost[0] > -never/8
}

// clone returns buckets with the same tables, ready for an elimination.
func (b *buckets) clone() *buckets {
	c := &buckets{labels: b.labels, sent: make([][]*table, len(b.tables))}
	for _, tables := range b.tables {
		c.tables = append(c.tables, slices.Clone(tables))
	}
	return c
}
