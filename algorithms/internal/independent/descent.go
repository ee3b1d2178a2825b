package independent

// A descent is a complete proof, as a series of passes. Each pass asks whether there is an independent set of some
// size, and the sizes fall until they reach the target. Each costs several times the one before, so the early ones
// add little, and each raises the lower bound that an interrupted solve is left with.
type descent struct {
	*product
	oneSided bool
	// No set of interest has ceiling vertices: on one side if oneSided, else in all.
	ceiling int
	// alpha is the first size that side A has reached, or 0 before that.
	alpha   int
	current *pass
}

// advance does about the given amount of work.
func (d *descent) advance(workers []*worker, budget int64) {
	for budget > 0 && !d.tracker.Done() {
		if d.current == nil {
			d.current = d.nextPass()
		}
		var exhausted bool
		budget, exhausted = d.current.run(d.Pool, workers, budget)
		if d.alpha == 0 && d.current.reached.Load() {
			d.alpha = d.current.side
		}
		if !exhausted {
			return
		}
		if d.oneSided {
			d.ceiling = d.current.side
			d.exclude(2*d.ceiling - 1) // Two sides below the ceiling hold at most 2 (ceiling - 1).
		} else {
			d.ceiling = d.current.total
			d.exclude(d.ceiling)
		}
		d.current.proof.finish()
		d.current = nil
	}
}

func (d *descent) nextPass() *pass {
	p, root, target := new(pass), d.newFrame(), d.target()
	copy(root.free, d.all)
	if d.oneSided {
		copy(root.unpeeled, d.sideA)
		root.oneSided = true
		p.side = d.nextSide(target)
		// With larger sides ruled out, a total of twice the side has equal sides.
		root.mirrored = d.Use.Symmetry && p.side == d.ceiling-1 && target >= 2*p.side
	} else {
		root.mirrored = d.Use.Symmetry
		stride := d.Bitsets.Stride
		if d.weights != nil {
			stride = d.totalCost + 1
		}
		p.total = target + max(d.ceiling-1-target, 0)/stride*stride
	}
	p.proof = d.prover.newPass(max(p.total, 2*p.side-1))
	p.tasks = []task{{frame: root}}
	return p
}

// nextSide returns the size of side A that the next pass asks for. With h half of the target, rounded up, the sizes
// are ..., h+5, h+3, h. An even target also asks for h+1, so that its last pass can be mirrored.
func (d *descent) nextSide(target int) int {
	half := (target + 1) / 2
	switch above := d.ceiling - 1 - half; {
	case above >= 3:
		return half + above - (above+1)%2
	case above >= 1 && target%2 == 0:
		return half + 1
	}
	return half
}
