//go:build unix

package main

// This file holds the shapes that make simple algorithms quadratic or worse.
// Nodes are numbered and arcs listed in their natural order, not shuffled.

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
)

// A shape is a generator of graphs that hold k trees from node 0. For a size n
// it draws about 5n arcs, unless it has counts.
type shape struct {
	name   string
	k      int
	counts bool
	draw   func(p *pen, n int)
}

var shapes = []shape{
	{name: "cycle", k: 3, draw: func(p *pen, n int) {
		for v := range n {
			p.arcs(v, (v+1)%n, 5)
		}
	}},
	{name: "two-way-cycle", k: 3, draw: func(p *pen, n int) {
		for v := range n {
			p.links(v, (v+1)%n, 2)
		}
	}},
	{name: "path", k: 3, draw: func(p *pen, n int) { p.path(n, 3) }},
	{name: "thick-path", k: 3, draw: func(p *pen, n int) { p.path(side(5*n), side(5*n)/2) }},
	{name: "star", k: 3, draw: func(p *pen, n int) {
		for v := range n - 1 { // the hub is not the root
			p.links(v, n-1, 3)
		}
	}},
	{name: "three-hubs", k: 3, draw: func(p *pen, n int) {
		for i := range 3 * (n - 3) {
			p.links(i/3, n-1-i%3, 1)
		}
	}},
	{name: "narrow-layers", k: 3, draw: func(p *pen, n int) { p.layers(n, 8) }},
	{name: "wide-layers", k: 3, draw: func(p *pen, n int) { p.layers(n, side(n)) }},
	{name: "thin-grid", k: 2, draw: func(p *pen, n int) { p.grid(n/4, 4, false) }},
	{name: "thin-torus", k: 3, draw: func(p *pen, n int) { p.grid(n/4, 4, true) }},
	{name: "sorted-torus", k: 3, draw: func(p *pen, n int) { p.grid(side(n), side(n), true) }},
	{name: "sorted-band", k: 3, draw: func(p *pen, n int) {
		for i := range 5 * n {
			p.arcs(i/5, (i/5+1+i%5)%n, 1)
		}
	}},
	{name: "even-weights", k: 3, draw: func(p *pen, n int) {
		p.weight = func() int { return 100 + p.IntN(2) }
		p.grid(side(n), side(n), true)
	}},
	{name: "spread-weights", k: 3, draw: func(p *pen, n int) {
		p.weight = func() int { return int(math.Pow(10, 9*p.Float64())) }
		p.grid(side(n), side(n), true)
	}},
	{name: "complete", k: 3, draw: func(p *pen, n int) { p.dense(side(5*n), 1) }},
	{name: "dense", k: 3, draw: func(p *pen, n int) { p.dense(side(10*n), 0.5) }},
	{name: "counts-expander", k: 2000, counts: true, draw: func(p *pen, n int) {
		for range 5 {
			order := p.Perm(max(n/100, 9))
			for i, v := range order {
				p.arcs(v, order[(i+1)%len(order)], 1)
			}
		}
	}},
	{name: "counts-torus", k: 2000, counts: true, draw: func(p *pen, n int) {
		p.grid(max(n/400, 3), 4, true)
	}},
}

func side(n int) int { return int(math.Sqrt(float64(n))) }

// A pen writes arcs as CSV rows with a random weight, cost and perhaps count.
type pen struct {
	*rand.Rand
	out    io.Writer
	weight func() int
	counts bool
}

func (s shape) write(out io.Writer, n, seed int) {
	p := &pen{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), out: out, counts: s.counts}
	p.weight = func() int { return 1 + p.IntN(100) }
	fmt.Fprintln(out, "source,target,weight,cost,count")
	s.draw(p, n)
}

func (p *pen) arcs(u, v, parallel int) {
	for range parallel {
		count := 1
		if p.counts {
			count = 500 + p.IntN(1000)
		}
		fmt.Fprintf(p.out, "%d,%d,%d,%d,%d\n", u, v, p.weight(), 1+p.IntN(2), count)
	}
}

func (p *pen) links(u, v, parallel int) {
	p.arcs(u, v, parallel)
	p.arcs(v, u, parallel)
}

func (p *pen) path(n, parallel int) {
	for v := 1; v < n; v++ {
		p.links(v-1, v, parallel)
	}
}

// layers is acyclic: five arcs enter each node from the layer before.
func (p *pen) layers(n, width int) {
	for v := 1; v < n; v++ {
		for range 5 {
			if layer := (v - 1) / width; layer == 0 {
				p.arcs(0, v, 1)
			} else {
				p.arcs(1+(layer-1)*width+p.IntN(width), v, 1)
			}
		}
	}
}

func (p *pen) grid(length, width int, wrap bool) {
	for x := range length {
		for y := range width {
			if wrap || y+1 < width {
				p.links(x*width+y, x*width+(y+1)%width, 1)
			}
			if wrap || x+1 < length {
				p.links(x*width+y, (x+1)%length*width+y, 1)
			}
		}
	}
}

func (p *pen) dense(n int, density float64) {
	for u := range n {
		for v := range n {
			if u != v && p.Float64() < density {
				p.arcs(u, v, 1)
			}
		}
	}
}

// A hardCase is a graph with the options that every run on it takes, and those
// that give it weights and costs, if it has any.
type hardCase struct {
	graph
	k                    int
	always, weight, cost []string
}

func (b *bench) hard() {
	row := b.table(fmt.Sprintf("Hard shapes, about %d arcs: time (value)", 5*b.nodes), "Shape", "k", "Rooted", "Unrooted",
		"Weights, rooted", "Weights, unrooted", "Weights and costs, rooted, k = 1", "Pack, rooted", "Peak")
	for _, s := range shapes {
		if !b.wanted(s.name) {
			continue
		}
		file := filepath.Join(b.cache, fmt.Sprintf("%s-%d-%d.csv", s.name, b.nodes, b.seed))
		path, ok := b.generate(file, func(w io.Writer) error { s.write(w, b.nodes, b.seed); return nil })
		c := hardCase{graph{s.name, path, "0"}, s.k, nil, byWeight, byWeightAndCost}
		if s.counts {
			c.always = []string{"--count", "count"}
		}
		if ok {
			row(b.hardRow(c)...)
		}
	}
	for _, c := range []hardCase{
		{graph: graph{"ak-4102", "data/dimacs/ak-4102.max", "1"}, k: 1, weight: byWeight},
		{graph: graph{"slashdot-core-5", "data/snap/soc-Slashdot0902.txt.gz", "2494"}, k: 2, always: []string{"--core", "5"}},
	} {
		if !b.wanted(c.name) {
			continue
		}
		if path, ok := b.sharedFile(c.path); ok {
			c.path = path
			row(b.hardRow(c)...)
		}
	}
}

func (b *bench) hardRow(c hardCase) []any {
	runs := make([]measure, 6)
	run := func(q query) measure { return b.arbcut(c.graph, slices.Concat(q, c.always)) }
	for i, root := range c.roots() {
		runs[i] = run(block(c.k, root))
		if c.weight != nil {
			runs[2+i] = run(block(c.k, root, c.weight...))
		}
	}
	if c.cost != nil {
		runs[4] = run(block(1, c.root, c.cost...))
	}
	runs[5] = run(pack(c.root))
	return timesAndValues(runs, c.name, c.k)
}
