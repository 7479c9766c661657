package build

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestNameTableAgreesWithMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	table, want := newNameTable(), map[string]int32{}
	for range 60 {
		var batch nameList
		for range batchSize {
			prefix := strings.Repeat([]string{"0", "6710", "n"}[r.IntN(3)], []int{0, 1, 3, 4, 5, 251, 252, 300}[r.IntN(8)])
			batch.record([]byte(prefix + strconv.Itoa(r.IntN(10_000)>>r.IntN(8))))
		}
		var together []int32
		if r.IntN(2) == 0 {
			together = table.addAll(nil, &batch, 0)
		}
		for i := range int32(batch.Len()) {
			name := batch.Name(i)
			v, known := want[string(name)]
			if together != nil {
				if !known {
					v = int32(len(want))
					want[string(name)] = v
				}
				if together[i] != v {
					t.Fatalf("addAll gives %d for %q, want %d", together[i], name, v)
				}
				continue
			}
			if table.Has(name) != known {
				t.Fatalf("has(%q) is %v", name, !known)
			}
			if r.IntN(4) == 0 {
				continue
			}
			if !known {
				v = int32(len(want))
				want[string(name)] = v
			}
			if got := table.add(name); got != v || string(table.Name(v)) != string(name) {
				t.Fatalf("add(%q) is %d, want %d", name, got, v)
			}
		}
	}
}
