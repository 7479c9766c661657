package format

import (
	"bytes"
	"slices"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A list of arrows has rows such as "a -> b", "a -- b 2.5" or "a -> b -> c: 3".

type arrow struct {
	text      string
	direction build.Direction
	backward  bool
}

// arrows lists each spelling before those that it contains.
var arrows = []arrow{
	{"<-->", build.Undirected, false}, {"<->", build.Undirected, false}, {"<=>", build.Undirected, false}, {"↔", build.Undirected, false},
	{"-->", build.Directed, false}, {"->", build.Directed, false}, {"=>", build.Directed, false}, {"→", build.Directed, false},
	{"<--", build.Directed, true}, {"<-", build.Directed, true}, {"←", build.Directed, true},
	{"---", build.Undirected, false}, {"--", build.Undirected, false},
	{" - ", build.Undirected, false}, {" – ", build.Undirected, false}, {" — ", build.Undirected, false}, {" > ", build.Directed, false},
}

var arrowStarts = scan.SetOf("<-= \"\xe2")

// cutArrow cuts text at its first arrow outside double quotes.
func cutArrow(text []byte) (before, after []byte, found *arrow) {
	quoted := false
	for i, c := range text {
		if !arrowStarts[c] || c == ' ' && i+2 < len(text) && text[i+1] == '-' && text[i+2] != ' ' {
			continue
		}
		quoted = quoted != (c == '"')
		for j := range arrows {
			if a := &arrows[j]; !quoted && a.text[0] == c && bytes.HasPrefix(text[i:], []byte(a.text)) {
				return text[:i], text[i+len(a.text):], a
			}
		}
	}
	return text, nil, nil
}

// IsArrows wants an arrow between two names in every row. An arrow inside a word must be
// in the only word, so that one in a name or a label of a table does not count.
func IsArrows(head scan.Head) bool {
	rows := 0
	for line := range head.Lines("#%") {
		if len(line) == 0 {
			continue
		}
		before, after, a := cutArrow(line)
		if a == nil || len(before) == 0 || len(after) == 0 {
			return false
		}
		tail := bytes.TrimRight(before, " \t,;")
		word, _ := scan.CutWord(after)
		_, _, second := cutArrow(after)
		apart, isDash := len(tail) < len(before) || a.text[0] == ' ', a.direction == build.Undirected && a.text[0] != '<'
		if quoted := len(tail) > 0 && tail[0] == '"'; !quoted && (bytes.ContainsAny(tail, "\t,;|") || !apart && bytes.ContainsAny(tail, " ")) ||
			isDash && (bytes.ContainsAny(after, ",|") || a.text[0] == ' ' && bytes.ContainsAny(after, "\t;") || !apart && second != nil) ||
			a.text[0] == ' ' && bytes.ContainsAny(tail, " ") && scan.IsNumber(word) {
			return false
		}
		if rows++; rows == 500 {
			break
		}
	}
	return rows > 0
}

// ReadArrows reads a list of arrows.
func ReadArrows(b *build.Builder) {
	spaced := false // names have spaces, so only a colon or a tab sets a weight apart
	for line := range (scan.Head{Text: b.Ahead(scan.Window), Whole: true}).Lines("#%") {
		tail, _, _ := cutArrow(line)
		tail = arrowName(tail)
		spaced = spaced || len(line) > 0 && line[0] != '"' && bytes.IndexByte(tail, ' ') >= 0
	}
	var weight *build.Attribute
	node := func(text []byte) int32 {
		name := arrowName(text)
		if quoted := bytes.IndexByte(text, '"') >= 0; len(name) == 0 || !quoted && (bytes.ContainsAny(name, "[{\t,;") || !spaced && bytes.IndexByte(name, ' ') >= 0 && hasNumber(name)) {
			b.Fail(`expected one name at each end of an arrow, but found %s; write a row as "a -> b" or "a -> b 2.5", and put a name with punctuation in double quotes`, scan.Quote(scan.Trim(text)))
		}
		return b.Node(name)
	}
	b.ReserveLines()
	for line := range b.Lines('#') {
		if line[0] == '%' {
			continue
		}
		line, number := cutWeight(line, spaced)
		text, rest, a := cutArrow(line)
		if a == nil {
			b.Fail("the row %s has no arrow, as the others have; correct or remove it", scan.Quote(line))
		}
		if number != nil && weight == nil {
			weight = b.Columns("weight")[0]
		}
		for from := node(text); a != nil; {
			this := a
			text, rest, a = cutArrow(rest)
			to := node(text)
			if number != nil {
				b.Set(weight, number)
			}
			if this.backward {
				b.Edge(to, from, this.direction, b.Line)
			} else {
				b.Edge(from, to, this.direction, b.Line)
			}
			from = to
		}
	}
}

func hasNumber(name []byte) bool { return slices.ContainsFunc(bytes.Fields(name), scan.IsNumber) }

// cutWeight takes a comment off the end of a row, and then a number that follows a name.
func cutWeight(line []byte, spaced bool) (row, weight []byte) {
	line, _, _ = bytes.Cut(line, []byte(" # "))
	line = bytes.TrimRight(line, " \t;")
	i := bytes.LastIndexAny(line, " \t,")
	if i < 0 || !scan.IsNumber(line[i+1:]) {
		return line, nil
	}
	row = bytes.TrimRight(line[:i], " \t:,")
	last := row
	for _, after, a := cutArrow(line); a != nil; _, after, a = cutArrow(after) {
		last = after
	}
	if isName := len(arrowName(last)) == len(line)-i-1; isName || len(row) == 0 || spaced && !bytes.ContainsAny(line[len(row)-1:], "\t:,\"") {
		return line, nil
	}
	return row, line[i+1:]
}

func arrowName(text []byte) []byte {
	text = bytes.Trim(scan.Trim(text), " \t,;")
	if n := len(text); n > 1 && text[0] == '"' && text[n-1] == '"' {
		return text[1 : n-1]
	}
	return text
}
