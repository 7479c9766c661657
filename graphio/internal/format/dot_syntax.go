package format

import (
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A dotLexer holds one token of the DOT language.
type dotLexer struct {
	*scan.Source
	kind      dotToken
	id        []byte // the text of a dotID, without quotes, or of a keyword
	html      bool   // it was written in angle brackets
	tokenLine int
}

// A dotToken is one of the kinds below, or a byte of punctuation, or EOF.
type dotToken int

const (
	dotID dotToken = 256 + iota
	dotArrow
	dotDashes
	dotStrict
	dotGraph
	dotDigraph
	dotSubgraph
	dotNode
	dotEdge
)

var (
	dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"} // from dotStrict on
	dotWord     = func() *scan.ByteSet {
		set := scan.SetOf(scan.LetterBytes + scan.DigitBytes + "_")
		for c := 0x80; c < len(set); c++ {
			set[c] = true
		}
		return set
	}()
	dotNumeral  = scan.SetOf(scan.DigitBytes + ".")
	dotInString = scan.AllBut(`"\`)
	dotInHTML   = scan.AllBut("<>")
)

// next moves to the next token.
func (l *dotLexer) next() {
	c := l.skipBlanks()
	l.kind, l.id, l.html, l.tokenLine = dotID, l.id[:0], false, l.Line
	switch {
	case c == scan.EOF:
		l.kind = scan.EOF
	case c == '"' || c == '<':
		l.readQuoted()
	case c == '-' && l.Skip("->"):
		l.kind, l.id = dotArrow, append(l.id, "->"...)
	case c == '-' && l.Skip("--"):
		l.kind, l.id = dotDashes, append(l.id, "--"...)
	case c == '-' || dotNumeral[c]:
		l.readNumeral()
	case dotWord[c]:
		l.id = append(l.id, l.TakeWhile(dotWord)...)
		for i, keyword := range dotKeywords {
			if scan.IsAny(l.id, keyword) {
				l.kind = dotStrict + dotToken(i)
			}
		}
	default:
		l.kind, l.id = dotToken(c), append(l.id, l.Take(1)...)
	}
}

func (l *dotLexer) skipBlanks() int {
	for {
		switch c := l.SkipComments(); {
		case c == '/' && l.Skip("//"):
			l.TakeWhile(scan.InLine)
		case c == '/' && l.Skip("/*"):
			l.TakeUntil("*/", "a comment")
		default:
			return c
		}
	}
}

// readNumeral also takes an exponent. Graphviz would split 1e3 or 2a in two,
// which no writer means.
func (l *dotLexer) readNumeral() {
	l.id = append(l.id, l.Take(1)...)
	l.id = append(l.id, l.TakeWhile(dotNumeral)...)
	l.id = append(l.id, l.TakeWhile(dotWord)...)
	if l.id[len(l.id)-1]|0x20 == 'e' {
		if rest := l.Ahead(2); len(rest) >= 2 && (rest[0] == '-' || rest[0] == '+') && scan.IsDigits(rest[1:2]) {
			l.id = append(l.id, l.Take(1)...)
			l.id = append(l.id, l.TakeWhile(dotWord)...)
		}
	}
	if !scan.IsNumber(l.id) {
		if l.Peek() == scan.EOF {
			l.CutShort("the graph")
		}
		l.Fail("%s is neither a name nor a number; put the whole name in double quotes", scan.Quote(l.id))
	}
}

// readQuoted reads strings joined by "+".
func (l *dotLexer) readQuoted() {
	for {
		if l.html = l.Peek() == '<'; l.html {
			l.readHTML()
		} else {
			l.readString()
		}
		if l.skipBlanks() != '+' {
			return
		}
		l.Pos++
		if c := l.skipBlanks(); c != '"' && c != '<' {
			l.Unexpected(`a string after "+"`, "the graph")
		}
	}
}

// readString keeps every backslash but one before a quote or a line end.
func (l *dotLexer) readString() {
	for l.Pos++; ; {
		l.id = l.Grow(l.id, l.TakeWhile(dotInString)...)
		if l.Skip(`"`) {
			return
		}
		if len(l.Ahead(2)) < 2 {
			l.Line = l.tokenLine
			l.CutShort("a string that starts here")
		}
		switch escape := l.Take(2); escape[1] {
		case '"':
			l.id = append(l.id, '"')
		case '\n':
		default:
			l.id = append(l.id, escape...)
		}
	}
}

func (l *dotLexer) readHTML() {
	l.Pos++
	for depth := 1; ; {
		l.id = l.Grow(l.id, l.TakeWhile(dotInHTML)...)
		c := l.Peek()
		if c == scan.EOF {
			l.Line = l.tokenLine
			l.CutShort("an HTML string that starts here")
		}
		l.Pos++
		if depth += 2*scan.OneIf(c == '<') - 1; depth == 0 {
			return
		}
		l.id = append(l.id, byte(c))
	}
}

func (l *dotLexer) accept(kind dotToken) bool {
	if l.kind != kind {
		return false
	}
	l.next()
	return true
}

// need aborts unless the token is of a kind.
func (l *dotLexer) need(kind dotToken, want string) {
	switch {
	case l.kind == kind:
	case l.kind == scan.EOF:
		l.CutShort("the graph")
	default:
		l.Fail("expected %s, but found %s; put a name with punctuation, or one that is a keyword, in double quotes", want, scan.Quote(l.id))
	}
}

// IsDOT looks for the start of a graph or digraph.
func IsDOT(head scan.Head) (found bool) {
	l := &dotLexer{Source: scan.Of(head.Text)}
	scan.Attempt(func() {
		l.next()
		l.accept(dotStrict)
		if digraph := l.accept(dotDigraph); digraph || l.accept(dotGraph) {
			l.accept(dotID)
			found = l.kind == '{' || digraph && l.kind == scan.EOF
		}
	})
	return found
}

// DOTEncoding returns the value of the first "charset" attribute.
func DOTEncoding(head []byte) (name string) {
	l := &dotLexer{Source: scan.Of(head)}
	scan.Attempt(func() {
		for l.next(); l.kind != scan.EOF && name == ""; {
			charset := l.kind == dotID && string(l.id) == "charset"
			if l.next(); charset && l.accept('=') && l.kind == dotID {
				name = strings.ToLower(string(l.id))
			}
		}
	})
	if name == "iso-ir-100" {
		return "latin1"
	}
	return name
}
