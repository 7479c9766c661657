package format

import (
	"bytes"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A gexf reads Gephi's format, versions 1.1 to 1.3. Nested nodes join the graph, and
// times are ignored, so a dynamic graph has all that it ever holds.
type gexf struct {
	*build.Builder
	x *scan.XML

	ofNodes, ofEdges map[string]gexfAttribute // by id
	nodeDefaults     build.NodeData
	edgeDefaults     build.Row
	needsDefault     bool // an edge has no type

	weight    *build.Attribute
	unitRow   build.Row // gives the weight 1, which Gephi leaves out
	omitsUnit bool      // the writer follows that rule
}

type gexfAttribute struct {
	name   []byte
	isList bool
}

// ReadGEXF reads GEXF.
func ReadGEXF(b *build.Builder) {
	x := &scan.XML{Source: b.Source}
	g := &gexf{
		Builder: b, x: x, ofNodes: map[string]gexfAttribute{}, ofEdges: map[string]gexfAttribute{},
		weight: b.Attribute([]byte("weight")), omitsUnit: b.Options.DefaultWeight == nil,
	}
	x.ReadRoot("gexf", func() {
		x.Children(map[string]func(){"graph": g.readGraph, "meta": func() {
			x.EachChild("creator", func() { g.omitsUnit = !bytes.HasPrefix(x.Content(), []byte("NetworkX")) && g.omitsUnit })
		}})
	})
	if !g.weight.HasValues() {
		b.OfEdges.List = b.OfEdges.List[1:]
	}
}

func (g *gexf) readGraph() {
	g.StartGraph()
	if g.omitsUnit {
		g.unitRow.Set(g.weight, []byte("1"))
	}
	g.Direction = g.edgeType("defaultedgetype")
	g.x.Children(map[string]func(){"attributes": g.readAttributes, "nodes": g.readNodes, "edges": g.readEdges})
	if g.Direction == build.AsInFile && g.needsDefault {
		g.AssumeDirection(build.Undirected, `the graph has no "defaultedgetype"`)
	}
}

// edgeType takes a mutual edge for a link.
func (g *gexf) edgeType(key string) build.Direction {
	value := scan.Trim(g.x.Attr(key))
	direction := build.DirectionNamed(value)
	if direction == build.AsInFile && len(value) > 0 && !scan.IsAny(value, "mixed") {
		g.Fail(`%q is %s; make it "directed", "undirected" or "mutual"`, key, scan.Quote(value))
	}
	return direction
}

func (g *gexf) readAttributes() {
	x, class := g.x, strings.ToLower(string(g.x.Attr("class")))
	x.EachChild("attribute", func() {
		id := string(x.Need("id"))
		a := gexfAttribute{bytes.Clone(x.Attr("title")), bytes.HasPrefix(x.Attr("type"), []byte("list"))}
		if len(a.name) == 0 {
			a.name = []byte(id)
		}
		switch class {
		case "node":
			g.ofNodes[id] = a
			g.NodeAttribute(a.name)
			x.EachChild("default", func() { g.SetNode(&g.nodeDefaults, a.name, x.Content()) })
		case "edge":
			g.ofEdges[id] = a
			attribute := g.Attribute(a.name)
			x.EachChild("default", func() { g.Assign(&g.edgeDefaults, attribute, a.plain(x.Content())) })
		default:
			x.SkipElement()
		}
	})
}

// plain writes a list as risk groups are written.
func (a gexfAttribute) plain(value []byte) []byte {
	if a.isList && !bytes.HasPrefix(value, []byte("[")) {
		return bytes.ReplaceAll(bytes.ReplaceAll(value, []byte("|"), []byte(";")), []byte(","), []byte(";"))
	}
	return value
}

// readValues calls take with each value in an "attvalues". One that is not declared has its id for a name.
func (g *gexf) readValues(declared map[string]gexfAttribute, take func(name, value []byte)) {
	x := g.x
	x.EachChild("attvalue", func() {
		id := x.Attr("id")
		if id == nil {
			id = x.Need("for")
		}
		a, ok := declared[string(id)]
		if !ok {
			a.name = id
		}
		take(a.name, a.plain(x.Attr("value")))
		x.SkipElement()
	})
}

func (g *gexf) readNodes() { g.x.EachChild("node", g.readNode) }

func (g *gexf) readNode() {
	x := g.x
	v := g.Declare(x.Need("id"), x.TagLine)
	data := g.nodeDefaults
	data.Label, data.Name, data.Row = bytes.Clone(x.Attr("label")), nil, build.Row{}
	for x.Child() {
		switch string(x.Name()) {
		case "attvalues":
			g.readValues(g.ofNodes, func(name, value []byte) { g.SetNode(&data, name, value) })
		case "nodes":
			g.readNodes()
		case "edges":
			g.readEdges()
		case "position":
			data.Drawn.Set(0, x.Attr("x"))
			data.Drawn.Set(1, x.Attr("y"))
			fallthrough
		default:
			x.SkipElement()
		}
	}
	data.Row.Inherit(&g.nodeDefaults.Row)
	g.Describe(v, &data)
}

func (g *gexf) readEdges() { g.x.EachChild("edge", g.readEdge) }

func (g *gexf) readEdge() {
	x := g.x
	line, from, to := x.TagLine, g.Refer(x.Need("source")), g.Refer(x.Need("target"))
	direction := g.edgeType("type")
	g.needsDefault = g.needsDefault || direction == build.AsInFile
	for _, name := range [...]string{"weight", "label", "kind"} {
		if value := x.Attr(name); value != nil {
			g.Set(g.Attribute([]byte(name)), value)
		}
	}
	x.EachChild("attvalues", func() {
		g.readValues(g.ofEdges, func(name, value []byte) { g.Set(g.Attribute(name), value) })
	})
	g.Row.Inherit(&g.edgeDefaults)
	g.Row.Fill(&g.unitRow)
	g.Edge(from, to, direction, line)
}
