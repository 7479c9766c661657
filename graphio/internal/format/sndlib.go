package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsSNDlib looks for the banner or the first section of the native format.
var IsSNDlib = firstLine("#", "?MNL", `^(\?SNDlib|(META|NODES|LINKS)\s*\(\s*$|NODES \()`)

// sndlibAttributes makes the attributes of a link in either of SNDlib's
// formats: the four that every link has, and those of its first module.
func sndlibAttributes(b *build.Builder) (fixed []*build.Attribute, module func() []*build.Attribute) {
	fixed = []*build.Attribute{
		b.NewAttribute("capacity", "pre_installed_capacity", "preInstalledCapacity"),
		b.NewAttribute("capacity_cost", "pre_installed_capacity_cost"),
		b.NewAttribute("routing_cost", "routingCost"),
		b.NewAttribute("setup_cost", "setupCost"),
	}
	return fixed, func() []*build.Attribute {
		return []*build.Attribute{b.Attribute([]byte("module_capacity")), b.Attribute([]byte("module_cost"))}
	}
}

// An sndlib reads SNDlib's native format: sections such as NODES ( … ).
type sndlib struct {
	*build.Builder
	section string
}

var sndlibWord = scan.AllBut(scan.SpaceBytes + "()")

// ReadSNDlib reads the native format.
func ReadSNDlib(b *build.Builder) {
	s := &sndlib{Builder: b}
	b.Direction = build.Undirected
	if b.SkipComments() == '?' {
		if banner := b.TakeWhile(scan.InLine); bytes.Contains(banner, []byte("type:")) && !bytes.Contains(banner, []byte("network")) {
			b.Fail("the SNDlib file is a model or a solution; use the file of the network")
		}
	}
	for b.SkipComments() != scan.EOF {
		s.section = "the file"
		name := string(s.word("the name of a section"))
		s.section = "the section " + scan.Quote(name)
		s.expect("(")
		switch name {
		case "NODES":
			s.readNodes()
		case "LINKS":
			b.StartGraph()
			s.readLinks()
		default:
			s.skipSection()
		}
	}
	if !b.Started {
		b.Fail("the file ends before its LINKS section, so it seems cut short; fetch or save it again")
	}
}

// readNodes reads NAME [( LONGITUDE LATITUDE )] for each node.
func (s *sndlib) readNodes() {
	for !s.accept(")") {
		v := s.Declare(s.word("the name of a node"), s.Line)
		if s.accept("(") {
			var at build.Point
			at.Set(0, bytes.TrimSuffix(s.word("a longitude"), []byte(",")))
			at.Set(1, s.word("a latitude"))
			s.expect(")")
			build.Place(&s.Geographic, v, at)
		}
	}
}

// readLinks reads NAME ( FROM TO ), four numbers and ( MODULES ) for each link.
func (s *sndlib) readLinks() {
	fixed, module := sndlibAttributes(s.Builder)
	for !s.accept(")") {
		s.word("the name of a link")
		line := s.Line
		s.expect("(")
		from := s.Refer(s.word("a node"))
		to := s.Refer(s.word("a node"))
		s.expect(")")
		for _, a := range fixed {
			s.Set(a, s.word("four numbers after the end points"))
		}
		s.expect("(")
		for first := true; !s.accept(")"); first = false {
			for _, a := range module() {
				if text := s.word("a module's capacity and cost"); first {
					s.Set(a, text)
				}
			}
		}
		s.Edge(from, to, build.AsInFile, line)
	}
}

func (s *sndlib) skipSection() {
	for depth := 1; depth > 0; s.CheckDepth(depth) {
		switch {
		case s.accept("("):
			depth++
		case s.accept(")"):
			depth--
		default:
			s.word("a value")
		}
	}
}

func (s *sndlib) word(want string) []byte {
	s.SkipComments()
	word := s.TakeWhile(sndlibWord)
	if len(word) == 0 {
		s.Unexpected(want, s.section)
	}
	return word
}

func (s *sndlib) accept(bracket string) bool { return s.SkipComments() != scan.EOF && s.Skip(bracket) }

func (s *sndlib) expect(bracket string) {
	if !s.accept(bracket) {
		s.Unexpected(scan.Quote(bracket), s.section)
	}
}

// ReadSNDlibXML reads network/networkStructure, with its nodes and its links.
func ReadSNDlibXML(b *build.Builder) {
	x := &scan.XML{Source: b.Source}
	b.Direction = build.Undirected
	fixed, module := sndlibAttributes(b)
	x.ReadRoot("network", func() {
		x.EachChild("networkStructure", func() {
			b.Started = true
			x.Children(map[string]func(){
				"nodes": func() { readSNDlibNodes(b, x) },
				"links": func() { x.EachChild("link", func() { readSNDlibLink(b, x, fixed, module) }) },
			})
		})
	})
	if !b.Started {
		b.Refuse(0, `the file is XML with a "network" that has no "networkStructure", as SNDlib's has`)
	}
}

func readSNDlibNodes(b *build.Builder, x *scan.XML) {
	pixels := string(x.Attr("coordinatesType")) == "pixel"
	x.EachChild("node", func() {
		v := b.Declare(x.Need("id"), x.TagLine)
		var data build.NodeData
		x.EachChild("coordinates", func() {
			for x.Child() {
				data.Set([]byte(string(x.Name())), x.Content())
			}
		})
		if pixels {
			build.Place(&b.Drawn, v, data.Drawn)
		} else {
			build.Place(&b.Geographic, v, data.Drawn)
		}
	})
}

// readSNDlibLink takes a number that is left out for 0, as the native format writes it.
func readSNDlibLink(b *build.Builder, x *scan.XML, fixed []*build.Attribute, module func() []*build.Attribute) {
	line, from, to := x.TagLine, int32(-1), int32(-1)
	for _, a := range fixed {
		b.Assign(&b.Row, a, []byte("0"))
	}
	value := func(a *build.Attribute) func() { return func() { b.Assign(&b.Row, a, x.Content()) } }
	readModule := func(columns []*build.Attribute) {
		x.Children(map[string]func(){"capacity": value(columns[0]), "cost": value(columns[1])})
	}
	x.Children(map[string]func(){
		"source":             func() { from = b.Refer(scan.Trim(x.Content())) },
		"target":             func() { to = b.Refer(scan.Trim(x.Content())) },
		"preInstalledModule": func() { readModule(fixed) },
		"routingCost":        value(fixed[2]),
		"setupCost":          value(fixed[3]),
		"additionalModules": func() {
			if x.Child() {
				readModule(module())
				x.SkipElement()
			}
		},
	})
	if from < 0 || to < 0 {
		b.FailAt(line, `the link lacks its "source" or its "target"; add it`)
	}
	b.Edge(from, to, build.AsInFile, line)
}
