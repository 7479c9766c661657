package format

import (
	"bytes"
	"math/bits"
	"slices"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// The formats graph6, sparse6 and digraph6 of nauty put a graph on one line, with six
// bits in each character from "?" to "~". Brendan McKay defines them in nauty's
// formats.txt. The nodes are 0 to n − 1.

var (
	sixBits      = scan.SetOf("?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~")
	graph6Titles = []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"}
)

// IsGraph6 wants a title, a fitting file name, or only lines that are such graphs.
func IsGraph6(head scan.Head) bool {
	if slices.ContainsFunc(graph6Titles, func(title string) bool { return bytes.HasPrefix(head.Text, []byte(title)) }) {
		return true
	}
	named := slices.Contains([]string{"g6", "s6", "d6", "graph6", "sparse6", "digraph6"}, head.Extension)
	for line := range bytes.Lines(head.Text) {
		complete := head.Whole || line[len(line)-1] == '\n'
		if line = bytes.TrimSpace(line); len(line) == 0 {
			continue
		}
		marked := line[0] == ':' || line[0] == '&'
		if slices.ContainsFunc(line[scan.OneIf(marked):], func(c byte) bool { return !sixBits[c] }) {
			return false
		}
		// A short line such as "D|c" may also be a row of a table.
		isRow := !marked && bytes.Count(line, []byte("|")) == 1 && slices.Contains([]string{"csv", "psv"}, head.Extension)
		if !named && (isRow || !hasGraph6Length(line, complete)) {
			return false
		}
	}
	return true
}

type bitReader struct {
	*scan.Source
	bits, count int // the bits left of the last character, and their number
}

// next returns the next bit, or −1 at the end of the line.
func (r *bitReader) next() int {
	if r.count == 0 {
		c := r.Peek()
		if c == scan.EOF || scan.Spaces[c] {
			return -1
		} else if !sixBits[c] {
			r.Unexpected(`a character from "?" to "~"`, "the graph")
		}
		r.Pos++
		r.bits, r.count = c-'?', 6
	}
	r.count--
	return r.bits >> r.count & 1
}

// number returns the number in the next bits, or −1 if the line ends first.
func (r *bitReader) number(bits int) (n int64) {
	for range bits {
		bit := r.next()
		if bit < 0 {
			return -1
		}
		n = n<<1 | int64(bit)
	}
	return n
}

// start reads the mark of the format, and the number of nodes.
func (r *bitReader) start() (format string, n int64) {
	switch format = "graph6"; {
	case r.Skip(":"):
		format = "sparse6"
	case r.Skip("&"):
		format = "digraph6"
	}
	switch {
	case r.Skip("~~"):
		n = r.number(36)
	case r.Skip("~"):
		n = r.number(18)
	default:
		n = r.number(6)
	}
	if n < 0 {
		r.CutShort("the number of nodes")
	}
	return format, n
}

// hasGraph6Length reports whether a line, or the start of one, is as long as its number of nodes demands.
func hasGraph6Length(line []byte, complete bool) (fits bool) {
	scan.Attempt(func() {
		r := &bitReader{Source: scan.Of(line)}
		format, n := r.start()
		want, found := (map[string]int64{"graph6": n * (n - 1) / 2, "digraph6": n * n}[format]+5)/6, int64(len(line)-r.Pos)
		fits = format == "sparse6" || n <= scan.MaxNodes && (found == want || found < want && !complete)
	})
	return fits
}

// ReadGraph6 reads any of the three formats.
func ReadGraph6(b *build.Builder) {
	r := &bitReader{Source: b.Source}
	r.SkipSpace()
	for _, title := range graph6Titles {
		r.Skip(title)
	}
	r.SkipSpace()
	format, n := r.start()
	b.StartGraph()
	b.Format, b.FirstNumber, b.Direction = format, 0, build.Undirected
	b.NumberNodes(strconv.AppendInt(nil, n, 10))
	switch format {
	case "sparse6":
		r.readSparse(b, n)
	case "digraph6":
		b.Direction = build.Directed
		fallthrough
	default:
		r.readMatrix(b, int32(n))
	}
	if c := r.Peek(); c != scan.EOF && !scan.Spaces[c] {
		b.Fail("the line goes on after a graph of %d nodes, so it is damaged; fetch it again", n)
	} else if r.SkipSpace() != scan.EOF {
		b.StartGraph()
	}
}

// readMatrix reads a digraph's matrix by rows, or a graph's upper triangle by columns.
func (r *bitReader) readMatrix(b *build.Builder, n int32) {
	directed := b.Direction == build.Directed
	for i := range n {
		for j := int32(0); j < i || directed && j < n; j++ {
			switch bit := r.next(); {
			case bit < 0:
				b.Fail("the line is too short for a graph of %d nodes, so it seems cut short; fetch it again", n)
			case bit == 0:
			case directed:
				b.Edge(i, j, build.AsInFile, b.Line)
			default:
				b.Edge(j, i, build.AsInFile, b.Line)
			}
		}
	}
}

// readSparse reads pairs of a bit, which steps to the next node v, and a node x. An x
// beyond v is a jump there, and any other is a neighbour of v. Padding fills the last character.
func (r *bitReader) readSparse(b *build.Builder, n int64) {
	width := max(1, bits.Len64(uint64(max(n, 1)-1)))
	for v := int64(0); ; {
		step, x := r.number(1), r.number(width)
		if v += step; x < 0 || v >= n || x >= n {
			for r.Skip("~") { // some writers pad further
			}
			return
		} else if x > v {
			v = x
		} else {
			b.Edge(int32(x), int32(v), build.AsInFile, b.Line)
		}
	}
}
