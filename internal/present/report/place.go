package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A place is one blocker, marked on a scene.
type place struct {
	Answer string `json:"answer"`
	Reason string `json:"reason"`
	Value  string `json:"value"` // empty if there is no blocker
	// Summary holds a few phrases that tell the Size entries to remove from
	// those of other places.
	Summary []string `json:"summary"`
	Size    int      `json:"size"`
	Sets    []string `json:"sets"` // the smallest first

	Scene int `json:"scene"` // index into page.Scenes
	// Member gives each node of the scene the number of its set, or 0. Bulk is
	// the number of a set with most of the nodes, or 0.
	Member []int32 `json:"member"`
	Bulk   int     `json:"bulk"`
	// Removed holds the copies to remove from rows of the scene.
	Removed map[int32]int64 `json:"removed"`

	remove []arbcut.Removal
}

// addPlace returns how many bytes it adds to the page.
func (b *builder) addPlace(l *question, r *arbcut.BlockResult, blocker arbcut.Blocker, answer, reason string) int {
	sets := slices.Clone(blocker.Sets)
	slices.SortStableFunc(sets, func(x, y []string) int { return len(x) - len(y) })
	p := &place{
		Answer: shorten(answer, longestText), Reason: shorten(reason, longestText),
		Value: text(blocker.Value), Size: len(blocker.Remove), Sets: []string{}, remove: blocker.Remove,
	}
	for _, set := range sets[:min(len(sets), mostSetNames)] {
		p.Sets = append(p.Sets, shorten(b.words.Set(set), 3*longestName))
	}
	if len(sets) > 0 && len(sets[len(sets)-1]) > max(b.net.size/2, 4) {
		p.Bulk = len(sets)
	}
	p.Summary = b.summary(p, sets, l.Places)
	l.Places = append(l.Places, p)

	member, v := b.net.Members(sets), b.whole
	if v == nil {
		v = b.net.neighbourhood(blocker.Remove, member)
		p.Scene, b.Scenes = len(b.Scenes), append(b.Scenes, v)
	}
	p.Member, p.Removed = v.members(member), v.removed(blocker.Remove)
	if packing := b.packings[r.K]; packing != nil {
		v.addTrees(packing, len(l.Roots))
	}
	if v == b.whole {
		return jsonSize(p)
	}
	v.rowOf = nil // as long as the edge list, and needed no more
	return jsonSize(p) + jsonSize(v)
}

// summary names the arcs of a small loss, and the starved sets of a large one.
func (b *builder) summary(p *place, sets [][]string, earlier []*place) []string {
	const few = 4
	var names []string
	var total int64
	copies := map[string]int64{}
	for _, r := range p.remove {
		name := shorten(b.words.Arc(r.Arc, r.Link), 2*longestName)
		if copies[name] == 0 {
			names = append(names, name)
		}
		copies[name] += r.Count
		total += r.Count
	}
	if len(names) > few && len(p.Sets) > 0 {
		return []string{explain.Count(total, b.Unit), shorten(b.where(p, sets, earlier), 2*longestName)}
	}
	var phrases []string
	for i, name := range names {
		if i == few {
			return append(phrases, "…")
		}
		if copies[name] > 1 {
			name += fmt.Sprintf(" ×%d", copies[name])
		}
		if i < len(names)-1 {
			name += ","
		}
		phrases = append(phrases, name)
	}
	return phrases
}

// where locates a place by its sets or, if an earlier one has the same, by an
// arc that tells the two apart.
func (b *builder) where(p *place, sets [][]string, earlier []*place) string {
	for i, twin := range earlier {
		if !slices.Equal(twin.Sets, p.Sets) {
			continue
		}
		for _, r := range twin.remove {
			if !slices.Contains(p.remove, r) {
				return fmt.Sprintf("as in %d, sparing %s", i+1, b.words.Arc(r.Arc, r.Link))
			}
		}
	}
	var names []string
	for i, set := range sets[:len(p.Sets)] {
		switch {
		case i+1 == p.Bulk && i > 0:
		case i+1 == p.Bulk || len(set) <= 2:
			names = append(names, p.Sets[i])
		default:
			names = append(names, fmt.Sprintf("{%s and %d more}", b.words.Node(set[0]), len(set)-1))
		}
	}
	return "at " + strings.Join(names, ", ")
}
