package graphio

import (
	"bytes"
	"html"
	"regexp"
)

// A gml reads Himsolt's Graph Modelling Language: a list of keys, each with a
// number, a string or another list for its value.
type gml struct {
	*builder
	path  []byte // the keys from a node or an edge down to a value, joined by dots
	id    []byte
	depth int
	data  nodeData
}

var (
	gmlKey    = allBut(spaceBytes + `[]"#`)
	gmlNumber = allBut(spaceBytes + `[]"`)
	gmlEntity = regexp.MustCompile(`&#?\w+;`)
)

// isGML looks for "graph [" after a few keys such as Creator and Version.
func isGML(head []byte) (found bool) {
	g := &gml{builder: &builder{source: sourceOf(head)}}
	attempt(func() {
		for i := 0; i < 30 && !found && g.nextKey(0, "the file"); i++ {
			if found = isAny(g.path, "graph") && g.skipComments() == '['; !found {
				g.skipValue()
			}
		}
	})
	return found
}

func readGML(b *builder) {
	g := &gml{builder: b}
	b.direction = Undirected
	for graphs := 0; g.nextKey(0, "the file"); {
		switch {
		case isAny(g.path, "node", "edge"):
			g.fail(`%s stands outside "graph [ … ]"; check the brackets above`, quote(g.path))
		case !isAny(g.path, "graph"):
			g.skipValue()
		case graphs > 0:
			g.fail("a second graph starts here; keep one graph in a file")
		default:
			graphs++
			g.readGraph()
		}
	}
}

func (g *gml) readGraph() {
	for g.openList("the graph"); g.nextKey(0, "the graph"); {
		switch {
		case isAny(g.path, "node"):
			g.readNode()
		case isAny(g.path, "edge"):
			g.readEdge()
		case isAny(g.path, "directed"):
			g.direction = g.readDirection(g.scalar("the graph"))
		case isAny(g.path, "graph"):
			g.fail("a second graph starts here; keep one graph in a file")
		default:
			g.skipValue()
		}
	}
}

func (g *gml) readDirection(value []byte) Direction {
	switch {
	case isAny(value, "0", "false"):
		return Undirected
	case !isAny(value, "1", "true"):
		g.fail(`"directed" is %s; make it 0 or 1`, quote(value))
	}
	return Directed
}

func (g *gml) readNode() {
	line, v := g.line, int32(-1)
	g.data.reset()
	g.readList(0, "a node", func() {
		switch {
		case string(g.path) != "id":
			g.data.set(g.path, g.scalar("a node"))
		case v >= 0:
			g.fail(`the node has a second "id"; keep one`)
		default:
			v = g.declare(g.readID("a node"), line)
		}
	})
	if v < 0 {
		// A node that no edge needs may go without an id.
		if len(g.data.label) == 0 {
			g.failAt(line, `the node has neither "id" nor "label"; give it an id`)
		}
		v = g.declare(g.data.label, line)
	}
	g.describe(v, &g.data)
}

func (g *gml) readEdge() {
	line, ends, direction := g.line, [2]int32{-1, -1}, AsInFile
	g.readList(0, "an edge", func() {
		switch key := string(g.path); key {
		case "source", "target":
			end := &ends[oneIf(key == "target")]
			if *end >= 0 {
				g.fail("the edge has a second %s; keep one", quote(g.path))
			}
			*end = g.refer(g.readID("an edge"))
		case "directed":
			direction = g.readDirection(g.scalar("an edge"))
		default:
			g.set(g.attribute(g.path), g.scalar("an edge"))
		}
	})
	if ends[0] < 0 || ends[1] < 0 {
		g.failAt(line, `the edge lacks its "source" or its "target"; add it`)
	}
	g.edge(ends[0], ends[1], direction, line)
}

// readList calls take before each number or string in a list, however deep.
// The first bytes of the path are those of the list itself.
func (g *gml) readList(prefix int, inside string, take func()) {
	for g.openList(inside); g.nextKey(prefix, inside); {
		switch {
		case g.skipComments() != '[':
			take()
		case isAny(g.path, "node", "edge", "graph"):
			g.fail(`%s starts inside %s; check the brackets above`, quote(g.path), inside)
		case len(g.path) > maxPath:
			g.skipValue()
		default:
			if inside == "an edge" {
				g.noteCompound(g.path)
			}
			g.path = append(g.path, '.')
			g.readList(len(g.path), inside, take)
		}
	}
}

func (g *gml) openList(inside string) {
	if g.skipComments() != '[' {
		g.unexpected(`"["`, inside)
	}
	g.pos++
	g.depth++
	g.checkDepth(g.depth)
}

// nextKey puts the next key of a list in the path, after prefix bytes. At the
// end of the list, it leaves that and returns false.
func (g *gml) nextKey(prefix int, inside string) bool {
	switch c := g.skipComments(); {
	case c == eof && g.depth == 0:
		return false
	case c == ']' && g.depth > 0:
		g.pos++
		g.depth--
		return false
	case c == eof || !gmlKey[c] || '0' <= c && c <= '9' || c == '-' || c == '.':
		g.unexpected("a key", inside)
	}
	g.path = append(g.path[:prefix], g.takeWhile(gmlKey)...)
	return true
}

func (g *gml) skipValue() {
	if g.skipComments() != '[' {
		g.scalar("a list")
		return
	}
	prefix := min(len(g.path), maxPath)
	for g.openList("a list"); g.nextKey(prefix, "a list"); {
		g.skipValue()
	}
}

// scalar reads a number or a string. Writers also leave words such as INF bare.
func (g *gml) scalar(inside string) []byte {
	if g.skipComments() != '"' {
		text := g.takeWhile(gmlNumber)
		if len(text) == 0 {
			g.unexpected("a value for "+quote(g.path), inside)
		}
		return text
	}
	g.pos++
	text := g.takeUntil(`"`, "a string")
	if bytes.IndexByte(text, '&') >= 0 {
		text = gmlEntity.ReplaceAllFunc(text, func(entity []byte) []byte { return []byte(html.UnescapeString(string(entity))) })
	}
	return text
}

func (g *gml) readID(inside string) []byte {
	if g.skipComments() == '"' {
		return g.scalar(inside)
	}
	g.id = numericID(g.id[:0], g.scalar(inside))
	return g.id
}
