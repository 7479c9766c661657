package digraph

// Group sorts entry(i), for each i, by key[i], which is under n. The entries
// with key v are entries[first[v]:first[v+1]], in the order of i, and entries
// has capacity for one more.
//
// It is a counting sort in two passes, first into blocks of keys and then
// within each block, so that neither writes all over a large array.
func Group[T any](n int, key []int32, entry func(i int) T) (first []int32, entries []T) {
	const shift, block = 12, 1 << 12
	first, entries = make([]int32, n+1), make([]T, len(key), len(key)+1)
	next, low := make([]int32, n>>shift+2), make([]uint16, len(key))
	for _, v := range key {
		next[v>>shift+1]++
	}
	for b := 1; b < len(next); b++ {
		next[b] += next[b-1]
	}
	for i, v := range key {
		at := next[v>>shift]
		entries[at], low[at], next[v>>shift] = entry(i), uint16(v%block), at+1
	}

	var unsorted []T
	for base, start := 0, int32(0); base < n; base += block {
		end, place := next[base>>shift], first[base+1:min(base+block, n)+1]
		for _, v := range low[start:end] {
			place[v]++
		}
		at := start
		for v, count := range place {
			place[v], at = at, at+count
		}
		unsorted = append(unsorted[:0], entries[start:end]...)
		for i, v := range low[start:end] {
			entries[place[v]] = unsorted[i]
			place[v]++
		}
		start = end
	}
	return first, entries
}

// An Adjacency lists arcs by one of their ends.
type Adjacency struct{ first, arcs []int32 }

// NewAdjacency lists each arc a at the node end[a], which is under n.
func NewAdjacency(n int, end []int32) Adjacency {
	first, arcs := Group(n, end, func(a int) int32 { return int32(a) })
	return Adjacency{first, arcs}
}

// At returns the arcs at v, in rising order.
func (adj Adjacency) At(v int32) []int32 { return adj.arcs[adj.first[v]:adj.first[v+1]] }
