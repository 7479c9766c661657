//go:build unix

package main

// This file times the Python package beside NetworkX. A time is that of the whole call on
// a graph in memory, so arbcut's includes handing the graph over and starting the command.

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

//go:embed networkx_runs.py
var networkxRuns string

func (b *bench) networkx() {
	if _, err := b.execute(grace, nil, b.python, "-c", "import networkx"); err != nil {
		b.skip("the Python package, as " + b.python + " has no NetworkX; it needs python3-networkx")
		return
	}
	if err := b.installPackage(); err != nil {
		b.fault("setting up the Python package: %v", err)
		return
	}
	b.stoerWagner()
	b.augmentation()
	b.callOverhead()
}

// installPackage puts the package, with the command under test, in the work directory.
func (b *bench) installPackage() error {
	var repository bytes.Buffer
	if _, err := b.execute(grace, &repository, "go", "list", "-m", "-f", "{{.Dir}}"); err != nil {
		return err
	}
	command, err := filepath.Abs(b.command)
	if err != nil {
		return err
	}
	source, target := filepath.Join(strings.TrimSpace(repository.String()), "python", "arbcut"), filepath.Join(b.work, "python", "arbcut")
	return errors.Join(os.RemoveAll(target), os.CopyFS(target, os.DirFS(source)),
		os.Mkdir(filepath.Join(target, "bin"), 0o755), os.Symlink(command, filepath.Join(target, "bin", "arbcut")))
}

// inPython runs a job of networkx_runs.py for "arbcut" or "networkx". The limit includes making the graph.
func (b *bench) inPython(job, who string, args ...string) measure {
	if who == "networkx" && !b.peers {
		return measure{}
	}
	var out bytes.Buffer
	_, err := b.execute(b.limit, &out, slices.Concat([]string{b.python, "-c", networkxRuns, filepath.Join(b.work, "python"), job, who}, args)...)
	if errors.Is(err, errKilled) {
		return measure{state: stopped, seconds: b.limit.Seconds()}
	}
	m := measure{state: solved}
	if err == nil {
		_, err = fmt.Sscan(out.String(), &m.value, &m.seconds)
	}
	if err != nil {
		b.fault("%s of %s %v: %v", job, who, args, err)
		return measure{state: failed}
	}
	return m
}

func (b *bench) stoerWagner() {
	row := b.table("From Python: block, k = 1, undirected, beside NetworkX's stoer_wagner: time of the call (value)",
		"Graph", "arbcut", "NetworkX", "Faster by", "Agree")
	compare := func(g graph) {
		m, peer := b.inPython("cut", "arbcut", g.path), b.inPython("cut", "networkx", g.path)
		row(g.name, m.withAnswer(), peer.withAnswer(), ratio(peer, m), b.agree(g, m, peer))
	}
	for g := range b.networks("ebone", "celegans", "chicago") {
		compare(g)
	}
	nodes := max(b.nodes/200, fewestNodes)
	for g := range b.families([]string{"regular", "planted", "torus"}, nodes, "--weights") {
		g.name = fmt.Sprintf("%s, %d nodes", g.name, nodes)
		compare(g)
	}
}

// augmentation compares prices too, as NetworkX is exact only for connectivity 2 or less at price 1.
func (b *bench) augmentation() {
	row := b.table("From Python: harden beside NetworkX's k_edge_augmentation: time of the call (price)",
		"Graph", "Connectivity", "Prices", "arbcut", "NetworkX", "Faster by", "NetworkX pays")
	for _, c := range []struct {
		nodes, connectivity int
		prices              string
	}{{1000, 2, "unit"}, {100, 3, "unit"}, {100, 4, "unit"}, {50, 2, "distance"}, {200, 2, "distance"}, {50, 3, "distance"}} {
		if !b.wanted("backbone") {
			return
		}
		args := []string{strconv.Itoa(c.nodes), strconv.Itoa(b.seed), strconv.Itoa(c.connectivity), c.prices}
		m, peer, excess := b.inPython("augment", "arbcut", args...), b.inPython("augment", "networkx", args...), blank
		if m.state == solved && peer.state == solved {
			if excess = fmt.Sprintf("%+.0f%%", 100*(peer.number()/m.number()-1)); peer.number() < m.number() {
				b.fault("backbone %v: arbcut gives %s, and NetworkX %s", args, m.value, peer.value)
			}
		}
		row(fmt.Sprintf("backbone, %d nodes", c.nodes), c.connectivity, c.prices, m.withAnswer(), peer.withAnswer(), ratio(peer, m), excess)
	}
}

func (b *bench) callOverhead() {
	row := b.table("From Python: the cost of a call", "Graph", "Edges", "What is timed", "Time")
	if b.wanted("grid") {
		m := b.inPython("small-call", "arbcut")
		row("grid", m.answer(), "all of `block`", m)
	}
	for g := range b.families([]string{"regular"}, b.nodes, "--weights") {
		for _, c := range [][2]string{{"DiGraph", "block"}, {"Graph", "block"}, {"DiGraph", "pack"}} {
			m := b.inPython("large-call", "arbcut", g.path, c[0], c[1])
			row(g.name+", as a "+c[0], m.answer(), "`"+c[1]+"` and reading its result, less the command's time", m)
		}
	}
}
