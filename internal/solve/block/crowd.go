package block

// A crowd is a collection of listed sets, which may overlap. Its questions take
// time in proportion to the far side of the listed set that they are about.
type crowd struct {
	// Node v is in central + cover[v] of the listed sets.
	central int32
	cover   []int32
	size    int // the nodes of those that are not central, added up
}

// add adds a listed set so many times, which may be −1.
func (w *crowd) add(c *listedSet, times int32) {
	if c.isCentral {
		w.central, times = w.central+times, -times
	} else {
		w.size += int(times) * len(c.far)
	}
	for _, v := range c.far {
		w.cover[v] += times
	}
}

// meets reports whether c overlaps one of the crowd.
func (w *crowd) meets(c *listedSet) bool {
	covered := 0
	for _, v := range c.far {
		covered += int(w.central + w.cover[v])
	}
	if c.isCentral {
		return w.central > 0 || covered < w.size
	}
	return covered > 0
}

// hasRival reports whether c, which is in the crowd, overlaps another that is.
func (w *crowd) hasRival(c *listedSet) bool {
	w.add(c, -1)
	defer w.add(c, 1)
	return w.meets(c)
}
