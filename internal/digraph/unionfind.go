package digraph

// A UnionFind holds disjoint sets of numbers, each of which starts alone. Entry
// x is 0 if x represents its set, and else 1 + a number nearer the one that does.
type UnionFind []int32

// Find returns the representative of x's set, and halves the path to it.
func (u UnionFind) Find(x int32) int32 {
	for u[x] != 0 {
		if above := u[u[x]-1]; above != 0 {
			u[x] = above
		}
		x = u[x] - 1
	}
	return x
}

// Link adds the set that x represents to the one that top represents.
func (u UnionFind) Link(x, top int32) {
	if x != top {
		u[x] = top + 1
	}
}
