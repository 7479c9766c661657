//go:build unix

package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

//go:embed lemon/driver.cc
var lemonSource []byte

// The columns of a family's file, as the LEMON driver takes them.
const (
	noColumn = iota
	_
	_
	weightColumn
	costColumn
)

// lemon times the algorithm "cut" or "arborescence" from the family's root, or
// "undirected", which is the minimum cut of the edges as links.
func (b *bench) lemon(algorithm string, g graph, column int) measure {
	if !b.peers || !b.buildLemon() {
		return measure{}
	}
	limit := math.Ceil(b.lemonLimit.Seconds())
	var out bytes.Buffer
	end, err := b.execute(b.lemonLimit+grace, &out, b.lemonDriver, algorithm, g.path, g.root, strconv.Itoa(column), fmt.Sprint(limit))
	if strings.HasPrefix(out.String(), "stopped") {
		return measure{state: stopped, seconds: limit, peak: end.peak}
	}
	m := measure{state: solved, peak: end.peak}
	if err == nil {
		_, err = fmt.Sscan(out.String(), &m.value, &m.seconds)
	}
	if err != nil {
		b.fault("LEMON's %s on %s: %v", algorithm, g.name, err)
		return measure{state: failed}
	}
	return m
}

func (b *bench) buildLemon() bool {
	const reason = "LEMON, whose driver does not compile; it needs g++ and liblemon-dev"
	if b.lemonDriver == "" && !b.skipped[reason] {
		source, driver := filepath.Join(b.work, "driver.cc"), filepath.Join(b.work, "driver")
		err := os.WriteFile(source, lemonSource, 0o644)
		if err == nil {
			_, err = b.execute(5*time.Minute, nil, "g++", "-std=c++17", "-O3", "-DNDEBUG", "-o", driver, source)
		}
		if err != nil {
			b.skip(reason)
			return false
		}
		b.lemonDriver = driver
	}
	return b.lemonDriver != ""
}

// oracle times HiGHS on a blocking problem. It uses the column "weight" if the
// file has one.
func (b *bench) oracle(g graph, k int, root string, more ...string) measure {
	if !b.peers {
		return measure{}
	}
	script, ok := b.sharedFile("oracle.py")
	if !ok {
		return measure{}
	}
	return b.milp(g, query{script, g.path, strconv.Itoa(k), "--seconds", fmt.Sprint(b.highsLimit.Seconds())}.with(root, more)...)
}

// runsHighs reports whether HiGHS is wanted and is there.
func (b *bench) runsHighs() bool {
	if !b.peers {
		return false
	}
	_, err := b.execute(grace, nil, b.python, "-c", "from scipy.optimize import milp")
	if err != nil {
		b.skip("HiGHS, as " + b.python + " has no SciPy; it needs python3-scipy")
	}
	return err == nil
}

// milp times a Python script that calls HiGHS. Its last line gives the best value,
// the lower bound and the seconds.
func (b *bench) milp(g graph, args ...string) measure {
	if !b.runsHighs() {
		return measure{}
	}
	limit := b.highsLimit.Seconds()
	var out bytes.Buffer
	// A script may look at the clock only between calls of HiGHS.
	end, err := b.execute(b.highsLimit+5*time.Second, &out, append([]string{b.python}, args...)...)
	m, bound := measure{state: solved, peak: end.peak}, ""
	if err == nil {
		lines := strings.Split(strings.TrimSpace(out.String()), "\n")
		_, err = fmt.Sscan(lines[len(lines)-1], &m.value, &bound, &m.seconds)
	}
	if err != nil && !errors.Is(err, errKilled) {
		b.fault("HiGHS on %s: %v", g.name, err)
		return measure{state: failed}
	}
	if err != nil || m.value != bound || m.seconds > limit {
		m.state, m.seconds = stopped, limit
	}
	if m.value == "inf" {
		m.value = ""
	}
	return m
}
