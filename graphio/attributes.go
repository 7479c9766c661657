package graphio

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut"
)

// A role is a use that the options have for an attribute.
type role int

const (
	weightRole role = iota
	costRole
	countRole
	roles
)

func (r role) String() string { return [roles]string{"weight", "cost", "count"}[r] }

// A match is how well an attribute answers to the name in an option.
type match int8

const (
	noMatch match = iota
	otherCase
	exact
)

type attribute struct {
	name           string
	matches        [roles]match
	supplied       [roles]bool // an edge has taken its value
	numbers, other bool        // such values have been seen
}

// A value is what an edge has for a role. It owns its text.
type value struct {
	of   *attribute // nil if there is none
	text []byte
	line int
}

// A row holds an edge's values. Those without a role are not kept.
type row [roles]value

// overlay copies the values that are set in from.
func (r *row) overlay(from *row) {
	for i, v := range from {
		if v.of != nil {
			r[i] = value{v.of, append(r[i].text[:0], v.text...), v.line}
		}
	}
}

// inherit copies the values that r lacks.
func (r *row) inherit(from *row) {
	for i, v := range from {
		if v.of != nil && (r[i].of == nil || r[i].of.matches[i] < v.of.matches[i]) {
			r[i] = value{v.of, append(r[i].text[:0], v.text...), v.line}
		}
	}
}

func (r *row) clear() {
	for i := range r {
		r[i].of = nil
	}
}

// An attributeTable is the part of a builder that turns attributes into
// weights, costs and counts.
type attributeTable struct {
	asked   [roles]string
	anyRole bool

	attributes []*attribute
	byName     map[string]*attribute

	row      row         // of the next edge
	notation *notation   // nil if the format fixes how numbers are written
	gaps     [roles]*gap // the first edge without a value

	weights, costs pile[arbcut.Decimal]
	counts         pile[int64]
}

type gap struct{ edge, line int }

func newAttributeTable(o Options) attributeTable {
	return attributeTable{
		asked:   [roles]string{o.Weight, o.Cost, o.Count},
		anyRole: o.Weight+o.Cost+o.Count != "",
		byName:  map[string]*attribute{},
	}
}

// attribute returns the attribute with a name, which is new if need be.
func (b *builder) attribute(name []byte) *attribute {
	a := b.byName[string(name)]
	if a == nil {
		b.checkName(name)
		a = b.newAttribute(string(name))
		b.byName[a.name] = a
	}
	return a
}

// newAttribute makes an attribute that also answers to some aliases.
func (b *builder) newAttribute(name string, aliases ...string) *attribute {
	a := &attribute{name: name}
	for r, asked := range b.asked {
		for _, spelling := range append(aliases, name) {
			a.matches[r] = max(a.matches[r], matchName(asked, spelling))
		}
	}
	b.attributes = append(b.attributes, a)
	return a
}

// columns makes the attributes of rows that start with two end points.
func (b *builder) columns(names ...string) []*attribute {
	var columns []*attribute
	for i, name := range names {
		columns = append(columns, b.newAttribute(name, strconv.Itoa(i+3)))
	}
	return columns
}

func matchName(asked, name string) match {
	switch {
	case asked == "":
		return noMatch
	case asked == name:
		return exact
	case strings.EqualFold(asked, name):
		return otherCase
	}
	return noMatch
}

// set gives the next edge a value. An empty text is a gap.
func (b *builder) set(a *attribute, text []byte) {
	for r, m := range a.matches {
		if old := &b.row[r]; m != noMatch && old.of != nil && old.of.matches[r] == m && !bytes.Equal(old.text, trim(text)) {
			b.fail("an edge has two values for --%v: %s is %s and %s is %s; keep one of them",
				role(r), quote(old.of.name), quote(old.text), quote(a.name), quote(text))
		}
	}
	b.assign(&b.row, a, text)
}

// The values inside a compound one are attributes with names such as
// "graphics.width", down to names of maxPath bytes.
const (
	compound = "[…]"
	maxPath  = 256
)

