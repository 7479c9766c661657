package graphio

import (
	"bytes"
	"regexp"
)

var sndlibStart = regexp.MustCompile(`^(\?SNDlib|(META|NODES|LINKS)\s*\(\s*$|NODES \()`)

func isSNDlib(head []byte) bool {
	for line := range sourceOf(head).lines('#') {
		return sndlibStart.Match(line)
	}
	return false
}

// sndlibAttributes makes the attributes of a link in either of SNDlib's
// formats: the four that every link has, and those of its first module.
func sndlibAttributes(b *builder) (fixed []*attribute, module func() []*attribute) {
	fixed = []*attribute{
		b.newAttribute("capacity", "pre_installed_capacity", "preInstalledCapacity"),
		b.newAttribute("capacity_cost", "pre_installed_capacity_cost"),
		b.newAttribute("routing_cost", "routingCost"),
		b.newAttribute("setup_cost", "setupCost"),
	}
	return fixed, func() []*attribute {
		return []*attribute{b.attribute([]byte("module_capacity")), b.attribute([]byte("module_cost"))}
	}
}

// warnOfTwinLinks notes an SNDlib network that is meant to be directed.
func warnOfTwinLinks(b *builder) {
	if b.options.Direction != AsInFile || b.edges.len == 0 || b.edges.len%2 != 0 {
		return
	}
	surplus := map[[2]int32]int{} // of links written upward over those written downward
	for _, e := range b.edges.all {
		from, to := e.ends()
		surplus[[2]int32{min(from, to), max(from, to)}] += 2*oneIf(from < to) - 1
	}
	for _, n := range surplus {
		if n != 0 {
			return
		}
	}
	b.warnAt(0, "every link is listed in both directions, and was read as two undirected links; --directed or --undirected settles it")
}

// An sndlib reads SNDlib's native format: sections such as NODES ( … ).
type sndlib struct {
	*builder
	section string
}

var sndlibWord = allBut(spaceBytes + "()")

func readSNDlib(b *builder) {
	s := &sndlib{builder: b}
	b.direction = Undirected
	if b.skipComments() == '?' {
		if banner := b.takeWhile(inLine); bytes.Contains(banner, []byte("type:")) && !bytes.Contains(banner, []byte("network")) {
			b.fail("the SNDlib file is a model or a solution; use the file of the network")
		}
	}
	sawLinks := false
	for b.skipComments() != eof {
		s.section = "the file"
		name := string(s.word("the name of a section"))
		s.section = "the section " + quote(name)
		s.expect("(")
		switch name {
		case "NODES":
			s.readNodes()
		case "LINKS":
			if sawLinks {
				b.fail("a second LINKS section starts here; keep one network in a file")
			}
			sawLinks = true
			s.readLinks()
		default:
			s.skipSection()
		}
	}
	if !sawLinks {
		b.fail("the file ends before its LINKS section, so it seems cut short; fetch or save it again")
	}
	warnOfTwinLinks(b)
}

// readNodes reads NAME [( LONGITUDE LATITUDE )] for each node.
func (s *sndlib) readNodes() {
	for !s.accept(")") {
		v := s.declare(s.word("the name of a node"), s.line)
		if s.accept("(") {
			var at point
			at.set(0, bytes.TrimSuffix(s.word("a longitude"), []byte(",")))
			at.set(1, s.word("a latitude"))
			s.expect(")")
			place(&s.geographic, v, at)
		}
	}
}

// readLinks reads NAME ( FROM TO ), four numbers and ( MODULES ) for each link.
func (s *sndlib) readLinks() {
	fixed, module := sndlibAttributes(s.builder)
	for !s.accept(")") {
		s.word("the name of a link")
		line := s.line
		s.expect("(")
		from := s.refer(s.word("a node"))
		to := s.refer(s.word("a node"))
		s.expect(")")
		for _, a := range fixed {
			s.set(a, s.word("four numbers after the end points"))
		}
		s.expect("(")
		for first := true; !s.accept(")"); first = false {
			for _, a := range module() {
				if text := s.word("a module's capacity and cost"); first {
					s.set(a, text)
				}
			}
		}
		s.edge(from, to, AsInFile, line)
	}
}

func (s *sndlib) skipSection() {
	for depth := 1; depth > 0; s.checkDepth(depth) {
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
	s.skipComments()
	word := s.takeWhile(sndlibWord)
	if len(word) == 0 {
		s.unexpected(want, s.section)
	}
	return word
}

func (s *sndlib) accept(bracket string) bool { return s.skipComments() != eof && s.skip(bracket) }

func (s *sndlib) expect(bracket string) {
	if !s.accept(bracket) {
		s.unexpected(quote(bracket), s.section)
	}
}
