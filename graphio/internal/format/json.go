package format

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

var jsonStart = scan.Pattern(`^\s*(\{\s*(["'}]|$)|\[\s*([\[{"\]]|$|[-\d.]+\s*,))`)

// IsJSON looks for the start of an object or an array.
func IsJSON(head scan.Head) bool {
	head.Text = bytes.TrimSpace(head.Text)
	for bytes.HasPrefix(head.Text, []byte("//")) { // so that the error is about the comment
		_, head.Text, _ = bytes.Cut(head.Text, []byte("\n"))
	}
	return jsonStart().Match(head.Text[:min(len(head.Text), 1024)])
}

// A nodeLink reads the node-link JSON of NetworkX and D3: an object with a list
// of "nodes", and one of "links" or "edges". It also reads Cytoscape's.
type nodeLink struct {
	*build.Builder
	j      *jsonReader
	path   []byte // the keys from a node or a link down to a value, joined by dots
	id     []byte
	data   build.NodeData
	name   []byte  // of the node
	fields []field // of Cytoscape's element

	endKeys            [2][]string
	direction          build.Direction // of the link
	sawNodes, sawLinks bool
	needsDirection     bool // a link has none of its own

	listed       []listedNode
	spellings    []spelling // for each of the builder's nodes; 0 if no link has it
	numericNames bool       // a node has a number for its name
	oldNetworkX  bool
}

const notNodeLink = `the file is JSON, but not an object with "nodes" and with "links" or "edges", nor Cytoscape's`

// ReadJSON reads node-link JSON, a list of links, or Cytoscape's JSON.
func ReadJSON(b *build.Builder) {
	r := &nodeLink{Builder: b, j: &jsonReader{Source: b.Source}}
	r.endKeys = [2][]string{{"source", "from"}, {"target", "to"}}
	for i, key := range []string{b.Options.From, b.Options.To} {
		if key != "" {
			r.endKeys[i] = []string{key}
		}
	}
	b.Format, b.Direction = "json", build.AsInFile
	if b.SkipSpace() != '[' {
		r.j.object(&r.path, 0, r.readMember)
	} else if r.isElement() || r.startsWithLink() {
		r.readList(&r.sawLinks, r.readLink)
	} else {
		b.Refuse(0, notNodeLink)
	}
	if b.SkipSpace() != scan.EOF {
		b.Refuse(b.Line, "more text follows the JSON object, but a file holds one graph")
	}
	if !r.sawLinks {
		b.Refuse(0, notNodeLink)
	}
	if r.sawNodes || r.listed != nil {
		r.resolveEnds()
	} else {
		b.Undeclared = nil
	}
	switch {
	case b.Direction != build.AsInFile:
	case b.Format == "cytoscape":
		b.Direction = build.Directed
	case r.needsDirection || b.Edges.Len == 0:
		b.AssumeDirection(build.Undirected, `the file has no "directed"`)
	}
}

// startsWithLink reports whether the list that comes next starts with an object that has an end point.
func (r *nodeLink) startsWithLink() (found bool) {
	j := &jsonReader{Source: scan.Of(r.Ahead(1 << 16))}
	scan.Attempt(func() {
		j.Skip("[")
		j.object(&r.path, 0, func() {
			found = found || r.endOf(r.path) >= 0
			j.skipValue()
		})
	})
	return found
}

// readMember reads a value of the outermost object.
func (r *nodeLink) readMember() {
	switch c := r.SkipSpace(); string(r.path) {
	case "directed":
		value, _ := r.j.scalar()
		r.Direction = r.DirectedIf(value)
	case "nodes":
		r.readList(&r.sawNodes, r.readNode)
	case "links", "edges":
		r.readList(&r.sawLinks, r.readLink)
	case "elements":
		r.StartGraph()
		r.readElements()
	case "graph", "data", "options":
		r.oldNetworkX = r.oldNetworkX || string(r.path) == "graph" && c == '['
		r.readSettings()
	default:
		r.j.skipValue()
	}
}

