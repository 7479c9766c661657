package build

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A Match is how well an attribute answers to the name in an option.
type Match int8

const (
	NoMatch Match = iota
	otherCase
	Exact
)

// MatchName compares the name in an option with one in the file.
func MatchName(asked, name string) Match {
	switch {
	case asked == "":
		return NoMatch
	case asked == name:
		return Exact
	case strings.EqualFold(asked, name):
		return otherCase
	}
	return NoMatch
}

// An Attribute is a named value that edges, or nodes, carry.
type Attribute struct {
	Name           string
	Matches        [Roles]Match
	supplied       [Roles]bool // a role has taken its value
	numbers, other bool        // such values have been seen
}

// Numeric reports whether a has values, and all of them are numbers.
func (a *Attribute) Numeric() bool { return a.numbers && !a.other }

// HasValues reports whether the file has given a a value.
func (a *Attribute) HasValues() bool { return a.numbers }

// HasRole reports whether an option asks for a.
func (a *Attribute) HasRole() bool { return a.Matches != [Roles]Match{} }

// A value is what an edge or a node has for a role. It owns its text.
type value struct {
	of   *Attribute // nil if there is none
	text []byte
	line int
}

// A Row holds the values of an edge or a node. Those without a role are not kept.
type Row [Roles]value

// Overlay copies the values that are set in from.
func (r *Row) Overlay(from *Row) { r.copy(from, true) }

// Inherit copies the values that r lacks.
func (r *Row) Inherit(from *Row) { r.copy(from, false) }

func (r *Row) copy(from *Row, over bool) {
	for i := range from {
		if v := &from[i]; v.of != nil && (over || r[i].of == nil || r[i].of.Matches[i] < v.of.Matches[i]) {
			r[i] = value{v.of, append(r[i].text[:0], v.text...), v.line}
		}
	}
}

// Set puts a value in r that the file does not have.
func (r *Row) Set(a *Attribute, text []byte) {
	for i, m := range a.Matches {
		if m != NoMatch {
			r[i] = value{of: a, text: text}
		}
	}
}

// Fill copies the values for the roles that no attribute has in r.
func (r *Row) Fill(from *Row) {
	for i := range from {
		if v := &from[i]; v.of != nil && r[i].of == nil {
			r[i] = value{v.of, append(r[i].text[:0], v.text...), v.line}
		}
	}
}

// Clear empties r, and keeps its storage.
func (r *Row) Clear() {
	for i := range r {
		r[i].of = nil
	}
}

// A SavedRow is a Row in less space.
type SavedRow []value

// Save takes the values of the next edge out of b.Row.
func (b *Builder) Save() (saved SavedRow) {
	for _, r := range b.roles {
		saved, b.Row[r] = append(saved, b.Row[r]), value{}
	}
	return saved
}

// Restore undoes Save.
func (b *Builder) Restore(saved SavedRow) {
	for i, r := range b.roles {
		b.Row[r] = saved[i]
	}
}

// An attributeSet lists the attributes of the edges, or those of the nodes.
type attributeSet struct {
	List   []*Attribute // in order of appearance
	byName map[string]*Attribute
	asked  [Roles]string
}

func (s *attributeSet) add(name string, aliases ...string) *Attribute {
	a := &Attribute{Name: name}
	for r, asked := range s.asked {
		for _, spelling := range append(aliases, name) {
			a.Matches[r] = max(a.Matches[r], MatchName(asked, spelling))
		}
	}
	s.List = append(s.List, a)
	return a
}

func (b *Builder) find(s *attributeSet, name []byte) *Attribute {
	a := s.byName[string(name)]
	if a == nil {
		b.CheckName(name)
		a = s.add(string(name))
		s.byName[a.Name] = a
	}
	return a
}

// Attribute returns the edges' attribute with a name, which is new if need be.
func (b *Builder) Attribute(name []byte) *Attribute { return b.find(&b.OfEdges, name) }

// NodeAttribute returns the nodes' attribute with a name, which is new if need be.
func (b *Builder) NodeAttribute(name []byte) *Attribute { return b.find(&b.OfNodes, name) }

// NewAttribute makes an attribute of the edges that also answers to some aliases.
func (b *Builder) NewAttribute(name string, aliases ...string) *Attribute {
	return b.OfEdges.add(name, aliases...)
}

// Columns makes the attributes of rows that start with two end points.
func (b *Builder) Columns(names ...string) []*Attribute {
	var columns []*Attribute
	for i, name := range names {
		columns = append(columns, b.NewAttribute(name, strconv.Itoa(i+3)))
	}
	return columns
}

// Set gives the next edge a value. An empty text is a missing one. An attribute
// that comes again is a fault, unless it lists risk groups, as GML writes a list.
func (b *Builder) Set(a *Attribute, text []byte) {
	for _, r := range b.roles {
		old := &b.Row[r]
		switch m := a.Matches[r]; {
		case m == NoMatch || old.of == nil || old.of.Matches[r] != m || bytes.Equal(old.text, scan.Trim(text)):
		case r == Risk && old.of == a:
			old.text = b.Grow(append(old.text, ';'), text...)
			return
		default:
			b.Fail("an edge has two values for --%v: %s is %s and %s is %s; keep one of them",
				r, scan.Quote(old.of.Name), scan.Quote(old.text), scan.Quote(a.Name), scan.Quote(text))
		}
	}
	b.Assign(&b.Row, a, text)
}

// The values inside a compound one are attributes with names such as
// "graphics.width", down to names of MaxPath bytes.
const (
	Compound = "[…]"
	MaxPath  = 256
)

// NoteCompound sees to it that a compound value is not missing if an option asks for it.
func (b *Builder) NoteCompound(name []byte) {
	if scan.IsAny(name, b.OfEdges.asked[:]...) {
		b.Set(b.Attribute(name), []byte(Compound))
	}
}

// SetAll gives the next edge a value for each of the first columns.
func (b *Builder) SetAll(columns []*Attribute, texts [][]byte) {
	for i, text := range texts {
		b.Set(columns[i], text)
	}
}

// Assign puts a value in a row, over an earlier one. NaN is how igraph and pandas
// write that there is none.
func (b *Builder) Assign(to *Row, a *Attribute, text []byte) {
	if text = scan.Trim(text); isNaN(text) {
		text = nil
	} else if len(text) > 0 && !a.other {
		a.numbers = true
		a.other = !scan.IsNumber(text) && (b.Notation == nil || !IsLocalNumber(text))
	}
	for _, r := range b.roles {
		if v, m := &to[r], a.Matches[r]; m != NoMatch && (v.of == nil || v.of.Matches[r] <= m) {
			v.of, v.text, v.line = a, append(v.text[:0], text...), b.Line
		}
	}
}

func isNaN(text []byte) bool {
	n := len(text)
	return n >= 3 && text[n-1]|0x20 == 'n' && scan.IsAny(scan.Unsigned(text), "nan")
}
