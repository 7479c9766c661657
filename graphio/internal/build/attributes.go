package build

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A role is a use that the options have for an attribute.
type role int

const (
	weightRole role = iota
	costRole
	countRole
	Roles
)

func (r role) String() string { return [Roles]string{"weight", "cost", "count"}[r] }

// A Match is how well an attribute answers to the name in an option.
type Match int8

const (
	NoMatch Match = iota
	otherCase
	Exact
)

type Attribute struct {
	Name           string
	Matches        [Roles]Match
	supplied       [Roles]bool // an edge has taken its value
	Numbers, Other bool        // such values have been seen
}

// A value is what an edge has for a role. It owns its text.
type value struct {
	of   *Attribute // nil if there is none
	text []byte
	line int
}

// A Row holds an edge's values. Those without a role are not kept.
type Row [Roles]value

// Overlay copies the values that are set in from.
func (r *Row) Overlay(from *Row) { r.copy(from, true) }

// Inherit copies the values that r lacks.
func (r *Row) Inherit(from *Row) { r.copy(from, false) }

func (r *Row) copy(from *Row, over bool) {
	for i, v := range from {
		if v.of != nil && (over || r[i].of == nil || r[i].of.Matches[i] < v.of.Matches[i]) {
			r[i] = value{v.of, append(r[i].text[:0], v.text...), v.line}
		}
	}
}

func (r *Row) Clear() {
	for i := range r {
		r[i].of = nil
	}
}

// An attributeTable is the part of a builder that turns attributes into
// weights, costs and counts.
type attributeTable struct {
	AnyRole    bool
	Attributes []*Attribute
	byName     map[string]*Attribute

	Row      Row         // of the next edge
	Notation *Notation   // nil if the format fixes how numbers are written
	gaps     [Roles]*gap // the first edge without a value

	weights, costs chunkList[arbcut.Decimal]
	counts         chunkList[int64]
}

type gap struct{ edge, line int }

// Attribute returns the attribute with a name, which is new if need be.
func (b *Builder) Attribute(name []byte) *Attribute {
	a := b.byName[string(name)]
	if a == nil {
		b.CheckName(name)
		a = b.NewAttribute(string(name))
		b.byName[a.Name] = a
	}
	return a
}

// NewAttribute makes an attribute that also answers to some aliases.
func (b *Builder) NewAttribute(name string, aliases ...string) *Attribute {
	a := &Attribute{Name: name}
	for r, asked := range b.Options.Asked {
		for _, spelling := range append(aliases, name) {
			a.Matches[r] = max(a.Matches[r], MatchName(asked, spelling))
		}
	}
	b.Attributes = append(b.Attributes, a)
	return a
}

// Columns makes the attributes of rows that start with two end points.
func (b *Builder) Columns(names ...string) []*Attribute {
	var columns []*Attribute
	for i, name := range names {
		columns = append(columns, b.NewAttribute(name, strconv.Itoa(i+3)))
	}
	return columns
}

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

