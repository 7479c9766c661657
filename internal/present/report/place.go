package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A place is one blocker or repair, marked on a scene.
type place struct {
	Answer string `json:"answer"`
	Reason string `json:"reason"`
	Value  string `json:"value"` // empty if there is no blocker
	// Summary holds a few phrases that tell the loss from those of other places.
	// It is empty if nothing is lost.
	Summary []string `json:"summary"`
	// Unseen is the number of lost or new edges that have no row of their own.
	Unseen int      `json:"unseen"`
	Sets   []string `json:"sets"` // the smallest first

	Scene int `json:"scene"` // index into page.Scenes
	// Member gives each node of the scene the number of its set, or 0. Bulk is
	// the number of a set with most of the nodes, or 0.
	Member []int32 `json:"member"`
	Bulk   int     `json:"bulk"`
	// Removed holds the copies that are lost from rows of the scene, and Causes
	// names the node or group that a row goes with. Failed lists the nodes that fail.
	Removed map[int32]int64  `json:"removed"`
	Causes  map[int32]string `json:"causes,omitempty"`
	Failed  []int            `json:"failed,omitempty"`
	Added   []addition       `json:"added,omitempty"`
}

// addPlace returns how many bytes it adds to the page.
func (b *builder) addPlace(l *question, r *arbcut.BlockResult, blocker arbcut.Blocker, answer, reason string) int {
	var failed []int
	for _, id := range explain.FailedNodes(blocker) {
		failed = append(failed, b.net.Find(id))
	}
	p, v := b.newPlace(blocker, failed, answer, reason)
	l.Places = append(l.Places, p)
	for _, u := range slices.DeleteFunc(failed, func(u int) bool { return !v.has(u) }) {
		p.Failed = append(p.Failed, v.at[u])
	}
	if packing := b.packings[r.K]; packing != nil {
		v.addTrees(l.PackingKey, packing, len(l.Roots))
	}
	if b.partial != nil {
		v.addTrees(partialKey, b.partial, len(b.partial.Trees))
	}
	if v == b.whole {
		return jsonSize(p)
	}
	v.rowOf = nil // as long as the edge list, and needed no more
	return jsonSize(p) + jsonSize(v)
}

// newPlace marks a blocker on the whole scene, or on a new one that has the
// nodes of focus if there is room.
func (b *builder) newPlace(blocker arbcut.Blocker, focus []int, answer, reason string) (*place, *scene) {
	sets := slices.Clone(blocker.Sets)
	slices.SortStableFunc(sets, func(x, y []string) int { return len(x) - len(y) })
	p := &place{
		Answer: shorten(answer, longestText), Reason: shorten(reason, longestText),
		Value: text(blocker.Value), Sets: []string{}, Causes: map[int32]string{},
	}
	for _, set := range sets[:min(len(sets), mostSetNames)] {
		p.Sets = append(p.Sets, shorten(b.words.Set(set), 3*longestName))
	}
	if len(sets) > 0 && len(sets[len(sets)-1]) > max(b.net.size/2, 4) {
		p.Bulk = len(sets)
	}
	p.Summary = b.summary(p, blocker, sets)

	member, lost, v := b.net.Members(sets), b.words.Lost(blocker), b.whole
	if v == nil {
		v = b.net.neighbourhood(focus, lost, member)
		p.Scene, b.Scenes = len(b.Scenes), append(b.Scenes, v)
	}
	p.Member, p.Removed = v.members(member), v.removed(lost)
	for _, r := range lost {
		if rows := v.rows(r); rows == nil || v.Rows[rows[0]].Edge < 0 {
			p.Unseen++
		}
	}
	for _, entry := range b.words.Entries(blocker)[:len(blocker.Fail)] {
		for _, r := range entry.Takes {
			for _, row := range v.rows(r) {
				p.Causes[row] = shorten(entry.Name, longestName)
			}
		}
	}
	return p, v
}

// summary names the entries of a small loss, and the starved sets of a large one.
func (b *builder) summary(p *place, blocker arbcut.Blocker, sets [][]string) []string {
	const few = 4
	var names []string
	copies := map[string]int64{}
	for _, entry := range b.words.Entries(blocker) {
		name := shorten(entry.Name, 2*longestName)
		if copies[name] == 0 {
			names = append(names, name)
		}
		copies[name] += entry.Count
	}
	if len(names) > few && len(p.Sets) > 0 {
		amount, _ := b.words.Amount(blocker)
		return []string{amount, shorten(b.where(p, sets), 2*longestName)}
	}
	phrases := []string{}
	for i, name := range names {
		if i == few {
			return append(phrases, "…")
		}
		if copies[name] > 1 {
			name += " ×" + b.words.Number(fmt.Sprint(copies[name]))
		}
		if i < len(names)-1 {
			name += ","
		}
		phrases = append(phrases, name)
	}
	return phrases
}

// where locates a place by its sets.
func (b *builder) where(p *place, sets [][]string) string {
	var names []string
	for i, set := range sets[:len(p.Sets)] {
		switch {
		case i+1 == p.Bulk && i > 0:
		case i+1 == p.Bulk || len(set) <= 2:
			names = append(names, p.Sets[i])
		default:
			names = append(names, fmt.Sprintf("{%s and %s more}", b.words.Node(set[0]), b.words.Number(fmt.Sprint(len(set)-1))))
		}
	}
	return "at " + strings.Join(names, ", ")
}
