package graphio

import (
	"bytes"
	"regexp"
	"strconv"
	"unicode/utf8"
)

// An xmlReader walks the elements of a document, and checks that they nest.
// It does without encoding/xml, which is several times slower and holds a
// token of any size in memory. It skips a document type, so it never fetches
// or expands an entity that one defines.
type xmlReader struct {
	*source
	open   []byte // the names of the open elements, one after another
	starts []int  // of each in open
	empty  bool   // the innermost was written <name/>

	tag     []byte   // the names and values of the last start tag's attributes
	bounds  [][3]int // in tag: the start of a name, of its value, and the end
	tagLine int

	keepText bool
	text     []byte
}

var (
	xmlName     = allBut(spaceBytes + `<>/="'&`)
	xmlText     = allBut("<")
	xmlInDouble = allBut(`"`)
	xmlInSingle = allBut(`'`)
	xmlStart    = regexp.MustCompile(`^\s*<(\?xml|!--|![A-Za-z]{7}\s|[A-Za-z][\w:.-]*(\s|/?>\s*(<|$)|>[^,;\t\n]*</|$))`)
	xmlDeclared = regexp.MustCompile(`^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)`)
)

func isXML(head []byte) bool { return xmlStart.Match(head[:min(len(head), 1024)]) }

// hasRoot returns a test for XML whose root element has a name.
func hasRoot(name string) func(head []byte) bool {
	return func(head []byte) (found bool) {
		x := &xmlReader{source: sourceOf(head)}
		if isXML(head) {
			// A start tag that is cut short has left its name all the same.
			attempt(func() { x.child() })
			found = len(x.starts) > 0 && string(x.name()) == name
		}
		return found
	}
}

func xmlEncoding(head []byte) string {
	if m := xmlDeclared.FindSubmatch(head[:min(len(head), 1024)]); m != nil {
		return string(m[1])
	}
	return ""
}

// readOtherXML refuses a document of an unknown kind.
func readOtherXML(b *builder) { (&xmlReader{source: b.source}).readRoot("", nil) }

// readRoot calls read in the root element, which must have the given name.
func (x *xmlReader) readRoot(name string, read func()) {
	if !x.child() {
		x.cutShort("its prologue, before any element")
	}
	if name == "" || string(x.name()) != name {
		x.refuse(x.line, "the file is XML with the root element "+quote(x.name()))
	}
	read()
	if x.child() {
		x.fail("a second document starts here; keep one graph in a file")
	}
}

// child enters the next child of the current element, whose caller must then
// read it to its end. At the end of the element, it leaves that and returns false.
func (x *xmlReader) child() bool {
	if x.empty {
		x.empty = false
		x.leave()
		return false
	}
	for {
		x.readText()
		switch next := x.ahead(2); {
		case len(next) == 0 && len(x.starts) == 0:
			return false
		case len(next) < 2:
			x.cutShort(x.inside())
		case next[1] == '/':
			x.readEndTag()
			return false
		case next[1] == '?':
			x.takeUntil("?>", "a processing instruction")
		case next[1] != '!':
			x.readStartTag()
			return true
		case x.skip("<!--"):
			x.takeUntil("-->", "a comment")
		case x.skip("<![CDATA["):
			if text := x.takeUntil("]]>", "a CDATA section"); x.keepText {
				x.text = x.grow(x.text, text...)
			}
		default:
			x.skipDeclaration()
		}
	}
}

// eachChild calls read in each child with a name, and skips the others.
func (x *xmlReader) eachChild(name string, read func()) {
	for x.child() {
		if string(x.name()) == name {
			read()
		} else {
			x.skipElement()
		}
	}
}

// skipElement reads the current element to its end.
func (x *xmlReader) skipElement() {
	for depth := len(x.starts); len(x.starts) >= depth; {
		x.child()
	}
}

// content reads the current element to its end, and returns all the text in it.
func (x *xmlReader) content() []byte {
	x.text, x.keepText = x.text[:0], true
	x.skipElement()
	x.keepText = false
	return x.text
}

// name returns the name of the current element, without its prefix.
func (x *xmlReader) name() []byte {
	name := x.open[x.starts[len(x.starts)-1]:]
	return name[bytes.IndexByte(name, ':')+1:]
}

// attr returns an attribute of the last start tag, or nil.
func (x *xmlReader) attr(name string) []byte {
	var value []byte
	for _, b := range x.bounds {
		if string(x.tag[b[0]:b[1]]) == name {
			if value != nil {
				x.failAt(x.tagLine, "%s has the attribute %q twice; keep one", x.inside(), name)
			}
			value = x.tag[b[1]:b[2]]
		}
	}
	return value
}

// need returns an attribute that the last start tag must have.
func (x *xmlReader) need(name string) []byte {
	value := x.attr(name)
	if len(value) == 0 {
		x.failAt(x.tagLine, "%s has no attribute %q; add it", x.inside(), name)
	}
	return value
}