// readSettings looks for a direction among the graph's own attributes.
func (r *nodeLink) readSettings() {
	if r.Peek() != '{' {
		r.j.skipValue()
		return
	}
	r.j.object(&r.path, 0, func() {
		if c := r.SkipSpace(); c == '{' || c == '[' {
			r.j.skipValue()
			return
		}
		text, _ := r.j.scalar()
		r.Direction = cmp.Or(r.Direction, build.DirectionIn(r.path, text))
	})
}

func (r *nodeLink) readList(saw *bool, read func()) {
	if r.Peek() == '{' {
		r.Refuse(r.Line, "the file is JSON, but its "+scan.Quote(r.path)+" is not a list")
	} else if r.isElement() {
		r.readElements()
		return
	} else if *saw && r.Format != "cytoscape" {
		r.Fail("%s starts a second list of its kind; keep one", scan.Quote(r.path))
	}
	*saw = true
	r.j.array(read)
}

// readNode reads an object, or a bare id. A node without an id has its position
// in the list for one, as in D3.
func (r *nodeLink) readNode() {
	c := r.SkipSpace()
	line, v := r.Line, int32(-1)
	if c != '{' {
		r.listed = append(r.listed, listedNode{node: r.Declare(r.readID(), line), hasID: true})
		return
	}
	r.data.Reset()
	r.name = r.name[:0]
	r.j.object(&r.path, 0, func() {
		switch c := r.SkipSpace(); {
		case string(r.path) == "id" && v >= 0:
			r.Fail(`the node has a second "id"; keep one`)
		case string(r.path) == "id":
			v = r.Declare(r.readID(), line)
		case c == '[' && scan.IsAny(r.path, "pos", "coordinates", "position"):
			r.data.Geographic.SetPair(r.readID())
		case c != '{' && c != 'n' && (scan.IsAny(r.path, "name") || len(r.name) == 0 && scan.IsAny(r.path, "key", "label")) && c != '[':
			r.name = append(r.name[:0], r.readID()...)
			r.numericNames = r.numericNames || c != '"'
			r.SetNode(&r.data, r.path, r.name)
		default:
			r.readNodeAttribute()
		}
	})
	n := listedNode{v, string(r.name), v >= 0}
	if v < 0 {
		n.node = r.Declare(strconv.AppendInt(r.id[:0], int64(len(r.listed)), 10), line)
		if len(r.data.Name) == 0 {
			r.data.Name = append(r.data.Name, r.name...)
		}
	}
	r.listed = append(r.listed, n)
	r.Describe(n.node, &r.data)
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
	r.direction = build.AsInFile
	r.j.object(&r.path, 0, func() {
		switch end := r.endOf(r.path); {
		case end < 0:
			r.readAttribute()
		case ends[end] >= 0:
			r.Fail("%s gives the link a second end point of its kind; choose the keys with --from and --to", scan.Quote(r.path))
		default:
			quoted := r.SkipSpace() == '"'
			ends[end] = r.refer(r.readID(), quoted)
		}
	})
	for i, v := range ends {
		if v < 0 {
			r.FailAt(line, "the link has no %s; add it, or choose the keys with --from and --to", scan.Quote(r.endKeys[i][0]))
		}
	}
	r.needsDirection = r.needsDirection || r.direction == build.AsInFile
	r.Edge(ends[0], ends[1], r.direction, line)
}

// endOf returns 0 for the key of a link's tail, 1 for that of its head, and else −1.
func (r *nodeLink) endOf(key []byte) int {
	return slices.IndexFunc(r.endKeys[:], func(keys []string) bool { return scan.IsAny(key, keys...) })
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
		r.direction = cmp.Or(build.DirectionIn(r.path, text), r.direction)
		r.Set(r.Attribute(r.path), text)
	}
}
