// Package names searches lists of node names.
package names

import (
	"fmt"
	"hash/maphash"
	"maps"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// few is the most names that a message suggests.
const few = 5

// Nearest returns the few names most like name, ignoring case: first those
// that hold it, then by edit distance. Earlier names win ties.
func Nearest(name string, lists ...[]string) []string {
	const longest = 64 // bytes compared
	var (
		names []string
		ranks []int
		want  = strings.ToLower(name[:min(len(name), longest)])
		row   = make([]int, len(want)+1)
	)
	for _, list := range lists {
		for _, candidate := range list {
			worst := 4 * longest
			if len(ranks) > 0 {
				worst = ranks[0] + 1
			}
			have := strings.ToLower(candidate[:min(len(candidate), longest)])
			rank := 1
			if have == want {
				rank = 0
			} else if len(want) < 3 || !strings.Contains(have, want) {
				rank += editDistance(have, want, worst, row)
			}
			at, _ := slices.BinarySearch(ranks, rank+1)
			if rank <= worst && at < few && candidate != "" && !slices.Contains(names, candidate) {
				names, ranks = slices.Insert(names, at, candidate), slices.Insert(ranks, at, rank)
				end, _ := slices.BinarySearch(ranks, ranks[0]+2)
				end = min(end, few)
				names, ranks = names[:end], ranks[:end]
			}
		}
	}
	return names
}

// editDistance returns the Levenshtein distance, or limit if that is less.
// row is scratch space for len(b)+1 numbers.
func editDistance(a, b string, limit int, row []int) int {
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
		if slices.Min(row) >= limit {
			return limit
		}
	}
	return min(row[len(b)], limit)
}

// CheckDistinct names the first two nodes with the same id. It uses a flat hash table,
// which is several times faster and smaller than a map.
func CheckDistinct(ids []string) error {
	// An entry is 0, or a node plus one with part of the hash in the spare bits.
	nodeBits := bits.Len(uint(len(ids)))
	table, seed := make([]uint32, 2<<nodeBits), maphash.MakeSeed()
	mask := uint64(len(table) - 1)
	for v, id := range ids {
		hash := maphash.String(seed, id)
		slot, tag := hash&mask, uint32(hash>>32)<<nodeBits
		for ; table[slot] != 0; slot = (slot + 1) & mask {
			if u := table[slot] ^ tag; u>>nodeBits == 0 && ids[u-1] == id {
				return fmt.Errorf("nodes %d and %d have the same id %q", u-1, v, id)
			}
		}
		table[slot] = tag | uint32(v+1)
	}
	return nil
}

// Quote lists the first few names for a message.
func Quote(list []string) string {
	var quoted []string
	for _, name := range list[:min(len(list), few)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(list) > few {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// NewIndex returns the node that each id, and each other label of one node, names.
func NewIndex(ids, labels []string) map[string]int {
	index := make(map[string]int, len(ids))
	for v, label := range labels {
		if _, shared := index[label]; shared || label == "" {
			v = -1
		}
		index[label] = v
	}
	maps.DeleteFunc(index, func(_ string, v int) bool { return v < 0 })
	for v, id := range ids {
		index[id] = v
	}
	return index
}
