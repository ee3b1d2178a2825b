package drawing

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// layOut places the vertices so that an edge is about 1 long. It packs the
// components in rows, and returns the corner of the whole opposite the origin.
func layOut(ctx context.Context, g *graph.Graph) (places []r2.Vec, size r2.Vec, finished bool) {
	type tile struct {
		vertices []int32
		size     r2.Vec
	}
	places = make([]r2.Vec, g.N())
	random := rand.New(rand.NewPCG(1, 1))
	// A small graph gets its whole layout even after ctx has ended.
	spare := 10_000_000
	goOn := func(work int) bool {
		if ctx.Err() != nil {
			spare -= work
		}
		return spare >= 0
	}
	var tiles []tile
	area, widest := 0.0, 0.0
	for _, c := range g.Components() {
		local := minimiseStress(c.Graph, random, goOn)
		t := tile{c.Vertices, frame(local)}
		for i, v := range c.Vertices {
			places[v] = local[i]
		}
		tiles, area, widest = append(tiles, t), area+t.size.X*t.size.Y, max(widest, t.size.X)
	}
	slices.SortStableFunc(tiles, func(a, b tile) int { return cmp.Compare(b.size.Y, a.size.Y) })
	var corner r2.Vec
	for _, t := range tiles {
		if corner.X+t.size.X > max(widest, 1.4*math.Sqrt(area)) {
			corner = r2.Vec{Y: size.Y}
		}
		for _, v := range t.vertices {
			places[v] = r2.Add(places[v], corner)
		}
		corner.X += t.size.X
		size = r2.Vec{X: max(size.X, corner.X), Y: max(size.Y, corner.Y+t.size.Y)}
	}
	return places, size, spare >= 0
}

// frame turns the points to lie wide, and moves them half a unit off the axes. It returns their box.
func frame(points []r2.Vec) (size r2.Vec) {
	var mean r2.Vec
	for _, p := range points {
		mean = r2.Add(mean, r2.Scale(1/float64(len(points)), p))
	}
	var excess, skew float64
	for _, p := range points {
		p = r2.Sub(p, mean)
		excess, skew = excess+p.X*p.X-p.Y*p.Y, skew+2*p.X*p.Y
	}
	rotation, low := r2.NewRotation(-math.Atan2(skew, excess)/2, mean), mean
	for i, p := range points {
		points[i] = rotation.Rotate(p)
		low = r2.Vec{X: min(low.X, points[i].X), Y: min(low.Y, points[i].Y)}
	}
	for i, p := range points {
		points[i] = r2.Sub(p, low)
		size = r2.Vec{X: max(size.X, points[i].X), Y: max(size.Y, points[i].Y)}
	}
	// Where distances are short, as in a dense graph, the vertices need more room than stress gives them.
	stretch := max(1, math.Sqrt(float64(len(points))/((size.X+1)*(size.Y+1))))
	for i, p := range points {
		points[i] = r2.Add(r2.Scale(stretch, p), r2.Vec{X: 0.5, Y: 0.5})
	}
	return r2.Add(r2.Scale(stretch, size), r2.Vec{X: 1, Y: 1})
}

// minimiseStress lays out a connected graph by stochastic gradient descent: pair
// after pair moves towards its distance in the graph, by ever smaller steps.
// Of gonum's layouts, Isomap puts twins on one spot, and Eades leaves grids folded.
func minimiseStress(g *graph.Graph, random *rand.Rand, goOn func(work int) bool) []r2.Vec {
	const rounds, lastStep = 30, 0.05
	n := g.N()
	points, distances := make([]r2.Vec, n), make([]uint16, n*n)
	for v := range points {
		points[v] = r2.Vec{X: random.Float64(), Y: random.Float64()}
	}
	rough := placeByPivots(g, points)
	for v := range n {
		if !goOn(g.M()) {
			return rough
		}
		findDistances(g, int32(v), distances[v*n:][:n])
	}
	diameter := float64(slices.Max(distances))
	for round := range rounds {
		step := diameter * diameter * math.Pow(lastStep/(diameter*diameter), float64(round)/(rounds-1))
		order := random.Perm(n)
		for i, u := range order {
			switch {
			case goOn(i):
			case round < rounds/2: // The first steps are so long that they leave a blur.
				return rough
			default:
				return points
			}
			for _, v := range order[:i] {
				want, apart := float64(distances[u*n+v]), r2.Sub(points[u], points[v])
				have := math.Sqrt(r2.Norm2(apart)) + 1e-9
				move := r2.Scale(min(step/(want*want), 1)*(have-want)/(2*have), apart)
				points[u], points[v] = r2.Sub(points[u], move), r2.Add(points[v], move)
			}
		}
	}
	return points
}

// placeByPivots lays out a connected graph in linear time: each axis is the
// difference of the distances to two far vertices. The noise keeps twins apart.
func placeByPivots(g *graph.Graph, noise []r2.Vec) []r2.Vec {
	var from [4][]uint16
	nearest := findDistances(g, 0, make([]uint16, g.N()))
	for i := range from {
		from[i] = findDistances(g, int32(slices.Index(nearest, slices.Max(nearest))), make([]uint16, g.N()))
		for v, d := range from[i] {
			if i == 0 || d < nearest[v] {
				nearest[v] = d
			}
		}
	}
	points := make([]r2.Vec, g.N())
	for v := range points {
		points[v] = r2.Add(noise[v], r2.Vec{X: (float64(from[0][v]) - float64(from[1][v])) / 2, Y: (float64(from[2][v]) - float64(from[3][v])) / 2})
	}
	return points
}

// findDistances fills a row of zeros with the distances from a root, and returns it.
func findDistances(g *graph.Graph, root int32, row []uint16) []uint16 {
	queue := append(make([]int32, 0, g.N()), root)
	for head := 0; head < len(queue); head++ {
		for _, v := range g.Neighbors(queue[head]) {
			if row[v] == 0 && v != root {
				row[v], queue = row[queue[head]]+1, append(queue, v)
			}
		}
	}
	return row
}
