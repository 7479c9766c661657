package scan

import (
	"bytes"
)

// An XML walks the elements of a document, and checks that they nest.
// It does without encoding/xml, which is several times slower and holds a
// token of any size in memory. It skips a document type, so it never fetches
// or expands an entity that one defines.
type XML struct {
	*Source
	open   []byte // the names of the open elements, one after another
	starts []int  // of each in open
	empty  bool   // the innermost was written <name/>

	tag     []byte   // the names and values of the last start tag's attributes
	bounds  [][3]int // in tag: the start of a name, of its value, and the end
	TagLine int

	keepText bool
	text     []byte
}

var (
	xmlName     = AllBut(SpaceBytes + `<>/="'&`)
	xmlText     = AllBut("<")
	xmlInDouble = AllBut(`"`)
	xmlInSingle = AllBut(`'`)
)

// ReadRoot calls read in the root element, which must have the given name.
func (x *XML) ReadRoot(name string, read func()) {
	if !x.Child() {
		x.CutShort("its prologue, before any element")
	}
	if name == "" || string(x.Name()) != name {
		x.Refuse(x.Line, "the file is XML with the root element "+Quote(x.Name()))
	}
	read()
	if x.Child() {
		x.Fail("a second document starts here; keep one graph in a file")
	}
}

// Child enters the next child of the current element, whose caller must then
// read it to its end. At the end of the element, it leaves that and returns false.
func (x *XML) Child() bool {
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
			x.CutShort(x.Inside())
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

// EachChild calls read in each child with a name, and skips the others.
func (x *XML) EachChild(name string, read func()) {
	for x.Child() {
		if string(x.Name()) == name {
			read()
		} else {
			x.SkipElement()
		}
	}
}

// Children calls the function that read has for the name of each child, and skips the others.
func (x *XML) Children(read map[string]func()) {
	for x.Child() {
		if f := read[string(x.Name())]; f != nil {
			f()
		} else {
			x.SkipElement()
		}
	}
}

// SkipElement reads the current element to its end.
func (x *XML) SkipElement() {
	for depth := len(x.starts); len(x.starts) >= depth; {
		x.Child()
	}
}

// Content reads the current element to its end, and returns all the text in it.
func (x *XML) Content() []byte {
	x.text, x.keepText = x.text[:0], true
	x.SkipElement()
	x.keepText = false
	return x.text
}

// Name returns the name of the current element, without its prefix.
func (x *XML) Name() []byte {
	name := x.open[x.starts[len(x.starts)-1]:]
	return name[bytes.IndexByte(name, ':')+1:]
}

// Attr returns an attribute of the last start tag, or nil.
func (x *XML) Attr(name string) []byte {
	var value []byte
	for _, b := range x.bounds {
		if string(x.tag[b[0]:b[1]]) == name {
			if value != nil {
				x.FailAt(x.TagLine, "%s has the attribute %q twice; keep one", x.Inside(), name)
			}
			value = x.tag[b[1]:b[2]]
		}
	}
	return value
}

// PrefixedAttr returns an attribute of the last start tag that has any prefix, or nil.
func (x *XML) PrefixedAttr(name string) []byte {
	for _, b := range x.bounds {
		if bytes.HasSuffix(x.tag[b[0]:b[1]], []byte(":"+name)) {
			return x.tag[b[1]:b[2]]
		}
	}
	return nil
}

// Depth returns the number of open elements.
func (x *XML) Depth() int { return len(x.starts) }

// Need returns an attribute that the last start tag must have.
func (x *XML) Need(name string) []byte {
	value := x.Attr(name)
	if len(value) == 0 {
		x.FailAt(x.TagLine, "%s has no attribute %q; add it", x.Inside(), name)
	}
	return value
}

func (x *XML) Inside() string {
	if len(x.starts) == 0 {
		return "the document"
	}
	return "the element " + Quote(x.Name())
}

func (x *XML) leave() {
	last := len(x.starts) - 1
	x.open, x.starts = x.open[:x.starts[last]], x.starts[:last]
}
