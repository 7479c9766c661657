package graphio

import (
	"bytes"
	"encoding/json"
)

// A jsonReader walks a JSON document. Unlike encoding/json, it takes the NaN
// and Infinity that Python writes, and holds only one value at a time.
type jsonReader struct {
	*source
	depth int
	text  []byte
}

var (
	jsonPlain   = allBut("\"\\\n")
	jsonLiteral = setOf(letterBytes + digitBytes + "+-.")
)

// object calls member before each value of an object, with the key appended to
// the first prefix bytes of path.
func (j *jsonReader) object(path *[]byte, prefix int, member func()) {
	j.sequence('{', '}', "an object", func() {
		if j.skipSpace() != '"' {
			j.unexpected("a key in double quotes", "an object")
		}
		*path = append((*path)[:prefix], j.string()...)
		if j.skipSpace() != ':' {
			j.unexpected(`":"`, "an object")
		}
		j.pos++
		member()
	})
}

// array calls item before each value of an array.
func (j *jsonReader) array(item func()) { j.sequence('[', ']', "an array", item) }

func (j *jsonReader) sequence(opener, closer int, what string, item func()) {
	if j.skipSpace() != opener {
		j.unexpected(what, "the JSON text")
	}
	j.pos++
	j.depth++
	j.checkDepth(j.depth)
	for first := true; j.skipSpace() != closer; first = false {
		if !first {
			if j.peek() != ',' {
				j.unexpected(`"," or `+quote(string(rune(closer))), what)
			}
			j.pos++
		}
		item()
	}
	j.pos++
	j.depth--
}

// scalar reads a string, a number or a word. Null gives no text.
func (j *jsonReader) scalar() (text []byte, quoted bool) {
	if j.skipSpace() == '"' {
		return j.string(), true
	}
	switch text = j.takeWhile(jsonLiteral); {
	case isNumber(text) || isAny(text, "true", "false", "NaN"):
		return text, false
	case string(text) != "null":
		if shown := quote(text); len(text) > 0 && j.peek() != eof {
			j.fail("expected a value, but found %s; put a text in double quotes", shown)
		}
		j.unexpected("a value", "the JSON text")
	}
	return nil, false
}

// string reads the string that comes next.
func (j *jsonReader) string() []byte {
	j.pos++
	j.text = append(j.text[:0], '"')
	for {
		j.text = j.grow(j.text, j.takeWhile(jsonPlain)...)
		if j.peek() == '"' {
			j.pos++
			break
		}
		escape := j.ahead(2)
		if len(escape) < 2 {
			j.cutShort("a string")
		}
		if escape[0] == '\n' || escape[1] == '\n' {
			j.fail(`a string runs past the end of its line; close it, or write the line break as \n`)
		}
		j.text = append(j.text, j.take(2)...)
	}
	if bytes.IndexByte(j.text, '\\') < 0 {
		return j.text[1:]
	}
	var text string
	if json.Unmarshal(append(j.text, '"'), &text) != nil {
		j.fail(`the string %s has a malformed escape; write a backslash as \\`, quote(j.text[1:]))
	}
	return []byte(text)
}

func (j *jsonReader) skipValue() {
	switch j.skipSpace() {
	case '{':
		j.object(&j.text, 0, j.skipValue)
	case '[':
		j.array(j.skipValue)
	default:
		j.scalar()
	}
}
