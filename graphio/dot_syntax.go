package graphio

import "strings"

// A dotLexer holds one token of the DOT language.
type dotLexer struct {
	*source
	kind      dotToken
	id        []byte // the text of a dotID, without quotes, or of a keyword
	html      bool   // it was written in angle brackets
	tokenLine int
}

// A dotToken is one of the kinds below, or a byte of punctuation, or eof.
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
	dotWord     = func() *byteSet {
		set := setOf(letterBytes + digitBytes + "_")
		for c := 0x80; c < len(set); c++ {
			set[c] = true
		}
		return set
	}()
	dotNumeral  = setOf(digitBytes + ".")
	dotInString = allBut(`"\`)
	dotInHTML   = allBut("<>")
)

// next moves to the next token.
func (l *dotLexer) next() {
	c := l.skipBlanks()
	l.kind, l.id, l.html, l.tokenLine = dotID, l.id[:0], false, l.line
	switch {
	case c == eof:
		l.kind = eof
	case c == '"' || c == '<':
		l.readQuoted()
	case c == '-' && l.skip("->"):
		l.kind, l.id = dotArrow, append(l.id, "->"...)
	case c == '-' && l.skip("--"):
		l.kind, l.id = dotDashes, append(l.id, "--"...)
	case c == '-' || dotNumeral[c]:
		l.readNumeral()
	case dotWord[c]:
		l.id = append(l.id, l.takeWhile(dotWord)...)
		for i, keyword := range dotKeywords {
			if isAny(l.id, keyword) {
				l.kind = dotStrict + dotToken(i)
			}
		}
	default:
		l.kind, l.id = dotToken(c), append(l.id, l.take(1)...)
	}
}

func (l *dotLexer) skipBlanks() int {
	for {
		switch c := l.skipComments(); {
		case c == '/' && l.skip("//"):
			l.takeWhile(inLine)
		case c == '/' && l.skip("/*"):
			l.takeUntil("*/", "a comment")
		default:
			return c
		}
	}
}

// readNumeral also takes an exponent. Graphviz would split 1e3 or 2a in two,
// which no writer means.
func (l *dotLexer) readNumeral() {
	l.id = append(l.id, l.take(1)...)
	l.id = append(l.id, l.takeWhile(dotNumeral)...)
	l.id = append(l.id, l.takeWhile(dotWord)...)
	if l.id[len(l.id)-1]|0x20 == 'e' {
		if rest := l.ahead(2); len(rest) >= 2 && (rest[0] == '-' || rest[0] == '+') && isDigits(rest[1:2]) {
			l.id = append(l.id, l.take(1)...)
			l.id = append(l.id, l.takeWhile(dotWord)...)
		}
	}
	if !isNumber(l.id) {
		if l.peek() == eof {
			l.cutShort("the graph")
		}
		l.fail("%s is neither a name nor a number; put the whole name in double quotes", quote(l.id))
	}
}

// readQuoted reads strings joined by "+".
func (l *dotLexer) readQuoted() {
	for {
		if l.html = l.peek() == '<'; l.html {
			l.readHTML()
		} else {
			l.readString()
		}
		if l.skipBlanks() != '+' {
			return
		}
		l.pos++
		if c := l.skipBlanks(); c != '"' && c != '<' {
			l.unexpected(`a string after "+"`, "the graph")
		}
	}
}

// readString keeps every backslash but one before a quote or a line end.
func (l *dotLexer) readString() {
	for l.pos++; ; {
		l.id = l.grow(l.id, l.takeWhile(dotInString)...)
		if l.skip(`"`) {
			return
		}
		if len(l.ahead(2)) < 2 {
			l.line = l.tokenLine
			l.cutShort("a string that starts here")
		}
		switch escape := l.take(2); escape[1] {
		case '"':
			l.id = append(l.id, '"')
		case '\n':
		default:
			l.id = append(l.id, escape...)
		}
	}
}

func (l *dotLexer) readHTML() {
	l.pos++
	for depth := 1; ; {
		l.id = l.grow(l.id, l.takeWhile(dotInHTML)...)
		c := l.peek()
		if c == eof {
			l.line = l.tokenLine
			l.cutShort("an HTML string that starts here")
		}
		l.pos++
		if depth += 2*oneIf(c == '<') - 1; depth == 0 {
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
	case l.kind == eof:
		l.cutShort("the graph")
	default:
		l.fail("expected %s, but found %s; put a name with punctuation, or one that is a keyword, in double quotes", want, quote(l.id))
	}
}

func isDOT(head []byte) (found bool) {
	l := &dotLexer{source: sourceOf(head)}
	attempt(func() {
		l.next()
		l.accept(dotStrict)
		if digraph := l.accept(dotDigraph); digraph || l.accept(dotGraph) {
			l.accept(dotID)
			found = l.kind == '{' || digraph && l.kind == eof
		}
	})
	return found
}

// dotEncoding returns the value of the first "charset" attribute.
func dotEncoding(head []byte) (name string) {
	l := &dotLexer{source: sourceOf(head)}
	attempt(func() {
		for l.next(); l.kind != eof && name == ""; {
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
