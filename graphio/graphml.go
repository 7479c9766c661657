package graphio

import "bytes"

// A graphML reads GraphML. Nested graphs join the one that holds them, and
// ports are their nodes.
type graphML struct {
	*builder
	x *xmlReader

	keys         map[string]*graphMLKey
	edgeDefaults row
	nodeDefaults nodeData
	sawGraph     bool
}

type graphMLKey struct {
	name      []byte
	graphics  bool       // yEd keeps a drawing under it
	attribute *attribute // nil until an edge has it
}

func readGraphML(b *builder) {
	g := &graphML{builder: b, x: &xmlReader{source: b.source}, keys: map[string]*graphMLKey{}}
	g.x.readRoot("graphml", func() {
		for g.x.child() {
			switch string(g.x.name()) {
			case "key":
				g.readKey()
			case "graph":
				if g.sawGraph {
					g.fail("a second graph starts here; keep one graph in a file")
				}
				g.sawGraph = true
				g.readTopGraph()
			case "node", "edge":
				g.fail(`%s stands outside any "graph"; move it into one`, g.x.inside())
			default:
				g.x.skipElement()
			}
		}
	})
}

func (g *graphML) readKey() {
	x := g.x
	id, domain := string(x.need("id")), string(x.attr("for"))
	key := &graphMLKey{name: bytes.Clone(x.attr("attr.name")), graphics: x.attr("yfiles.type") != nil}
	if len(key.name) == 0 {
		key.name = []byte(id)
	}
	if g.sawGraph {
		g.fail("the key %s comes after the graph; move it above", quote(id))
	}
	forAll := domain == "all" || domain == ""
	// Some writers give a key for nodes and one for edges the same id.
	for _, d := range []string{"node", "edge"} {
		if forAll || domain == d {
			if g.keys[d[:1]+id] != nil {
				g.fail("a second key has the id %s; give each key its own id", quote(id))
			}
			g.keys[d[:1]+id] = key
		}
	}
	if domain == "edge" && !key.graphics {
		key.attribute = g.attribute(key.name)
	}
	x.eachChild("default", func() {
		text := x.content()
		if (forAll || domain == "edge") && !key.graphics && len(trim(text)) > 0 {
			g.assign(&g.edgeDefaults, g.attribute(key.name), text)
		}
		if forAll || domain == "node" {
			g.nodeDefaults.set(key.name, text)
		}
	})
}

// key returns the key of a data element, in a node ('n') or an edge ('e'). One
// that is not declared has its id for a name.
func (g *graphML) key(domain byte) *graphMLKey {
	id := append(append(make([]byte, 0, 32), domain), g.x.need("key")...)
	key := g.keys[string(id)]
	if key == nil {
		key = &graphMLKey{name: bytes.Clone(id[1:])}
		g.keys[string(id)] = key
	}
	return key
}

func (g *graphML) readTopGraph() {
	if g.direction = g.edgeDefault(AsInFile); g.direction == AsInFile {
		g.assumeDirection(Directed, `the graph has no "edgedefault"`)
	}
	g.readGraph(g.direction)
}

func (g *graphML) edgeDefault(otherwise Direction) Direction {
	switch value := trim(g.x.attr("edgedefault")); {
	case isAny(value, "directed"):
		return Directed
	case isAny(value, "undirected"):
		return Undirected
	case len(value) > 0:
		g.fail(`"edgedefault" is %s; make it "directed" or "undirected"`, quote(value))
	}
	return otherwise
}

func (g *graphML) readGraph(outer Direction) {
	direction := g.edgeDefault(outer)
	for g.x.child() {
		switch string(g.x.name()) {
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
func (g *graphML) readOther(direction Direction) {
	switch string(g.x.name()) {
	case "graph":
		g.readGraph(direction)
	case "hyperedge":
		g.fail("the graph has a hyperedge; replace it with edges")
	case "locator":
		g.fail("a part of the graph is in another file, which is never fetched; put it in this one")
	case "node", "edge":
		g.fail(`%s stands outside any "graph"; move it into one`, g.x.inside())
	default:
		g.x.skipElement()
	}
}

func (g *graphML) readNode(direction Direction) {
	x := g.x
	v := g.declare(x.need("id"), x.tagLine)
	data := g.nodeDefaults
	data.label, data.name = nil, nil
	for x.child() {
		if string(x.name()) != "data" {
			g.readOther(direction)
		} else if key := g.key('n'); key.graphics {
			g.readDrawing(&data)
		} else {
			data.set(key.name, x.content())
		}
	}
	g.describe(v, &data)
}

// readDrawing takes the first label and the place from a drawing by yEd.
func (g *graphML) readDrawing(data *nodeData) {
	for x := g.x; x.child(); {
		switch name := string(x.name()); {
		case (name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text") && len(data.label) == 0:
			data.label = bytes.Join(bytes.Fields(x.content()), []byte(" "))
		case name == "Geometry":
			data.screen.set(0, x.attr("x"))
			data.screen.set(1, x.attr("y"))
			x.skipElement()
		default:
			g.readDrawing(data)
		}
	}
}

func (g *graphML) readEdge(inGraph Direction) {
	x := g.x
	line, from, to := x.tagLine, g.refer(x.need("source")), g.refer(x.need("target"))
	direction := inGraph
	switch value := trim(x.attr("directed")); {
	case isAny(value, "true", "1"):
		direction = Directed
	case isAny(value, "false", "0"):
		direction = Undirected
	case len(value) > 0:
		g.fail(`"directed" is %s; make it "true" or "false"`, quote(value))
	}

	// An edge's data come before any graph in it.
	var drawing nodeData
	more := x.child()
	for ; more && string(x.name()) != "graph"; more = x.child() {
		if string(x.name()) != "data" {
			g.readOther(inGraph)
		} else if key := g.key('e'); key.graphics {
			g.readDrawing(&drawing)
		} else {
			if key.attribute == nil {
				key.attribute = g.attribute(key.name)
			}
			g.set(key.attribute, x.content())
		}
	}
	if len(drawing.label) > 0 {
		g.assign(&g.row, g.attribute([]byte("label")), drawing.label)
	}
	g.row.inherit(&g.edgeDefaults)
	g.edge(from, to, direction, line)
	for ; more; more = x.child() {
		if string(x.name()) == "data" {
			g.fail("the edge has data after the graph in it; move them above")
		}
		g.readOther(inGraph)
	}
}
