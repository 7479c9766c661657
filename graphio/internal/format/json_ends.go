package format

import (
	"slices"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// The links of a JSON file may refer to nodes by id, by name or by position in the list,
// and may come before the nodes. So each text that a link has for an end is first made
// a node of its own, and resolveEnds settles at the end what they all meant.

// A listedNode is an entry of the list of nodes.
type listedNode struct {
	node  int32
	name  string // the value of its "name", or else of a key such as "label"
	hasID bool
}

// A spelling says how the links write a text.
type spelling uint8

const (
	bare spelling = 1 << iota
	inQuotes
)

// An endReading gives the listed node that a text stands for, or −1.
type endReading func(text []byte, how spelling) int32

// refer returns the node that stands for an end of a link until resolveEnds.
func (r *nodeLink) refer(text []byte, quoted bool) int32 {
	v := r.Refer(text)
	for int(v) >= len(r.spellings) {
		r.spellings = append(r.spellings, 0)
	}
	r.spellings[v] |= bare << scan.OneIf(quoted)
	return v
}

// resolveEnds takes the first reading that fits all links. If there is none, the
// builder will name an end that is not declared.
func (r *nodeLink) resolveEnds() {
	hasIDs := slices.ContainsFunc(r.listed, func(n listedNode) bool { return n.hasID })
	if hasIDs && !slices.ContainsFunc(r.Undeclared, func(line int) bool { return line != 0 }) {
		if r.oldNetworkX && r.differ(r.targets(r.byPosition), r.targets(r.byID)) {
			r.WarnAt(0, "the links were read as ids of nodes, but NetworkX 1 meant positions in their list; if so, save the file with a later one")
		}
		return
	}

	byName := r.byName()
	positions, names := r.targets(r.byPosition), r.targets(byName)
	target := positions
	switch {
	case r.differ(positions, names):
		read, other := "positions in the list of nodes", "their names"
		if r.numericNames {
			target, read, other = names, "names of nodes", "positions in their list"
		}
		r.WarnAt(0, `the links were read as %s, but may mean %s; give each node an "id" for the links to use`, read, other)
	case positions != nil && hasIDs && r.someEndIsDeclared():
		r.WarnAt(0, "the links were read as positions in the list of nodes, as not all of them are ids; if they should be, add the missing nodes")
	case positions != nil:
	case names != nil:
		target = names
	case !hasIDs:
		target = r.targets(func(text []byte, how spelling) int32 {
			if v := byName(text, how); how == inQuotes && v >= 0 {
				return v
			}
			return r.byID(text, how)
		})
	}
	if target != nil {
		order := make([]int32, len(r.listed))
		for i, n := range r.listed {
			order[i] = n.node
		}
		r.Redirect(target, order)
	}
}

// targets returns what each text stands for in a reading, or nil if that fails for one.
func (r *nodeLink) targets(read endReading) []int32 {
	target := make([]int32, len(r.spellings))
	for v, how := range r.spellings {
		if how != 0 {
			if target[v] = read(r.Names.Name(int32(v)), how); target[v] < 0 {
				return nil
			}
		}
	}
	return target
}

func (r *nodeLink) differ(a, b []int32) bool { return a != nil && b != nil && !slices.Equal(a, b) }

func (r *nodeLink) someEndIsDeclared() bool {
	for v, how := range r.spellings {
		if how != 0 && r.Undeclared[v] == 0 {
			return true
		}
	}
	return false
}

func (r *nodeLink) byID(text []byte, _ spelling) int32 {
	if v := r.Names.Find(text); r.Undeclared[v] == 0 {
		return v
	}
	return -1
}

func (r *nodeLink) byPosition(text []byte, how spelling) int32 {
	if i, ok := scan.WholeNumber(text); ok && how == bare && i < int64(len(r.listed)) {
		return r.listed[i].node
	}
	return -1
}

func (r *nodeLink) byName() endReading {
	nodes := map[string]int32{} // plus one, or 0 for a name that is not unique
	for _, n := range r.listed {
		if _, twice := nodes[n.name]; twice || n.name == "" {
			nodes[n.name] = 0
		} else {
			nodes[n.name] = n.node + 1
		}
	}
	return func(text []byte, _ spelling) int32 { return nodes[string(text)] - 1 }
}

// readID reads a string, a number, or a list of ids as Python's tuples become.
func (r *nodeLink) readID() []byte {
	r.id = r.id[:0]
	r.appendID()
	return r.id
}

func (r *nodeLink) appendID() {
	if r.SkipSpace() == '[' {
		r.id = append(r.id, '[')
		start := len(r.id)
		r.j.array(func() {
			if len(r.id) > start {
				r.id = r.Grow(r.id, ',')
			}
			r.appendID()
		})
		r.id = append(r.id, ']')
		return
	}
	if r.Peek() == '{' {
		r.Fail("an id is an object; make it a string or a number")
	}
	switch text, quoted := r.j.scalar(); {
	case quoted:
		r.id = r.Grow(r.id, text...)
	case text == nil && len(r.id) == 0:
		r.Fail("an id is null; make it a string or a number")
	default:
		r.id = scan.NumericID(r.id, text)
	}
}
