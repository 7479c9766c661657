package format

import (
	"bytes"
	"regexp"
	"strconv"
	"unicode/utf8"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// An xmlReader walks the elements of a document, and checks that they nest.
// It does without encoding/xml, which is several times slower and holds a
// token of any size in memory. It skips a document type, so it never fetches
// or expands an entity that one defines.
type xmlReader struct {
	*scan.Source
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
	xmlName     = scan.AllBut(scan.SpaceBytes + `<>/="'&`)
	xmlText     = scan.AllBut("<")
	xmlInDouble = scan.AllBut(`"`)
	xmlInSingle = scan.AllBut(`'`)
	xmlStart    = regexp.MustCompile(`^\s*<(\?xml|!--|![A-Za-z]{7}\s|[A-Za-z][\w:.-]*(\s|/?>\s*(<|$)|>[^,;\t\n]*</|$))`)
	xmlDeclared = regexp.MustCompile(`^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)`)
)

func IsXML(head []byte) bool { return xmlStart.Match(head[:min(len(head), 1024)]) }

// HasRoot returns a test for XML whose root element has a name.
func HasRoot(name string) func(head []byte) bool {
	return func(head []byte) (found bool) {
		x := &xmlReader{Source: scan.Of(head)}
		if IsXML(head) {
			// A start tag that is cut short has left its name all the same.
			scan.Attempt(func() { x.child() })
			found = len(x.starts) > 0 && string(x.name()) == name
		}
		return found
	}
}

func XMLEncoding(head []byte) string {
	if m := xmlDeclared.FindSubmatch(head[:min(len(head), 1024)]); m != nil {
		return string(m[1])
	}
	return ""
}

// ReadOtherXML refuses a document of an unknown kind.
func ReadOtherXML(b *build.Builder) { (&xmlReader{Source: b.Source}).readRoot("", nil) }

// readRoot calls read in the root element, which must have the given name.
func (x *xmlReader) readRoot(name string, read func()) {
	if !x.child() {
		x.CutShort("its prologue, before any element")
	}
	if name == "" || string(x.name()) != name {
		x.Refuse(x.Line, "the file is XML with the root element "+scan.Quote(x.name()))
	}
	read()
	if x.child() {
		x.Fail("a second document starts here; keep one graph in a file")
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
		switch next := x.Ahead(2); {
		case len(next) == 0 && len(x.starts) == 0:
			return false
		case len(next) < 2:
			x.CutShort(x.inside())
		case next[1] == '/':
			x.readEndTag()
			return false
		case next[1] == '?':
			x.TakeUntil("?>", "a processing instruction")
		case next[1] != '!':
			x.readStartTag()
			return true
		case x.Skip("<!--"):
			x.TakeUntil("-->", "a comment")
		case x.Skip("<![CDATA["):
			if text := x.TakeUntil("]]>", "a CDATA section"); x.keepText {
				x.text = x.Grow(x.text, text...)
			}
		default:
			x.skipDeclaration()
		}
	}
}

// eachChild calls read in each child with a name, and skips the others.
func (x *xmlReader) eachChild(name string, read func()) { x.children(map[string]func(){name: read}) }

// children calls the function that read has for the name of each child, and skips the others.
func (x *xmlReader) children(read map[string]func()) {
	for x.child() {
		if f := read[string(x.name())]; f != nil {
			f()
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
				x.FailAt(x.tagLine, "%s has the attribute %q twice; keep one", x.inside(), name)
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
		x.FailAt(x.tagLine, "%s has no attribute %q; add it", x.inside(), name)
	}
	return value
}

func (x *xmlReader) inside() string {
	if len(x.starts) == 0 {
		return "the document"
	}
	return "the element " + scan.Quote(x.name())
}

func (x *xmlReader) leave() {
	last := len(x.starts) - 1
	x.open, x.starts = x.open[:x.starts[last]], x.starts[:last]
}

func (x *xmlReader) readText() {
	switch {
	case x.keepText:
		x.text = x.unescape(x.text, x.TakeWhile(xmlText))
	case x.SkipSpace() == '<':
	case len(x.starts) == 0 && x.Peek() != scan.EOF:
		x.Unexpected("an element", x.inside())
	default:
		// Text that nobody wants, such as an embedded picture, may have any size.
		for x.Peek() != scan.EOF && x.Peek() != '<' {
			n := bytes.IndexByte(x.Buf[x.Pos:], '<')
			if n < 0 {
				n = len(x.Buf) - x.Pos
			}
			x.Take(n)
		}
	}
}

func (x *xmlReader) readStartTag() {
	x.Pos++
	x.tag, x.bounds, x.tagLine = x.tag[:0], x.bounds[:0], x.Line
	name := x.TakeWhile(xmlName)
	if len(name) == 0 {
		x.Unexpected(`a name after "<"`, x.inside())
	}
	x.starts = append(x.starts, len(x.open))
	x.open = x.Grow(x.open, name...)
	x.CheckDepth(len(x.starts))
	for {
		if c := x.SkipSpace(); c == '>' {
			x.Pos++
			return
		} else if x.empty = c == '/' && x.Skip("/>"); x.empty {
			return
		}
		x.readAttribute()
	}
}

func (x *xmlReader) readAttribute() {
	start := len(x.tag)
	x.tag = x.Grow(x.tag, x.TakeWhile(xmlName)...)
	middle := len(x.tag)
	if middle == start || x.SkipSpace() != '=' {
		x.Unexpected(`an attribute such as id="a"`, x.inside())
	}
	x.Pos++
	inQuotes := xmlInDouble
	if c := x.SkipSpace(); c == '\'' {
		inQuotes = xmlInSingle
	} else if c != '"' {
		x.Unexpected("a value in quotes", x.inside())
	}
	x.Pos++
	x.tag = x.unescape(x.tag, x.TakeWhile(inQuotes))
	if x.Peek() == scan.EOF {
		x.CutShort(x.inside())
	}
	x.Pos++
	x.bounds = append(x.bounds, [3]int{start, middle, len(x.tag)})
	x.CheckWidth(len(x.bounds))
}

func (x *xmlReader) readEndTag() {
	x.Pos += len("</")
	name := x.TakeWhile(xmlName)
	if len(x.starts) == 0 || !bytes.Equal(name, x.open[x.starts[len(x.starts)-1]:]) {
		if found := scan.Quote(name); x.Peek() != scan.EOF {
			x.Fail("the end tag %s does not close %s; correct it", found, x.inside())
		}
	}
	if x.SkipSpace() != '>' {
		x.Unexpected(`">"`, x.inside())
	}
	x.Pos++
	x.leave()
}

// skipDeclaration skips <!DOCTYPE …>, with the declarations in it.
func (x *xmlReader) skipDeclaration() {
	for depth := 0; ; {
		switch c := x.SkipSpace(); {
		case c == scan.EOF:
			x.CutShort("a document type")
		case x.Skip("<!--"):
			x.TakeUntil("-->", "a comment")
		case c == '"' || c == '\'':
			x.Pos++
			x.TakeUntil(string(rune(c)), "a quoted text")
		default:
			x.Pos++
			if depth += scan.OneIf(c == '<') - scan.OneIf(c == '>'); depth == 0 {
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
		if buf = x.Grow(buf, plain...); !found {
			return buf
		}
		name, rest, closed := bytes.Cut(rest, []byte(";"))
		r, known := xmlEntities[string(name)]
		if !known {
			r, known = characterReference(name)
		}
		if !closed || !known {
			if shown := scan.Quote(text[len(plain):min(len(text), len(plain)+len(name)+2)]); x.Peek() != scan.EOF {
				x.Fail("the entity %s is not built into XML, and no others are expanded; write its text instead, and &amp; for &", shown)
			}
			x.CutShort(x.inside())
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
