package format

import (
	"bytes"
	"encoding/json"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A jsonReader walks a JSON document. Unlike encoding/json, it takes the NaN
// and Infinity that Python writes, and holds only one value at a time.
type jsonReader struct {
	*scan.Source
	depth int
	text  []byte
}

var (
	jsonPlain   = scan.AllBut("\"\\\n")
	jsonLiteral = scan.SetOf(scan.LetterBytes + scan.DigitBytes + "+-.")
)

// object calls member before each value of an object, with the key appended to
// the first prefix bytes of path.
func (j *jsonReader) object(path *[]byte, prefix int, member func()) {
	j.sequence('{', '}', "an object", func() {
		if j.SkipSpace() != '"' {
			j.Unexpected("a key in double quotes", "an object")
		}
		*path = append((*path)[:prefix], j.string()...)
		if j.SkipSpace() != ':' {
			j.Unexpected(`":"`, "an object")
		}
		j.Pos++
		member()
	})
}

// array calls item before each value of an array.
func (j *jsonReader) array(item func()) { j.sequence('[', ']', "an array", item) }

func (j *jsonReader) sequence(opener, closer int, what string, item func()) {
	if j.SkipSpace() != opener {
		j.Unexpected(what, "the JSON text")
	}
	j.Pos++
	j.depth++
	j.CheckDepth(j.depth)
	for first := true; j.SkipSpace() != closer; first = false {
		if !first {
			if j.Peek() != ',' {
				j.Unexpected(`"," or `+scan.Quote(string(rune(closer))), what)
			}
			j.Pos++
		}
		item()
	}
	j.Pos++
	j.depth--
}

// scalar reads a string, a number or a word. Null gives no text.
func (j *jsonReader) scalar() (text []byte, quoted bool) {
	if j.SkipSpace() == '"' {
		return j.string(), true
	}
	switch text = j.TakeWhile(jsonLiteral); {
	case scan.IsNumber(text) || scan.IsAny(text, "true", "false", "NaN"):
		return text, false
	case string(text) != "null":
		if shown := scan.Quote(text); len(text) > 0 && j.Peek() != scan.EOF {
			j.Fail("expected a value, but found %s; put a text in double quotes", shown)
		}
		j.Unexpected("a value", "the JSON text")
	}
	return nil, false
}

// string reads the string that comes next.
func (j *jsonReader) string() []byte {
	j.Pos++
	j.text = append(j.text[:0], '"')
	for {
		j.text = j.Grow(j.text, j.TakeWhile(jsonPlain)...)
		if j.Peek() == '"' {
			j.Pos++
			break
		}
		escape := j.Ahead(2)
		if len(escape) < 2 {
			j.CutShort("a string")
		}
		if escape[0] == '\n' || escape[1] == '\n' {
			j.Fail(`a string runs past the end of its line; close it, or write the line break as \n`)
		}
		j.text = append(j.text, j.Take(2)...)
	}
	if bytes.IndexByte(j.text, '\\') < 0 {
		return j.text[1:]
	}
	var text string
	if json.Unmarshal(append(j.text, '"'), &text) != nil {
		j.Fail(`the string %s has a malformed escape; write a backslash as \\`, scan.Quote(j.text[1:]))
	}
	return []byte(text)
}

func (j *jsonReader) skipValue() {
	switch j.SkipSpace() {
	case '{':
		j.object(&j.text, 0, j.skipValue)
	case '[':
		j.array(j.skipValue)
	default:
		j.scalar()
	}
}
