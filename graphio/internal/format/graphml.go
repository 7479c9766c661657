package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A graphML reads GraphML. Nested graphs join the one that holds them, and
// ports are their nodes.
type graphML struct {
	*build.Builder
	x *scan.XML

	keys         map[string]*graphMLKey
	edgeDefaults build.Row
	nodeDefaults build.NodeData
}

type graphMLKey struct {
	name      []byte
	graphics  bool             // yEd keeps a drawing under it
	attribute *build.Attribute // nil until an edge has it
}

// ReadGraphML reads GraphML.
func ReadGraphML(b *build.Builder) {
	g := &graphML{Builder: b, x: &scan.XML{Source: b.Source}, keys: map[string]*graphMLKey{}}
	g.x.ReadRoot("graphml", func() {
		outside := func() { g.readOther(build.AsInFile) }
		g.x.Children(map[string]func(){"key": g.readKey, "graph": g.readTopGraph, "node": outside, "edge": outside})
	})
}

func (g *graphML) readKey() {
	x := g.x
	id, domain := string(x.Need("id")), string(x.Attr("for"))
	key := &graphMLKey{name: bytes.Clone(x.Attr("attr.name")), graphics: x.Attr("yfiles.type") != nil}
	if len(key.name) == 0 {
		key.name = []byte(id)
	}
	if g.Started {
		g.Fail("the key %s comes after the graph; move it above", scan.Quote(id))
	}
	forAll := domain == "all" || domain == ""
	// Some writers give a key for nodes and one for edges the same id.
	for _, d := range []string{"node", "edge"} {
		if forAll || domain == d {
			// NetworkX declares a key once for each type of number that it has.
			if old := g.keys[d[:1]+id]; old != nil && !bytes.Equal(old.name, key.name) {
				g.Fail("a second key has the id %s; give each key its own id", scan.Quote(id))
			}
			g.keys[d[:1]+id] = key
		}
	}
	if domain == "edge" && !key.graphics {
		key.attribute = g.Attribute(key.name)
	}
	if domain == "node" && !key.graphics {
		g.NodeAttribute(key.name)
	}
	x.EachChild("default", func() {
		text := x.Content()
		if (forAll || domain == "edge") && !key.graphics && len(scan.Trim(text)) > 0 {
			g.Assign(&g.edgeDefaults, g.Attribute(key.name), text)
		}
		if (forAll || domain == "node") && !key.graphics {
			g.SetNode(&g.nodeDefaults, key.name, text)
		}
	})
}

// key returns the key of a data element, in a node ('n') or an edge ('e'). One
// that is not declared has its id for a name.
func (g *graphML) key(domain byte) *graphMLKey {
	id := append(append(make([]byte, 0, 32), domain), g.x.Need("key")...)
	key := g.keys[string(id)]
	if key == nil {
		key = &graphMLKey{name: bytes.Clone(id[1:])}
		g.keys[string(id)] = key
	}
	return key
}

func (g *graphML) readTopGraph() {
	g.StartGraph()
	if g.Direction = g.edgeDefault(build.AsInFile); g.Direction == build.AsInFile {
		g.AssumeDirection(build.Directed, `the graph has no "edgedefault"`)
	}
	g.readGraph(g.Direction)
}

func (g *graphML) edgeDefault(otherwise build.Direction) build.Direction {
	switch value := scan.Trim(g.x.Attr("edgedefault")); {
	case scan.IsAny(value, "directed"):
		return build.Directed
	case scan.IsAny(value, "undirected"):
		return build.Undirected
	case len(value) > 0:
		g.Fail(`"edgedefault" is %s; make it "directed" or "undirected"`, scan.Quote(value))
	}
	return otherwise
}

func (g *graphML) readGraph(outer build.Direction) {
	direction := g.edgeDefault(outer)
	for g.x.Child() {
		switch string(g.x.Name()) {
		case "node":
			g.readNode(direction)
		case "edge":
			g.readEdge(direction)
		default:
			g.readOther(direction)
		}
	}
}

// readOther reads an element that may stand in a graph, a node or an edge.
func (g *graphML) readOther(direction build.Direction) {
	switch string(g.x.Name()) {
	case "graph":
		g.readGraph(direction)
	case "hyperedge":
		g.Fail("the graph has a hyperedge; replace it with edges")
	case "locator":
		g.Fail("a part of the graph is in another file, which is never fetched; put it in this one")
	case "node", "edge":
		g.Fail(`%s stands outside any "graph"; move it into one`, g.x.Inside())
	default:
		g.x.SkipElement()
	}
}

func (g *graphML) readNode(direction build.Direction) {
	x := g.x
	v := g.Declare(x.Need("id"), x.TagLine)
	data := g.nodeDefaults
	data.Label, data.Name, data.Row = nil, nil, build.Row{}
	for x.Child() {
		if string(x.Name()) != "data" {
			g.readOther(direction)
		} else if key := g.key('n'); key.graphics {
			g.readDrawing(&data)
		} else {
			g.SetNode(&data, key.name, x.Content())
		}
	}
	data.Row.Inherit(&g.nodeDefaults.Row)
	g.Describe(v, &data)
}

// readDrawing takes the first label and the place from a drawing by yEd.
func (g *graphML) readDrawing(data *build.NodeData) {
	for x := g.x; x.Child(); {
		switch name := string(x.Name()); {
		case (name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text") && len(data.Label) == 0:
			data.Label = bytes.Join(bytes.Fields(x.Content()), []byte(" "))
		case name == "Geometry":
			data.Screen.Set(0, x.Attr("x"))
			data.Screen.Set(1, x.Attr("y"))
			x.SkipElement()
		default:
			g.readDrawing(data)
		}
	}
}

func (g *graphML) readEdge(inGraph build.Direction) {
	x := g.x
	line, from, to := x.TagLine, g.Refer(x.Need("source")), g.Refer(x.Need("target"))
	direction := inGraph
	if value := scan.Trim(x.Attr("directed")); len(value) > 0 {
		direction = g.DirectedIf(value)
	}

	// An edge's data come before any graph in it.
	var drawing build.NodeData
	more := x.Child()
	for ; more && string(x.Name()) != "graph"; more = x.Child() {
		if string(x.Name()) != "data" {
			g.readOther(inGraph)
		} else if key := g.key('e'); key.graphics {
			g.readDrawing(&drawing)
		} else {
			if key.attribute == nil {
				key.attribute = g.Attribute(key.name)
			}
			g.Set(key.attribute, x.Content())
		}
	}
	if len(drawing.Label) > 0 {
		g.Assign(&g.Row, g.Attribute([]byte("label")), drawing.Label)
	}
	g.Row.Inherit(&g.edgeDefaults)
	g.Edge(from, to, direction, line)
	for ; more; more = x.Child() {
		if string(x.Name()) == "data" {
			g.Fail("the edge has data after the graph in it; move them above")
		}
		g.readOther(inGraph)
	}
}
