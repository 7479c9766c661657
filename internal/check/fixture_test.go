package check

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"testing"
)

// A claim is a question with a result of block or of pack.
type claim struct {
	*Graph
	q              Question
	block          *BlockResult
	pack           *PackResult
	weights, costs []*big.Rat
}

func whole(n int64) *big.Rat { return big.NewRat(n, 1) }

// newClaim reads arcs such as "a>b" and links such as "a-b", each of weight 1.
func newClaim(edges string, q Question) *claim {
	c := &claim{Graph: new(Graph), q: q}
	for word := range strings.FieldsSeq(edges) {
		for _, id := range []string{word[:1], word[2:]} {
			if !slices.Contains(c.Nodes, id) {
				c.Nodes = append(c.Nodes, id)
			}
		}
		c.Edges = append(c.Edges, Edge{slices.Index(c.Nodes, word[:1]), slices.Index(c.Nodes, word[2:]), word[1] == '-'})
		c.weights = append(c.weights, whole(1))
	}
	c.Weight = func(e int) *big.Rat { return c.weights[e] }
	return c
}

func (c *claim) head(status string) Head {
	h := Head{K: c.q.K, Status: status}
	if c.q.Root != "" {
		h.Root = new(c.q.Root)
	}
	return h
}

func (c *claim) arc(e int) Arc { return Arc{e, c.Nodes[c.Edges[e].From], c.Nodes[c.Edges[e].To]} }

func (c *claim) tree(root string, edges ...int) Tree {
	t := Tree{Root: root, Count: 1}
	for _, e := range edges {
		t.Arcs = append(t.Arcs, c.arc(e))
	}
	return t
}

// setsOf reads "a bc" as the sets {a} and {b, c}.
func setsOf(text string) (sets [][]string) {
	for word := range strings.FieldsSeq(text) {
		sets = append(sets, strings.Split(word, ""))
	}
	return sets
}

func (c *claim) blocker(sets string, edges ...int) Blocker {
	b := Blocker{Value: whole(0), Sets: setsOf(sets)}
	for _, e := range edges {
		b.Remove = append(b.Remove, Removal{c.arc(e), c.weights[e], 1, c.Edges[e].Undirected})
		b.Value.Add(b.Value, c.weights[e])
	}
	return b
}

func (c *claim) optimal(b Blocker) *claim {
	c.block = &BlockResult{Head: c.head("optimal"), Blocker: b, LowerBound: b.Value}
	return c
}

func (c *claim) withCosts(costs ...int64) {
	for _, cost := range costs {
		c.costs = append(c.costs, whole(cost))
	}
	c.Cost = func(e int) *big.Rat { return c.costs[e] }
}

func (c *claim) verify(ctx context.Context) (*Verdict, error) {
	if c.block != nil {
		return Block(ctx, c.Graph, c.q, c.block)
	}
	return Pack(ctx, c.Graph, c.q, c.pack)
}

// A rule maps the words of its rejection to a change that breaks it alone.
type rules map[string]func(c *claim)

// rejects checks that a claim holds, and that each change of it gets its own rejection.
func rejects(t *testing.T, build func() *claim, broken rules) {
	t.Helper()
	if _, err := build().verify(t.Context()); err != nil {
		t.Fatalf("the unchanged claim: %v", err)
	}
	for words, change := range broken {
		c := build()
		change(c)
		if _, err := c.verify(t.Context()); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want a rejection with %q", err, words)
		}
	}
}
