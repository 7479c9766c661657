package arbcut_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
)

// graph reads words such as "a>b", "a-b" (a link) and "a" (a node). An edge may
// go on with ",w=2", ",c=3" and ",n=4" for its weight, cost and count.
func graph(text string) *arbcut.Graph {
	g := new(arbcut.Graph)
	node := func(id string) int {
		if !slices.Contains(g.Nodes, id) {
			g.Nodes = append(g.Nodes, id)
		}
		return slices.Index(g.Nodes, id)
	}
	for word := range strings.FieldsSeq(text) {
		parts := strings.Split(word, ",")
		at := strings.IndexAny(parts[0], ">-")
		if at < 0 {
			node(word)
			continue
		}
		g.Edges = append(g.Edges, arbcut.Edge{From: node(word[:at]), To: node(parts[0][at+1:]), Undirected: word[at] == '-'})
		value := map[byte]string{'w': "1", 'c': "0", 'n': "1"}
		for _, part := range parts[1:] {
			value[part[0]] = part[2:]
		}
		if strings.Contains(text, "w=") {
			g.Weights = append(g.Weights, number(value['w']))
		}
		if strings.Contains(text, "c=") {
			g.Costs = append(g.Costs, number(value['c']))
		}
		if strings.Contains(text, "n=") {
			g.Counts = append(g.Counts, must(strconv.ParseInt(value['n'], 10, 64)))
		}
	}
	return g
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func number(s string) arbcut.Decimal { return must(arbcut.ParseDecimal(s)) }

// rat returns nil for nil and for infinity.
func rat(d *arbcut.Decimal) *big.Rat {
	if d == nil {
		return nil
	}
	x, _ := new(big.Rat).SetString(d.String())
	return x
}

func show(d *arbcut.Decimal) string {
	if d == nil {
		return "null"
	}
	return d.String()
}

func toJSON(v any) string { return string(must(json.Marshal(v))) }

// saved returns r as it comes back from a file.
func saved[R any](r *R) *R {
	loaded := new(R)
	if err := json.Unmarshal([]byte(toJSON(r)), loaded); err != nil {
		panic(err)
	}
	return loaded
}

func question(g *arbcut.Graph, o arbcut.Options) string {
	return fmt.Sprintf("\ngraph %+v\noptions %+v", *g, o)
}

// block solves, and has the saved result verified.
func block(t *testing.T, g *arbcut.Graph, o arbcut.Options) *arbcut.BlockResult {
	t.Helper()
	r, err := arbcut.Block(t.Context(), g, o)
	if err != nil {
		t.Fatalf("Block: %v%.3000s", err, question(g, o))
	}
	verifyBlock(t, g, o, r)
	return r
}

func verifyBlock(t *testing.T, g *arbcut.Graph, o arbcut.Options, r *arbcut.BlockResult) {
	t.Helper()
	if _, err := arbcut.VerifyBlock(t.Context(), g, o, saved(r)); err != nil {
		t.Fatalf("VerifyBlock: %v\nresult %.3000s%.3000s", err, toJSON(r), question(g, o))
	}
}

// pack solves, and has the saved result verified.
func pack(t *testing.T, g *arbcut.Graph, o arbcut.Options) *arbcut.PackResult {
	t.Helper()
	r, err := arbcut.Pack(t.Context(), g, o)
	if err != nil {
		t.Fatalf("Pack: %v%.3000s", err, question(g, o))
	}
	if _, err := arbcut.VerifyPack(t.Context(), g, o, saved(r)); err != nil {
		t.Fatalf("VerifyPack: %v\nresult %.3000s%.3000s", err, toJSON(r), question(g, o))
	}
	return r
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want one with %q", err, words)
	}
}
