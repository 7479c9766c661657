package build

import (
	"bytes"
	"slices"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A Role is a use that the options have for an attribute.
type Role int

const (
	Weight Role = iota
	Cost
	Count
	Length
	Risk
	NodeWeight
	Roles
)

// String returns the name of the role's flag.
func (r Role) String() string {
	return [Roles]string{"weight", "cost", "count", "length", "risk", "node-weight"}[r]
}

// roleValues is the part of a Builder that turns attributes into the slices of a graph.
type roleValues struct {
	OfEdges, OfNodes attributeSet
	roles            []Role // those that the options ask for

	Row      Row             // of the next edge
	Notation *Notation       // nil if the format fixes how numbers are written
	missing  [Roles]*edgeRef // the first edge without a value

	numbers [Roles]chunkList[arbcut.Decimal] // weights, costs and lengths
	counts  chunkList[int64]
	risks   chunkList[[]string]
	groups  map[string][]string // the risk groups in each text so far
}

type edgeRef struct{ edge, line int }

func newRoleValues(asked [Roles]string) roleValues {
	v := roleValues{groups: map[string][]string{}}
	v.OfEdges = attributeSet{byName: map[string]*Attribute{}, asked: asked}
	v.OfNodes = attributeSet{byName: map[string]*Attribute{}}
	v.OfEdges.asked[NodeWeight], v.OfNodes.asked[NodeWeight] = "", asked[NodeWeight]
	for r := range Roles {
		if asked[r] != "" {
			v.roles = append(v.roles, r)
		}
	}
	return v
}

// Asked returns the name of the edges' attribute for each role, or "".
func (b *Builder) Asked() []string { return b.OfEdges.asked[:] }

// takeRow counts an edge that starts at a line, and stores its values from b.Row.
func (b *Builder) takeRow(line int) {
	if b.rows%(1<<16) == 0 {
		b.CheckContext()
	}
	b.MakeRoom(1)
	b.rows++
	for _, r := range b.roles {
		v := &b.Row[r]
		if v.of == nil {
			v.text = v.text[:0]
		} else if len(v.text) > 0 {
			v.of.supplied[r] = true
		}
		switch r {
		case NodeWeight:
		case Risk:
			b.risks.Push(b.riskGroups(v))
		case Count:
			n, _ := b.edgeNumber(r, v, line).Int64()
			b.counts.Push(n)
		default:
			b.numbers[r].Push(b.edgeNumber(r, v, line))
		}
		v.of = nil
	}
}

func (b *Builder) edgeNumber(r Role, v *value, line int) arbcut.Decimal {
	switch {
	case len(v.text) > 0:
		return b.Parse(r, v.of.Name, v.text, v.line)
	case r == Weight && b.Options.DefaultWeight != nil:
		return *b.Options.DefaultWeight
	case b.missing[r] == nil:
		// Only the end of the file tells a missing value from a misspelt option.
		b.missing[r] = &edgeRef{b.rows - 1, line}
	}
	return arbcut.Decimal{}
}

// Parse reads the number that an attribute has for a role.
func (b *Builder) Parse(r Role, attribute string, written []byte, line int) arbcut.Decimal {
	if n, ok := scan.WholeNumber(written); ok {
		return arbcut.Int(n)
	}
	text := written
	if b.Notation != nil {
		text = b.Notation.plain(text, line)
	}
	number, err := arbcut.ParseDecimal(string(text))
	fault := ""
	switch _, whole := number.Int64(); {
	case string(written) == scan.Uncomputed:
		fault = "has no value; open the workbook in a spreadsheet and save it"
	case err != nil && !scan.IsNumber(text):
		fault = "is not a number; correct it, or choose another attribute"
	case r != Cost && (number.Sign() < 0 || err != nil && text[0] == '-'):
		fault = "is negative; it must be zero or more"
	case (r == Cost || r == Length) && scan.IsInfinity(text):
		fault = "is infinite; leave out an edge that no tree may use"
	case err != nil:
		fault = "has too many digits before or after the point; round it"
	case r == Count && !whole:
		fault = "is not a whole number below 2^63; correct it, or choose another attribute"
	default:
		return number
	}
	b.FailAt(line, "the %v %s in %s %s", r, scan.Quote(written), scan.Quote(attribute), fault)
	return number
}

// riskGroups reads names parted by ";", or a list as Python prints one. Edges
// with the same text share a slice.
func (b *Builder) riskGroups(v *value) []string {
	groups, known := b.groups[string(v.text)]
	if known || len(v.text) == 0 {
		return groups
	}
	if string(v.text) == Compound {
		b.FailAt(v.line, `the risk groups in %s are nested; write their names with ";" between`, scan.Quote(v.of.Name))
	}
	text, separator, padding := v.text, ";", ""
	if n := len(text); text[0] == '[' && text[n-1] == ']' && !bytes.Contains(text, []byte(";")) {
		text, separator, padding = text[1:n-1], ",", `'"`
	}
	seen := map[string]bool{"": true, "_networkx_list_start": true}
	for name := range bytes.SplitSeq(text, []byte(separator)) {
		b.CheckName(name)
		if name := string(bytes.Trim(scan.Trim(name), padding)); !seen[name] {
			groups, seen[name] = append(groups, name), true
		}
	}
	groups = slices.Clip(groups)
	b.groups[string(v.text)] = groups
	return groups
}

// checkRoles aborts if an option names no attribute, or an edge lacks a value.
func (b *Builder) checkRoles() {
	for _, r := range b.roles {
		set, owners, asked := &b.OfEdges, "edges", scan.Quote(b.Options.Asked[r])
		if r == NodeWeight {
			set, owners = &b.OfNodes, "nodes of this "+b.Format+" file"
		} else if b.Edges.Len == 0 {
			continue
		}
		var all, suppliers []string
		known := false
		for _, a := range set.List {
			all = append(all, a.Name)
			known = known || a.Matches[r] != NoMatch
			if a.supplied[r] && !slices.Contains(suppliers, a.Name) {
				suppliers = append(suppliers, a.Name)
			}
		}
		what := "attribute"
		if r == NodeWeight {
			what = "node attribute"
		}
		switch {
		case len(all) == 0:
			b.FailAt(0, "there is no %s %s, as the %s have none; leave out --%v", what, asked, owners, r)
		case !known:
			b.FailAt(0, "there is no %s %s; give --%v one of %s", what, asked, r, scan.QuoteAll(all))
		case b.missing[r] != nil:
			fix := "add one"
			if r == Weight {
				fix += ", or give --default-weight"
			}
			b.FailAt(b.missing[r].line, "the %v is missing: %s has no value for %s; %s", r, b.edgeName(b.missing[r].edge), asked, fix)
		case len(suppliers) == 0 && r == Risk:
			b.WarnAt(0, "%s is empty throughout, so no edge is in a risk group", asked)
		case len(suppliers) > 1:
			b.WarnAt(0, "--%v took its values from %s, whichever is there", r, scan.QuoteAll(suppliers))
		}
	}
}

// IsNonzero reports whether an entry of a dense matrix stands for an edge.
func (b *Builder) IsNonzero(entry []byte) bool {
	if string(entry) == "0" || string(entry) == "0.0" {
		return false
	}
	if !scan.IsNumber(entry) {
		b.Fail("the matrix entry %s is not a number; correct it", scan.Quote(entry))
	}
	d, err := arbcut.ParseDecimal(string(entry))
	return err != nil || d.Sign() != 0
}