func (x *xmlReader) inside() string {
	if len(x.starts) == 0 {
		return "the document"
	}
	return "the element " + quote(x.name())
}

func (x *xmlReader) leave() {
	last := len(x.starts) - 1
	x.open, x.starts = x.open[:x.starts[last]], x.starts[:last]
}

func (x *xmlReader) readText() {
	switch {
	case x.keepText:
		x.text = x.unescape(x.text, x.takeWhile(xmlText))
	case x.skipSpace() == '<':
	case len(x.starts) == 0 && x.peek() != eof:
		x.unexpected("an element", x.inside())
	default:
		// Text that nobody wants, such as an embedded picture, may have any size.
		for x.peek() != eof && x.peek() != '<' {
			n := bytes.IndexByte(x.buf[x.pos:], '<')
			if n < 0 {
				n = len(x.buf) - x.pos
			}
			x.take(n)
		}
	}
}

func (x *xmlReader) readStartTag() {
	x.pos++
	x.tag, x.bounds, x.tagLine = x.tag[:0], x.bounds[:0], x.line
	name := x.takeWhile(xmlName)
	if len(name) == 0 {
		x.unexpected(`a name after "<"`, x.inside())
	}
	x.starts = append(x.starts, len(x.open))
	x.open = x.grow(x.open, name...)
	x.checkDepth(len(x.starts))
	for {
		if c := x.skipSpace(); c == '>' {
			x.pos++
			return
		} else if x.empty = c == '/' && x.skip("/>"); x.empty {
			return
		}
		x.readAttribute()
	}
}

func (x *xmlReader) readAttribute() {
	start := len(x.tag)
	x.tag = x.grow(x.tag, x.takeWhile(xmlName)...)
	middle := len(x.tag)
	if middle == start || x.skipSpace() != '=' {
		x.unexpected(`an attribute such as id="a"`, x.inside())
	}
	x.pos++
	inQuotes := xmlInDouble
	if c := x.skipSpace(); c == '\'' {
		inQuotes = xmlInSingle
	} else if c != '"' {
		x.unexpected("a value in quotes", x.inside())
	}
	x.pos++
	x.tag = x.unescape(x.tag, x.takeWhile(inQuotes))
	if x.peek() == eof {
		x.cutShort(x.inside())
	}
	x.pos++
	x.bounds = append(x.bounds, [3]int{start, middle, len(x.tag)})
	x.checkWidth(len(x.bounds))
}

func (x *xmlReader) readEndTag() {
	x.pos += len("</")
	name := x.takeWhile(xmlName)
	if len(x.starts) == 0 || !bytes.Equal(name, x.open[x.starts[len(x.starts)-1]:]) {
		if found := quote(name); x.peek() != eof {
			x.fail("the end tag %s does not close %s; correct it", found, x.inside())
		}
	}
	if x.skipSpace() != '>' {
		x.unexpected(`">"`, x.inside())
	}
	x.pos++
	x.leave()
}

// skipDeclaration skips <!DOCTYPE …>, with the declarations in it.
func (x *xmlReader) skipDeclaration() {
	for depth := 0; ; {
		switch c := x.skipSpace(); {
		case c == eof:
			x.cutShort("a document type")
		case x.skip("<!--"):
			x.takeUntil("-->", "a comment")
		case c == '"' || c == '\'':
			x.pos++
			x.takeUntil(string(rune(c)), "a quoted text")
		default:
			x.pos++
			if depth += oneIf(c == '<') - oneIf(c == '>'); depth == 0 {
				return
			}
		}
	}
}

var xmlEntities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

// unescape appends text to buf, with its references replaced.
func (x *xmlReader) unescape(buf, text []byte) []byte {
	for {
		plain, rest, found := bytes.Cut(text, []byte("&"))
		if buf = x.grow(buf, plain...); !found {
			return buf
		}
		name, rest, closed := bytes.Cut(rest, []byte(";"))
		r, known := xmlEntities[string(name)]
		if !known {
			r, known = characterReference(name)
		}
		if !closed || !known {
			if shown := quote(text[len(plain):min(len(text), len(plain)+len(name)+2)]); x.peek() != eof {
				x.fail("the entity %s is not built into XML, and no others are expanded; write its text instead, and &amp; for &", shown)
			}
			x.cutShort(x.inside())
		}
		buf, text = utf8.AppendRune(buf, r), rest
	}
}

// characterReference reads the name in a reference such as &#233; or &#xE9;.
func characterReference(name []byte) (r rune, ok bool) {
	digits, ok := bytes.CutPrefix(name, []byte("#"))
	base := 10
	if len(digits) > 0 && digits[0]|0x20 == 'x' {
		digits, base = digits[1:], 16
	}
	n, err := strconv.ParseUint(string(digits), base, 21)
	return rune(n), ok && err == nil && n > 0 && utf8.ValidRune(rune(n))
}
