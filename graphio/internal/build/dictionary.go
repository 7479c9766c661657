package build

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// SetDictionary gives the next edge the attributes in a Python dictionary, as
// NetworkX writes it: {'weight': 2, 'kind': 'fibre'}.
func (b *Builder) SetDictionary(dictionary []byte) {
	for rest := scan.Trim(dictionary[1 : len(dictionary)-1]); len(rest) > 0; {
		key, after, ok := cutPython(rest, ':')
		if ok {
			var value []byte
			if value, after, ok = cutPython(after, ','); len(value) > 0 {
				b.Set(b.Attribute(pythonText(key)), pythonText(value))
			}
			ok = ok && len(key) > 0 && len(value) > 0
		}
		if !ok {
			b.Fail("the attributes %s are malformed; write them as {'weight': 2}", scan.Quote(dictionary))
		}
		rest = after
	}
}

// cutPython cuts text at the first end outside strings and brackets, or else
// at its end. It reports whether those are all closed.
func cutPython(text []byte, end byte) (item, rest []byte, ok bool) {
	depth, open := 0, byte(0)
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case open != 0 && c == '\\':
			i++
		case open != 0:
			if c == open {
				open = 0
			}
		case c == '\'' || c == '"':
			open = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == end && depth == 0:
			return scan.Trim(text[:i]), scan.Trim(text[i+1:]), true
		}
	}
	return scan.Trim(text), nil, depth == 0 && open == 0
}

// pythonText strips a literal of its quotes, or of a wrapper such as np.float64(…).
func pythonText(literal []byte) []byte {
	if name, rest, ok := bytes.Cut(literal, []byte("(")); ok && bytes.HasSuffix(rest, []byte(")")) &&
		(bytes.HasPrefix(name, []byte("np.")) || scan.IsAny(name, "Decimal", "float")) {
		literal = rest[:len(rest)-1]
	}
	if n := len(literal); n >= 2 && literal[0] == literal[n-1] && (literal[0] == '\'' || literal[0] == '"') {
		return literal[1 : n-1]
	}
	if scan.IsAny(literal, "None", "null") {
		return nil
	}
	return literal
}
