package scan

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

func (x *XML) readText() {
	switch {
	case x.keepText:
		x.text = x.unescape(x.text, x.TakeWhile(xmlText))
	case x.SkipSpace() == '<':
	case len(x.starts) == 0 && x.Peek() != EOF:
		x.Unexpected("an element", x.Inside())
	default:
		// Text that nobody wants, such as an embedded picture, may have any size.
		for x.Peek() != EOF && x.Peek() != '<' {
			n := bytes.IndexByte(x.Buf[x.Pos:], '<')
			if n < 0 {
				n = len(x.Buf) - x.Pos
			}
			x.Take(n)
		}
	}
}

func (x *XML) readStartTag() {
	x.Pos++
	x.tag, x.bounds, x.TagLine = x.tag[:0], x.bounds[:0], x.Line
	name := x.TakeWhile(xmlName)
	if len(name) == 0 {
		x.Unexpected(`a name after "<"`, x.Inside())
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

func (x *XML) readAttribute() {
	start := len(x.tag)
	x.tag = x.Grow(x.tag, x.TakeWhile(xmlName)...)
	middle := len(x.tag)
	if middle == start || x.SkipSpace() != '=' {
		x.Unexpected(`an attribute such as id="a"`, x.Inside())
	}
	x.Pos++
	inQuotes := xmlInDouble
	if c := x.SkipSpace(); c == '\'' {
		inQuotes = xmlInSingle
	} else if c != '"' {
		x.Unexpected("a value in quotes", x.Inside())
	}
	x.Pos++
	x.tag = x.unescape(x.tag, x.TakeWhile(inQuotes))
	if x.Peek() == EOF {
		x.CutShort(x.Inside())
	}
	x.Pos++
	x.bounds = append(x.bounds, [3]int{start, middle, len(x.tag)})
	x.CheckWidth(len(x.bounds))
}

func (x *XML) readEndTag() {
	x.Pos += len("</")
	name := x.TakeWhile(xmlName)
	if len(x.starts) == 0 || !bytes.Equal(name, x.open[x.starts[len(x.starts)-1]:]) {
		if found := Quote(name); x.Peek() != EOF {
			x.Fail("the end tag %s does not close %s; correct it", found, x.Inside())
		}
	}
	if x.SkipSpace() != '>' {
		x.Unexpected(`">"`, x.Inside())
	}
	x.Pos++
	x.leave()
}

// skipDeclaration skips <!DOCTYPE …>, with the declarations in it.
func (x *XML) skipDeclaration() {
	for depth := 0; ; {
		switch c := x.SkipSpace(); {
		case c == EOF:
			x.CutShort("a document type")
		case x.Skip("<!--"):
			x.TakeUntil("-->", "a comment")
		case c == '"' || c == '\'':
			x.Pos++
			x.TakeUntil(string(rune(c)), "a quoted text")
		default:
			x.Pos++
			if depth += OneIf(c == '<') - OneIf(c == '>'); depth == 0 {
				return
			}
		}
	}
}

var xmlEntities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

// unescape appends text to buf, with its references replaced.
func (x *XML) unescape(buf, text []byte) []byte {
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
			if shown := Quote(text[len(plain):min(len(text), len(plain)+len(name)+2)]); x.Peek() != EOF {
				x.Fail("the entity %s is not built into XML, and no others are expanded; write its text instead, and &amp; for &", shown)
			}
			x.CutShort(x.Inside())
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
