//go:build unix

package main

// This file holds the suite on data-centre fabrics: dense, regular graphs of
// links, in which k can be as large as the degree.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"time"
)

// fabricDegrees lists what make-fabric.py writes, with the least degree.
var fabricDegrees = []struct {
	name   string
	degree int
}{
	{"cube6", 6}, {"cube10", 10}, {"torus8", 6}, {"mesh16", 15},
	{"mesh40", 39}, {"clos16", 16}, {"jellyfish200", 12}, {"dragonfly8", 9},
}

var (
	linksFail = []string{"--undirected", "--weight", "weight"}
	arcsFail  = []string{"--undirected", "--weight", "weight", "--fail", "arcs"}
)

func (b *bench) fabrics() {
	defer func(limit time.Duration) { b.limit = limit }(b.limit)
	b.limit = min(b.limit, 10*time.Second)

	row := b.table("Fabrics of degree d, unrooted: time (value), and that of HiGHS over single nodes only",
		"Fabric", "Links, k = 1 to d", "Arcs, k = 1 to d", "k = d − 2", "HiGHS", "k = d − 1", "HiGHS", "k = d", "HiGHS")
	for g, d := range b.eachFabric() {
		ks := distinct(1, 2, 3, d/2, 3*d/4, d-2, d-1, d)
		links := b.forEachK(g, ks, "", linksFail)
		cells := []any{g.name, summary(links), summary(b.forEachK(g, ks, "", arcsFail))}
		for i := len(ks) - 3; i < len(ks); i++ {
			peer := b.singleNodes(g, ks[i])
			if peer.number() < links[i].number() {
				b.fault("%s, k = %d: arbcut gives %s, and single nodes %s", g.name, ks[i], links[i].value, peer.value)
			}
			cells = append(cells, links[i].withAnswer(), peer.withAnswer())
		}
		row(cells...)
	}

	row = b.table("Fabrics with costs, k = 1 to 3d/4: the cases proved, and the slowest",
		"Fabric", "Links, rooted", "Links, unrooted", "Arcs, rooted", "Arcs, unrooted")
	for g, d := range b.eachFabric() {
		cells := []any{g.name}
		for _, failing := range [][]string{linksFail, arcsFail} {
			for _, root := range g.roots() {
				cells = append(cells, summary(b.forEachK(g, distinct(1, 2, 3, d/2, 3*d/4), root, slices.Concat(failing, byCost))))
			}
		}
		row(cells...)
	}
}

// eachFabric yields the fabrics, each with its least degree.
func (b *bench) eachFabric() iter.Seq2[graph, int] {
	return func(yield func(graph, int) bool) {
		script, found := b.sharedFile("make-fabric.py")
		for _, f := range fabricDegrees {
			if !found || !b.wanted(f.name) {
				continue
			}
			path, ok := b.generate(filepath.Join(b.cache, fmt.Sprintf("%s-%d.csv", f.name, b.seed)), func(w io.Writer) error {
				_, err := b.execute(grace, w, b.python, script, f.name, strconv.Itoa(b.seed))
				return err
			})
			if ok && !yield(graph{f.name, path, "0"}, f.degree) {
				return
			}
		}
	}
}

func distinct(ks ...int) []int { return slices.Compact(slices.Sorted(slices.Values(ks))) }

func (b *bench) forEachK(g graph, ks []int, root string, options []string) (runs []measure) {
	for _, k := range ks {
		runs = append(runs, b.arbcut(g, block(k, root, options...)))
	}
	return runs
}

// summary gives how many of the runs were proved, and the time of the slowest.
func summary(runs []measure) string {
	proved, slowest := 0, runs[0]
	for _, m := range runs {
		if m.state == solved {
			proved++
		}
		if m.seconds > slowest.seconds {
			slowest = m
		}
	}
	return fmt.Sprintf("%d of %d, %v", proved, len(runs), slowest)
}

// singleNodes runs single-nodes.py, whose value is that of some blocker.
func (b *bench) singleNodes(g graph, k int) measure {
	script, ok := b.sharedFile("single-nodes.py")
	if !ok || !b.runsHighs() {
		return measure{}
	}
	var out bytes.Buffer
	var value float64
	m, limit := measure{state: solved}, b.limit.Seconds()
	_, err := b.execute(b.limit+grace, &out, b.python, script, g.path, strconv.Itoa(k), fmt.Sprint(limit))
	if err == nil {
		_, err = fmt.Sscan(out.String(), &value, &m.seconds)
		m.value = fmt.Sprint(value)
	}
	if err != nil && !errors.Is(err, errKilled) {
		b.fault("single-nodes.py on %s: %v", g.name, err)
		return measure{state: failed}
	}
	if err != nil || m.seconds >= limit {
		m.state, m.seconds = stopped, limit
	}
	if m.value == "+Inf" {
		m.value = ""
	}
	return m
}