// Set gives the next edge a value. An empty text is a gap.
func (b *Builder) Set(a *Attribute, text []byte) {
	for r, m := range a.Matches {
		if old := &b.Row[r]; m != NoMatch && old.of != nil && old.of.Matches[r] == m && !bytes.Equal(old.text, scan.Trim(text)) {
			b.Fail("an edge has two values for --%v: %s is %s and %s is %s; keep one of them",
				role(r), scan.Quote(old.of.Name), scan.Quote(old.text), scan.Quote(a.Name), scan.Quote(text))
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

// NoteCompound sees to it that a compound value is no gap if an option asks for it.
func (b *Builder) NoteCompound(name []byte) {
	if scan.IsAny(name, b.Options.Asked[:]...) {
		b.Set(b.Attribute(name), []byte(Compound))
	}
}

// SetAll gives the next edge a value for each of the first columns.
func (b *Builder) SetAll(columns []*Attribute, texts [][]byte) {
	for i, text := range texts {
		b.Set(columns[i], text)
	}
}

// Assign puts a value in a row, over an earlier one.
func (b *Builder) Assign(to *Row, a *Attribute, text []byte) {
	if text = scan.Trim(text); len(text) > 0 && !a.Other {
		a.Numbers = true
		a.Other = !scan.IsNumber(text) && (b.Notation == nil || !IsLocalNumber(text))
	}
	for r, m := range a.Matches {
		if v := &to[r]; m != NoMatch && (v.of == nil || v.of.Matches[r] <= m) {
			v.of, v.text, v.line = a, append(v.text[:0], text...), b.Line
		}
	}
}

// takeRow counts an edge that starts at a line, and stores its values from b.Row.
func (b *Builder) takeRow(line int) {
	if b.rows%(1<<16) == 0 {
		b.CheckContext()
	}
	b.MakeRoom(1)
	if b.rows++; !b.AnyRole {
		return
	}
	for r := range Roles {
		if b.Options.Asked[r] == "" {
			continue
		}
		var number arbcut.Decimal
		switch v := &b.Row[r]; {
		case v.of != nil && len(v.text) > 0:
			number = b.parse(r, v)
			v.of.supplied[r] = true
		case r == weightRole && b.Options.DefaultWeight != nil:
			number = *b.Options.DefaultWeight
		case b.gaps[r] == nil:
			// Only the end of the file tells a gap from a misspelt option.
			b.gaps[r] = &gap{b.rows - 1, line}
		}

		switch r {
		case weightRole:
			b.weights.push(number)
		case costRole:
			b.costs.push(number)
		case countRole:
			n, _ := number.Int64()
			b.counts.push(n)
		}
	}
	b.Row.Clear()
}

func (b *Builder) parse(r role, v *value) arbcut.Decimal {
	text := v.text
	if b.Notation != nil {
		text = b.Notation.plain(text, v.line)
	}
	number, err := arbcut.ParseDecimal(string(text))
	fault := ""
	switch _, whole := number.Int64(); {
	case err != nil && !scan.IsNumber(text):
		fault = "is not a number; correct it, or choose another attribute"
	case r != costRole && (number.Sign() < 0 || err != nil && text[0] == '-'):
		fault = "is negative; it must be zero or more"
	case r == costRole && scan.IsInfinity(text):
		fault = "is infinite; leave out an edge that no tree may use"
	case err != nil:
		fault = "has too many digits before or after the point; round it"
	case r == countRole && !whole:
		fault = "is not a whole number below 2^63; correct it, or choose another attribute"
	default:
		return number
	}
	b.FailAt(v.line, "the %v %s in %s %s", r, scan.Quote(v.text), scan.Quote(v.of.Name), fault)
	return number
}

// checkRoles aborts if an option names no attribute, or an edge lacks a value.
func (b *Builder) checkRoles() {
	for r := range Roles {
		if b.Options.Asked[r] == "" || b.Edges.Len == 0 {
			continue
		}
		var all, suppliers []string
		known := false
		for _, a := range b.Attributes {
			all = append(all, a.Name)
			known = known || a.Matches[r] != NoMatch
			if a.supplied[r] && !slices.Contains(suppliers, a.Name) {
				suppliers = append(suppliers, a.Name)
			}
		}
		switch {
		case len(all) == 0:
			b.FailAt(0, "there is no attribute %s, as the edges have none; leave out --%v", scan.Quote(b.Options.Asked[r]), r)
		case !known:
			b.FailAt(0, "there is no attribute %s; give --%v one of %s", scan.Quote(b.Options.Asked[r]), r, scan.QuoteAll(all))
		case b.gaps[r] != nil:
			fix := "add one"
			if r == weightRole {
				fix += ", or give --default-weight"
			}
			b.FailAt(b.gaps[r].line, "the %v is missing: %s has no value for %s; %s", r, b.edgeName(b.gaps[r].edge), scan.Quote(b.Options.Asked[r]), fix)
		case len(suppliers) > 1:
			b.WarnAt(0, "--%v took its values from %s, whichever an edge has", r, scan.QuoteAll(suppliers))
		}
	}
}

// IsNonzero reports whether an entry of a dense matrix stands for an edge.
func (b *Builder) IsNonzero(entry []byte) bool {
	if string(entry) == "0" {
		return false
	}
	if !scan.IsNumber(entry) {
		b.Fail("the matrix entry %s is not a number; correct it", scan.Quote(entry))
	}
	d, err := arbcut.ParseDecimal(string(entry))
	return err != nil || d.Sign() != 0
}
