package format

import (
	"cmp"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// Cytoscape's JSON lists elements, in one list or in "nodes" and "edges". An element has
// its "data", and is an edge if those have a "source" and a "target".

// A field is a value of an element's data, with the path of keys to it.
type field struct {
	key, value []byte
}

// isElement reports whether the list that comes next starts with an element of Cytoscape.
func (r *nodeLink) isElement() bool {
	j, found, plain := &jsonReader{Source: scan.Of(r.Ahead(1 << 16))}, false, false
	var key []byte
	scan.Attempt(func() {
		j.SkipSpace()
		j.Skip("[")
		j.object(&key, 0, func() {
			plain = plain || r.endOf(key) >= 0 || string(key) == "id"
			if string(key) != "data" || j.SkipSpace() != '{' {
				j.skipValue()
				return
			}
			j.object(&key, 0, func() {
				found = found || scan.IsAny(key, "id", "source")
				j.skipValue()
			})
		})
	})
	return found && !plain
}

// readElements reads the value of "elements", or a list of them.
func (r *nodeLink) readElements() {
	r.Format, r.sawLinks = "cytoscape", true
	if r.SkipSpace() != '{' {
		r.j.array(r.readElement)
		return
	}
	r.j.object(&r.path, 0, func() {
		if scan.IsAny(r.path, "nodes", "edges") {
			r.j.array(r.readElement)
		} else {
			r.j.skipValue()
		}
	})
}

func (r *nodeLink) readElement() {
	r.SkipSpace()
	line, group := r.Line, ""
	r.fields = r.fields[:0]
	r.data.Reset()
	r.j.object(&r.path, 0, func() {
		switch c := r.SkipSpace(); {
		case string(r.path) == "data":
			r.j.object(&r.path, 0, r.readField)
		case string(r.path) == "group":
			text, _ := r.j.scalar()
			group = string(text)
		case string(r.path) == "position" && c == '{':
			r.j.object(&r.path, 0, func() {
				text, _ := r.j.scalar()
				if scan.IsAny(r.path, "x", "y") {
					r.data.Screen.Set(scan.OneIf(r.path[0]|0x20 == 'y'), text)
				}
			})
		default:
			r.j.skipValue()
		}
	})
	switch source, target := r.field("source"), r.field("target"); {
	case source != nil && target != nil && group != "nodes":
		r.takeEdge(source, target, line)
	case group == "edges" || r.field("id") == nil:
		r.FailAt(line, `the element's "data" have neither an "id" of a node nor the "source" and "target" of an edge; add them`)
	default:
		r.takeNode(line)
	}
}

func (r *nodeLink) readField() {
	f := field{}
	if n := len(r.fields); n < cap(r.fields) {
		f = r.fields[:n+1][n]
	}
	f.key, f.value = append(f.key[:0], r.path...), f.value[:0]
	switch c := r.SkipSpace(); {
	case c != 'n' && c != '{' && scan.IsAny(r.path, "id", "source", "target", "value"):
		f.value = append(f.value, r.readID()...)
	case c == '[' && scan.IsAny(r.path, r.Asked()[build.Risk]):
		r.j.array(func() {
			name, _ := r.j.scalar()
			f.value = r.Grow(append(f.value, ';'), name...)
		})
	case c == '{' || c == '[':
		f.value = append(f.value, build.Compound...)
		r.j.skipValue()
	default:
		text, _ := r.j.scalar()
		f.value = append(f.value, text...)
	}
	r.fields = append(r.fields, f)
	r.CheckWidth(len(r.fields))
}

func (r *nodeLink) field(key string) *field {
	for i := range r.fields {
		if f := &r.fields[i]; string(f.key) == key && len(f.value) > 0 {
			return f
		}
	}
	return nil
}

func (r *nodeLink) takeEdge(source, target *field, line int) {
	direction := build.AsInFile
	for i := range r.fields {
		if f := &r.fields[i]; f != source && f != target {
			direction = cmp.Or(build.DirectionIn(f.key, f.value), direction)
			r.Set(r.Attribute(f.key), f.value)
		}
	}
	r.Edge(r.refer(source.value, true), r.refer(target.value, true), direction, line)
}

// takeNode keeps the "value" for a name, since the edges of NetworkX refer to that.
func (r *nodeLink) takeNode(line int) {
	id := r.field("id")
	n := listedNode{node: r.Declare(id.value, line), hasID: true}
	for i := range r.fields {
		if f := &r.fields[i]; f != id {
			r.SetNode(&r.data, f.key, f.value)
		}
	}
	if name := cmp.Or(r.field("value"), r.field("name")); name != nil {
		n.name = string(name.value)
	}
	r.listed = append(r.listed, n)
	r.Describe(n.node, &r.data)
}
