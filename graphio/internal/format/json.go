package format

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*(["'}]|$)|\[\s*([\[{"\]]|$|[-\d.]+\s*,))`)

func IsJSON(head []byte) bool {
	head = bytes.TrimSpace(head)
	for bytes.HasPrefix(head, []byte("//")) { // so that the error is about the comment
		_, head, _ = bytes.Cut(head, []byte("\n"))
	}
	return jsonStart.Match(head[:min(len(head), 1024)])
}

// A nodeLink reads the node-link JSON of NetworkX and D3: an object with a list
// of "nodes", and one of "links" or "edges".
type nodeLink struct {
	*build.Builder
	j    *jsonReader
	path []byte // the keys from a node or a link down to a value, joined by dots
	id   []byte
	data build.NodeData

	endKeys [2][]string
	nodes   int
	named   map[string]int32 // nodes without an id; −1 if the name is not unique
}

func ReadJSON(b *build.Builder) {
	r := &nodeLink{Builder: b, j: &jsonReader{Source: b.Source}, named: map[string]int32{}}
	r.endKeys = [2][]string{{"source", "from"}, {"target", "to"}}
	for i, key := range []string{b.Options.From, b.Options.To} {
		if key != "" {
			r.endKeys[i] = []string{key}
		}
	}
	const notNodeLink = `the file is JSON, but not an object with "nodes" and with "links" or "edges"`
	if b.SkipSpace() == '[' {
		b.Refuse(0, notNodeLink)
	}

	b.Direction = build.AsInFile
	var sawNodes, sawLinks bool
	once := func(saw *bool, read func()) {
		if *saw {
			b.Fail("%s starts a second list of its kind; keep one", scan.Quote(r.path))
		}
		if *saw = true; b.SkipSpace() == '{' {
			b.Refuse(b.Line, "the file is JSON, but its "+scan.Quote(r.path)+" is not a list")
		}
		r.j.array(read)
	}
	r.j.object(&r.path, 0, func() {
		switch string(r.path) {
		case "directed":
			value, _ := r.j.scalar()
			b.Direction = b.DirectedIf(value)
		case "nodes":
			once(&sawNodes, r.readNode)
		case "links", "edges":
			once(&sawLinks, r.readLink)
		default:
			r.j.skipValue()
		}
	})
	if b.SkipSpace() != scan.EOF {
		b.Refuse(b.Line, "more text follows the JSON object, but a file holds one graph")
	}
	if !sawLinks {
		b.Refuse(0, notNodeLink)
	}
	if !sawNodes {
		b.Undeclared = nil
	}
	if b.Direction == build.AsInFile {
		b.AssumeDirection(build.Undirected, `the file has no "directed"`)
	}
}

// readNode reads an object, or a bare id. A node without an id has its position
// in the list for one, as in D3.
func (r *nodeLink) readNode() {
	c := r.SkipSpace()
	line, v := r.Line, int32(-1)
	if r.nodes++; c != '{' {
		r.Declare(r.readID(), line)
		return
	}
	r.data.Reset()
	r.j.object(&r.path, 0, func() {
		switch c := r.SkipSpace(); {
		case string(r.path) == "id" && v >= 0:
			r.Fail(`the node has a second "id"; keep one`)
		case string(r.path) == "id":
			v = r.Declare(r.readID(), line)
		case c == '[' && scan.IsAny(r.path, "pos", "coordinates", "position"):
			r.data.Geographic.SetPair(r.readID())
		default:
			r.readNodeAttribute()
		}
	})
	if v < 0 {
		v = r.Declare(strconv.AppendInt(r.id[:0], int64(r.nodes-1), 10), line)
		if _, twice := r.named[string(r.data.Name)]; twice {
			r.named[string(r.data.Name)] = -1
		} else if len(r.data.Name) > 0 {
			r.named[string(r.data.Name)] = v
		}
	}
	r.Describe(v, &r.data)
}

func (r *nodeLink) readNodeAttribute() {
	switch c := r.SkipSpace(); {
	case c == '{' && len(r.path) <= build.MaxPath && !scan.IsAny(r.path, r.Options.Asked[build.NodeWeight]):
		r.path = append(r.path, '.')
		r.j.object(&r.path, len(r.path), r.readNodeAttribute)
	case c == '{' || c == '[':
		r.Assign(&r.data.Row, r.NodeAttribute(r.path), []byte(build.Compound))
		r.j.skipValue()
	default:
		text, _ := r.j.scalar()
		r.SetNode(&r.data, r.path, text)
	}
}

func (r *nodeLink) readLink() {
	if c := r.SkipSpace(); c != '{' && c != scan.EOF {
		r.Unexpected(`an object such as {"source": "a", "target": "b"}`, "the list of links")
	}
	line, ends := r.Line, [2]int32{-1, -1}
	r.j.object(&r.path, 0, func() {
		switch end := slices.IndexFunc(r.endKeys[:], func(keys []string) bool { return scan.IsAny(r.path, keys...) }); {
		case end < 0:
			r.readAttribute()
		case ends[end] >= 0:
			r.Fail("%s gives the link a second end point of its kind; choose the keys with --from and --to", scan.Quote(r.path))
		default:
			ends[end] = r.readEnd()
		}
	})
	for i, v := range ends {
		if v < 0 {
			r.FailAt(line, "the link has no %s; add it, or choose the keys with --from and --to", scan.Quote(r.endKeys[i][0]))
		}
	}
	r.Edge(ends[0], ends[1], build.AsInFile, line)
}

func (r *nodeLink) readAttribute() {
	switch c := r.SkipSpace(); {
	case c == '{' && len(r.path) <= build.MaxPath:
		r.NoteCompound(r.path)
		r.path = append(r.path, '.')
		r.j.object(&r.path, len(r.path), r.readAttribute)
	case c == '[' && scan.IsAny(r.path, r.Asked()[build.Risk]):
		a := r.Attribute(r.path)
		r.j.array(func() {
			name, _ := r.j.scalar()
			r.Set(a, name)
		})
	case c == '{' || c == '[':
		r.Set(r.Attribute(r.path), []byte(build.Compound))
		r.j.skipValue()
	default:
		text, _ := r.j.scalar()
		r.Set(r.Attribute(r.path), text)
	}
}

func (r *nodeLink) readEnd() int32 {
	quoted := r.SkipSpace() == '"'
	id := r.readID()
	if v, ok := r.named[string(id)]; ok && quoted && v >= 0 {
		return v
	}
	return r.Refer(id)
}

// readID reads a string, a number, or a list of ids as Python's tuples become.
func (r *nodeLink) readID() []byte {
	r.id = r.id[:0]
	r.appendID()
	return r.id
}

func (r *nodeLink) appendID() {
	if r.SkipSpace() == '[' {
		r.id = append(r.id, '[')
		start := len(r.id)
		r.j.array(func() {
			if len(r.id) > start {
				r.id = r.Grow(r.id, ',')
			}
			r.appendID()
		})
		r.id = append(r.id, ']')
		return
	}
	if r.Peek() == '{' {
		r.Fail("an id is an object; make it a string or a number")
	}
	switch text, quoted := r.j.scalar(); {
	case quoted:
		r.id = r.Grow(r.id, text...)
	case text == nil && len(r.id) == 0:
		r.Fail("an id is null; make it a string or a number")
	default:
		r.id = scan.NumericID(r.id, text)
	}
}
