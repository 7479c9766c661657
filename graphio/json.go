package graphio

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*(["'}]|$)|\[\s*([\[{"\]]|$|[-\d.]+\s*,))`)

func isJSON(head []byte) bool {
	head = bytes.TrimSpace(head)
	for bytes.HasPrefix(head, []byte("//")) { // so that the error is about the comment
		_, head, _ = bytes.Cut(head, []byte("\n"))
	}
	return jsonStart.Match(head[:min(len(head), 1024)])
}

// A nodeLink reads the node-link JSON of NetworkX and D3: an object with a list
// of "nodes", and one of "links" or "edges".
type nodeLink struct {
	*builder
	j    *jsonReader
	path []byte // the keys from a node or a link down to a value, joined by dots
	id   []byte
	data nodeData

	endKeys [2][]string
	nodes   int
	named   map[string]int32 // nodes without an id; −1 if the name is not unique
}

func readJSON(b *builder) {
	r := &nodeLink{builder: b, j: &jsonReader{source: b.source}, named: map[string]int32{}}
	r.endKeys = [2][]string{{"source", "from"}, {"target", "to"}}
	for i, key := range []string{b.options.From, b.options.To} {
		if key != "" {
			r.endKeys[i] = []string{key}
		}
	}
	const notNodeLink = `the file is JSON, but not an object with "nodes" and with "links" or "edges"`
	if b.skipSpace() == '[' {
		b.refuse(0, notNodeLink)
	}

	b.direction = AsInFile
	var sawNodes, sawLinks bool
	once := func(saw *bool, read func()) {
		if *saw {
			b.fail("%s starts a second list of its kind; keep one", quote(r.path))
		}
		if *saw = true; b.skipSpace() == '{' {
			b.refuse(b.line, "the file is JSON, but its "+quote(r.path)+" is not a list")
		}
		r.j.array(read)
	}
	r.j.object(&r.path, 0, func() {
		switch string(r.path) {
		case "directed":
			b.direction = r.readDirection()
		case "nodes":
			once(&sawNodes, r.readNode)
		case "links", "edges":
			once(&sawLinks, r.readLink)
		default:
			r.j.skipValue()
		}
	})
	if b.skipSpace() != eof {
		b.refuse(b.line, "more text follows the JSON object, but a file holds one graph")
	}
	if !sawLinks {
		b.refuse(0, notNodeLink)
	}
	if !sawNodes {
		b.wanted = nil
	}
	if b.direction == AsInFile {
		b.assumeDirection(Undirected, `the file has no "directed"`)
	}
}

func (r *nodeLink) readDirection() Direction {
	value, _ := r.j.scalar()
	switch {
	case isAny(value, "false", "0"):
		return Undirected
	case !isAny(value, "true", "1"):
		r.fail(`"directed" is %s; make it true or false`, quote(value))
	}
	return Directed
}

// readNode reads an object, or a bare id. A node without an id has its position
// in the list for one, as in D3.
func (r *nodeLink) readNode() {
	c := r.skipSpace()
	line, v := r.line, int32(-1)
	if r.nodes++; c != '{' {
		r.declare(r.readID(), line)
		return
	}
	r.data.reset()
	r.j.object(&r.path, 0, func() {
		switch c := r.skipSpace(); {
		case string(r.path) == "id" && v >= 0:
			r.fail(`the node has a second "id"; keep one`)
		case string(r.path) == "id":
			v = r.declare(r.readID(), line)
		case c == '[' && isAny(r.path, "pos", "coordinates", "position"):
			r.data.geographic.setPair(r.readID())
		case c == '[' || c == '{':
			r.j.skipValue()
		default:
			text, _ := r.j.scalar()
			r.data.set(r.path, text)
		}
	})
	if v < 0 {
		v = r.declare(strconv.AppendInt(r.id[:0], int64(r.nodes-1), 10), line)
		if _, twice := r.named[string(r.data.name)]; twice {
			r.named[string(r.data.name)] = -1
		} else if len(r.data.name) > 0 {
			r.named[string(r.data.name)] = v
		}
	}
	r.describe(v, &r.data)
}

func (r *nodeLink) readLink() {
	if c := r.skipSpace(); c != '{' && c != eof {
		r.unexpected(`an object such as {"source": "a", "target": "b"}`, "the list of links")
	}
	line, ends := r.line, [2]int32{-1, -1}
	r.j.object(&r.path, 0, func() {
		switch end := slices.IndexFunc(r.endKeys[:], func(keys []string) bool { return isAny(r.path, keys...) }); {
		case end < 0:
			r.readAttribute()
		case ends[end] >= 0:
			r.fail("%s gives the link a second end point of its kind; choose the keys with --from and --to", quote(r.path))
		default:
			ends[end] = r.readEnd()
		}
	})
	for i, v := range ends {
		if v < 0 {
			r.failAt(line, "the link has no %s; add it, or choose the keys with --from and --to", quote(r.endKeys[i][0]))
		}
	}
	r.edge(ends[0], ends[1], AsInFile, line)
}

func (r *nodeLink) readAttribute() {
	switch c := r.skipSpace(); {
	case c == '{' && len(r.path) <= maxPath:
		r.noteCompound(r.path)
		r.path = append(r.path, '.')
		r.j.object(&r.path, len(r.path), r.readAttribute)
	case c == '{' || c == '[':
		r.set(r.attribute(r.path), []byte(compound))
		r.j.skipValue()
	default:
		text, _ := r.j.scalar()
		r.set(r.attribute(r.path), text)
	}
}

func (r *nodeLink) readEnd() int32 {
	quoted := r.skipSpace() == '"'
	id := r.readID()
	if v, ok := r.named[string(id)]; ok && quoted && v >= 0 {
		return v
	}
	return r.refer(id)
}

// readID reads a string, a number, or a list of ids as Python's tuples become.
func (r *nodeLink) readID() []byte {
	r.id = r.id[:0]
	r.appendID()
	return r.id
}

func (r *nodeLink) appendID() {
	if r.skipSpace() == '[' {
		r.id = append(r.id, '[')
		start := len(r.id)
		r.j.array(func() {
			if len(r.id) > start {
				r.id = r.grow(r.id, ',')
			}
			r.appendID()
		})
		r.id = append(r.id, ']')
		return
	}
	if r.peek() == '{' {
		r.fail("an id is an object; make it a string or a number")
	}
	switch text, quoted := r.j.scalar(); {
	case quoted:
		r.id = r.grow(r.id, text...)
	case text == nil && len(r.id) == 0:
		r.fail("an id is null; make it a string or a number")
	default:
		r.id = numericID(r.id, text)
	}
}
