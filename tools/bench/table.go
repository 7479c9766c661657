//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
)

const blank = "–"

// table starts a Markdown table, and returns the function that prints a row.
// A table that gets no row prints nothing.
func (b *bench) table(title string, columns ...string) func(cells ...any) {
	head := fmt.Sprintf("\n### %s\n\n| %s |\n|---%s|\n", title, strings.Join(columns, " | "), strings.Repeat("|--:", len(columns)-1))
	return func(cells ...any) {
		if b.ctx.Err() != nil {
			return
		}
		line := head
		for _, cell := range cells {
			line += fmt.Sprint("| ", cell, " ")
		}
		fmt.Fprintln(b.out, line+"|")
		head = ""
	}
}

// skip says once what is left out, and why.
func (b *bench) skip(reason string) {
	if !b.skipped[reason] && b.ctx.Err() == nil {
		fmt.Fprintln(os.Stderr, "bench: skipping", reason)
	}
	b.skipped[reason] = true
}

// fault reports a failed run or a wrong answer.
func (b *bench) fault(format string, args ...any) {
	if b.ctx.Err() == nil {
		fmt.Fprintf(os.Stderr, "bench: "+format+"\n", args...)
		b.faults++
	}
}

// agree compares arbcut's value with another solver's. One that was stopped
// only contradicts it with a lighter blocker.
func (b *bench) agree(g graph, ours, theirs measure) string {
	if ours.state != solved || theirs.state < stopped {
		return blank
	}
	if theirs.state == stopped && !(theirs.number() < ours.number()) {
		return blank
	}
	if ours.number() != theirs.number() {
		b.fault("%s: arbcut gives %s, and the reference %s", g.name, ours.value, theirs.value)
		return "**no**"
	}
	return "yes"
}

// number returns the value, or infinity if there is none.
func (m measure) number() float64 {
	if x, err := strconv.ParseFloat(m.value, 64); err == nil {
		return x
	}
	return math.Inf(1)
}

// String gives the time.
func (m measure) String() string {
	switch m.state {
	case absent:
		return blank
	case failed:
		return "**failed**"
	case stopped:
		return fmt.Sprintf("> %g s", m.seconds)
	}
	if m.seconds < 0.1 {
		return digits(1000*m.seconds) + " ms"
	}
	return digits(m.seconds) + " s"
}

// answer gives the value, marked if it is only the best so far.
func (m measure) answer() string {
	switch {
	case m.value == "":
		return blank
	case m.state == stopped:
		return "≤ " + m.value
	}
	return m.value
}

// withAnswer gives the time and, in brackets, the value.
func (m measure) withAnswer() string {
	if m.value == "" {
		return m.String()
	}
	return fmt.Sprintf("%v (%s)", m, m.answer())
}

// peak gives the most memory that any of the runs held.
func peak(runs ...measure) string {
	var most int64
	for _, m := range runs {
		most = max(most, m.peak)
	}
	if most == 0 {
		return blank
	}
	return fmt.Sprintf("%.0f MB", float64(most)/1e6)
}

// ratio gives how many times as long slow took as fast.
func ratio(slow, fast measure) string {
	if slow.state < stopped || fast.state != solved {
		return blank
	}
	text := digits(slow.seconds/fast.seconds) + "×"
	if slow.state == stopped {
		return "> " + text
	}
	return text
}

// digits rounds to about three significant digits, without an exponent.
func digits(x float64) string {
	switch {
	case x >= 100:
		return fmt.Sprintf("%.0f", x)
	case x >= 10:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.2f", x)
}

// mode names the problem that a root, or none, gives.
func mode(root string) string {
	if root == "" {
		return "unrooted"
	}
	return "rooted"
}