// noteCompound sees to it that a compound value is no gap if an option asks for it.
func (b *builder) noteCompound(name []byte) {
	if isAny(name, b.asked[:]...) {
		b.set(b.attribute(name), []byte(compound))
	}
}

// setAll gives the next edge a value for each of the first columns.
func (b *builder) setAll(columns []*attribute, texts [][]byte) {
	for i, text := range texts {
		b.set(columns[i], text)
	}
}

// assign puts a value in a row, over an earlier one.
func (b *builder) assign(to *row, a *attribute, text []byte) {
	if text = trim(text); len(text) > 0 && !a.other {
		a.numbers = true
		a.other = !isNumber(text) && (b.notation == nil || !isLocalNumber(text))
	}
	for r, m := range a.matches {
		if v := &to[r]; m != noMatch && (v.of == nil || v.of.matches[r] <= m) {
			v.of, v.text, v.line = a, append(v.text[:0], text...), b.line
		}
	}
}

// takeRow counts an edge that starts at a line, and stores its values from b.row.
func (b *builder) takeRow(line int) {
	if b.rows%(1<<16) == 0 {
		b.checkContext()
	}
	b.makeRoom(1)
	if b.rows++; !b.anyRole {
		return
	}
	for r := range roles {
		if b.asked[r] == "" {
			continue
		}
		var number arbcut.Decimal
		switch v := &b.row[r]; {
		case v.of != nil && len(v.text) > 0:
			number = b.parse(r, v)
			v.of.supplied[r] = true
		case r == weightRole && b.options.DefaultWeight != nil:
			number = *b.options.DefaultWeight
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
	b.row.clear()
}

func (b *builder) parse(r role, v *value) arbcut.Decimal {
	text := v.text
	if b.notation != nil {
		text = b.notation.plain(text, v.line)
	}
	number, err := arbcut.ParseDecimal(string(text))
	fault := ""
	switch _, whole := number.Int64(); {
	case err != nil && !isNumber(text):
		fault = "is not a number; correct it, or choose another attribute"
	case r != costRole && (number.Sign() < 0 || err != nil && text[0] == '-'):
		fault = "is negative; it must be zero or more"
	case r == costRole && isInfinity(text):
		fault = "is infinite; leave out an edge that no tree may use"
	case err != nil:
		fault = "has too many digits before or after the point; round it"
	case r == countRole && !whole:
		fault = "is not a whole number below 2^63; correct it, or choose another attribute"
	default:
		return number
	}
	b.failAt(v.line, "the %v %s in %s %s", r, quote(v.text), quote(v.of.name), fault)
	return number
}

// checkRoles aborts if an option names no attribute, or an edge lacks a value.
func (b *builder) checkRoles() {
	for r := range roles {
		if b.asked[r] == "" || b.edges.len == 0 {
			continue
		}
		var all, suppliers []string
		known := false
		for _, a := range b.attributes {
			all = append(all, a.name)
			known = known || a.matches[r] != noMatch
			if a.supplied[r] && !slices.Contains(suppliers, a.name) {
				suppliers = append(suppliers, a.name)
			}
		}
		switch {
		case len(all) == 0:
			b.failAt(0, "there is no attribute %s, as the edges have none; leave out --%v", quote(b.asked[r]), r)
		case !known:
			b.failAt(0, "there is no attribute %s; give --%v one of %s", quote(b.asked[r]), r, quoteAll(all))
		case b.gaps[r] != nil:
			fix := "add one"
			if r == weightRole {
				fix += ", or give --default-weight"
			}
			b.failAt(b.gaps[r].line, "the %v is missing: %s has no value for %s; %s", r, b.edgeName(b.gaps[r].edge), quote(b.asked[r]), fix)
		case len(suppliers) > 1:
			b.warnAt(0, "--%v took its values from %s, whichever an edge has", r, quoteAll(suppliers))
		}
	}
}

func (b *builder) attributeList() []Attribute {
	var list []Attribute
	for _, a := range b.attributes {
		list = append(list, Attribute{a.name, a.numbers && !a.other})
	}
	return list
}
