package arbcut_test

import (
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
)

func TestTiesAreThoseOfTheTrueWeights(t *testing.T) {
	const near = "0.3000000000000000000000000000001"
	for text, want := range map[string]bool{
		"r>a,w=0.3 r>b,w=0.30000000000000004 r>c,w=100":                 false,
		"r>a,w=0.3 r>b,w=0.30000000000000004 r>c,w=100 r>d,w=0.3":       true,
		"r>a,w=0.3 r>b,w=" + near + " r>c,w=100":                        false,
		"r>a,w=0.3 r>b,w=" + near + " r>c,w=" + near + " r>d,w=0.3":     true,
		"r>a,w=0 r>b,w=1e-30 r>c,w=100":                                 false,
		"r>a,w=0 r>b,w=1e-30 r>c,w=100 r>d,w=0":                         true,
		"r>a,w=0.3" + strings.Repeat(" r>b,w=0.1"+near[3:], 3) + " r>c": false,
	} {
		if r := block(t, graph(text), arbcut.Options{K: 1, Root: "r", Top: 1}); r.MoreTies != want || r.ErrorBound.Sign() != 0 {
			t.Errorf("%s: %s", text, toJSON(r))
		}
	}
}

func TestHugeCountsBesideAProtectedArc(t *testing.T) {
	r := block(t, graph("a>b,w=1,n=2000000000 b>a,w=inf,n=1"), arbcut.Options{K: 1e9})
	if r.Status != arbcut.Optimal || show(r.Value) != "1000000002" || show(r.LowerBound) != "1000000002" {
		t.Error(toJSON(r))
	}
}

func TestSubpartitionBesideAHugeWeight(t *testing.T) {
	for _, c := range []struct {
		graph   string
		members int
		want    string
	}{
		{"a>b,w=1e18 b>a,w=1", 0, "1"},
		{"a>b,w=1e300 b>a,w=0.5 c", 0, "2"},
		{"a>b,w=1e30 b>a,w=1 a>c,w=7 c>a,w=3", 2, "-8"},
	} {
		r, err := arbcut.Subpartition(t.Context(), graph(c.graph), arbcut.Options{K: 1}, arbcut.SubpartitionQuery{MinMembers: c.members})
		if err != nil || show(r.Value) != c.want || r.ErrorBound != nil {
			t.Errorf("%s: %s, %v; want %s", c.graph, toJSON(r), err, c.want)
		}
	}
	_, err := arbcut.Subpartition(t.Context(), graph("a>b,w=1e30 b>a,w=1"), arbcut.Options{K: 1}, arbcut.SubpartitionQuery{MinMembers: 2})
	wantError(t, err, "needs over 18 digits")
}
