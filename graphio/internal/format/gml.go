package format

import (
	"bytes"
	"html"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A gml reads Himsolt's Graph Modelling Language: a list of keys, each with a
// number, a string or another list for its value.
type gml struct {
	*build.Builder
	path  []byte // the keys from a node or an edge down to a value, joined by dots
	id    []byte
	depth int
	data  build.NodeData
}

var (
	gmlKey    = scan.AllBut(scan.SpaceBytes + `[]"#`)
	gmlNumber = scan.AllBut(scan.SpaceBytes + `[]"`)
	gmlEntity = scan.Pattern(`&#?\w+;`)
)

// IsGML looks for "graph [" after a few keys such as Creator and Version.
func IsGML(head scan.Head) (found bool) {
	g := &gml{Builder: &build.Builder{Source: scan.Of(head.Text)}}
	scan.Attempt(func() {
		for i := 0; i < 30 && !found && g.nextKey(0, "the file"); i++ {
			if found = scan.IsAny(g.path, "graph") && g.SkipComments() == '['; !found {
				g.skipValue()
			}
		}
	})
	return found
}

// ReadGML reads GML.
func ReadGML(b *build.Builder) {
	g := &gml{Builder: b}
	b.Direction = build.Undirected
	for g.nextKey(0, "the file") {
		switch {
		case scan.IsAny(g.path, "node", "edge"):
			g.Fail(`%s stands outside "graph [ … ]"; check the brackets above`, scan.Quote(g.path))
		case !scan.IsAny(g.path, "graph"):
			g.skipValue()
		default:
			g.StartGraph()
			g.readGraph()
		}
	}
}

func (g *gml) readGraph() {
	for g.openList("the graph"); g.nextKey(0, "the graph"); {
		switch {
		case scan.IsAny(g.path, "node"):
			g.readNode()
		case scan.IsAny(g.path, "edge"):
			g.readEdge()
		case scan.IsAny(g.path, "directed"):
			g.Direction = g.DirectedIf(g.scalar("the graph"))
		case scan.IsAny(g.path, "graph"):
			g.StartGraph()
		default:
			g.skipValue()
		}
	}
}

func (g *gml) readNode() {
	line, v := g.Line, int32(-1)
	g.data.Reset()
	g.readList(0, "a node", func() {
		switch {
		case string(g.path) != "id":
			g.SetNode(&g.data, g.path, g.scalar("a node"))
		case v >= 0:
			g.Fail(`the node has a second "id"; keep one`)
		default:
			v = g.Declare(g.readID("a node"), line)
		}
	})
	if v < 0 {
		// A node that no edge needs may go without an id.
		if len(g.data.Label) == 0 {
			g.FailAt(line, `the node has neither "id" nor "label"; give it an id`)
		}
		v = g.Declare(g.data.Label, line)
	}
	g.Describe(v, &g.data)
}

func (g *gml) readEdge() {
	line, ends, direction := g.Line, [2]int32{-1, -1}, build.AsInFile
	g.readList(0, "an edge", func() {
		switch key := string(g.path); key {
		case "source", "target":
			end := &ends[scan.OneIf(key == "target")]
			if *end >= 0 {
				g.Fail("the edge has a second %s; keep one", scan.Quote(g.path))
			}
			*end = g.Refer(g.readID("an edge"))
		case "directed":
			direction = g.DirectedIf(g.scalar("an edge"))
		default:
			g.Set(g.Attribute(g.path), g.scalar("an edge"))
		}
	})
	if ends[0] < 0 || ends[1] < 0 {
		g.FailAt(line, `the edge lacks its "source" or its "target"; add it`)
	}
	g.Edge(ends[0], ends[1], direction, line)
}

// readList calls take before each number or string in a list, however deep.
// The first bytes of the path are those of the list itself.
func (g *gml) readList(prefix int, inside string, take func()) {
	for g.openList(inside); g.nextKey(prefix, inside); {
		switch {
		case g.SkipComments() != '[':
			take()
		case scan.IsAny(g.path, "node", "edge", "graph"):
			g.Fail(`%s starts inside %s; check the brackets above`, scan.Quote(g.path), inside)
		case len(g.path) > build.MaxPath:
			g.skipValue()
		default:
			if inside == "an edge" {
				g.NoteCompound(g.path)
			} else if scan.IsAny(g.path, g.Options.Asked[build.NodeWeight]) {
				g.SetNode(&g.data, g.path, []byte(build.Compound))
			}
			g.path = append(g.path, '.')
			g.readList(len(g.path), inside, take)
		}
	}
}

func (g *gml) openList(inside string) {
	if g.SkipComments() != '[' {
		g.Unexpected(`"["`, inside)
	}
	g.Pos++
	g.depth++
	g.CheckDepth(g.depth)
}

// nextKey puts the next key of a list in the path, after prefix bytes. At the
// end of the list, it leaves that and returns false.
func (g *gml) nextKey(prefix int, inside string) bool {
	switch c := g.SkipComments(); {
	case c == scan.EOF && g.depth == 0:
		return false
	case c == ']' && g.depth > 0:
		g.Pos++
		g.depth--
		return false
	case c == scan.EOF || !gmlKey[c] || '0' <= c && c <= '9' || c == '-' || c == '.':
		g.Unexpected("a key", inside)
	}
	g.path = append(g.path[:prefix], g.TakeWhile(gmlKey)...)
	return true
}

func (g *gml) skipValue() {
	if g.SkipComments() != '[' {
		g.scalar("a list")
		return
	}
	prefix := min(len(g.path), build.MaxPath)
	for g.openList("a list"); g.nextKey(prefix, "a list"); {
		g.skipValue()
	}
}

// scalar reads a number or a string. Writers also leave words such as INF bare.
func (g *gml) scalar(inside string) []byte {
	if g.SkipComments() != '"' {
		text := g.TakeWhile(gmlNumber)
		if len(text) == 0 {
			g.Unexpected("a value for "+scan.Quote(g.path), inside)
		}
		return text
	}
	g.Pos++
	text := g.TakeUntil(`"`, "a string")
	if bytes.IndexByte(text, '&') >= 0 {
		text = gmlEntity().ReplaceAllFunc(text, func(entity []byte) []byte { return []byte(html.UnescapeString(string(entity))) })
	}
	return text
}

func (g *gml) readID(inside string) []byte {
	if g.SkipComments() == '"' {
		return g.scalar(inside)
	}
	g.id = scan.NumericID(g.id[:0], g.scalar(inside))
	return g.id
}
