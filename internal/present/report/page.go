package report

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// These keep the page under 5 MB.
const (
	placeBytes   = 1_500_000 // for all weak places but the first of each k
	nameBytes    = 2_000_000 // for the names of the nodes that are not drawn
	routeBytes   = 600_000   // for the parents in the trees
	longestName  = 60        // characters
	longestText  = 1200      // characters
	mostSetNames = 6         // the sets of one place that the legend names
)

// A page is the data that the scripts display. Numbers from the file are
// strings, so that they stay exact.
type page struct {
	Title string   `json:"-"`
	Facts []string `json:"-"`
	Notes []string `json:"-"`

	// Unit is "link" or "arc", whichever the network is made of.
	Unit string `json:"unit"`
	// Measure says what a blocking value counts.
	Measure  string `json:"measure"`
	Weighted bool   `json:"weighted"`
	Costs    bool   `json:"costs"`
	Reverse  bool   `json:"reverse"`

	Questions     []*question `json:"questions"`
	Opening       int         `json:"opening"` // index into Questions
	OpensOnRepair bool        `json:"opensOnRepair"`
	Scenes        []*scene    `json:"scenes"`
	// Names lists every node of a network that is folded, if there is room.
	Names []string `json:"names"`
	// Parents holds for each tree of a packing, by its key, the parent of each kept
	// node: −1 at the root, and −2 outside the tree. It has those that there is room for.
	Parents map[int64][][]int32 `json:"parents"`
}

// A question is one k, with its answers.
type question struct {
	K      string        `json:"k"`
	Status arbcut.Status `json:"status"`
	Lower  string        `json:"lower"`
	// Places has one entry at least, even if there is nothing to remove.
	Places   []*place `json:"places"`
	Repair   *place   `json:"repair,omitempty"`
	MoreTies bool     `json:"moreTies"`
	CutShort bool     `json:"cutShort"`
	// Roots gives the root and depth of each tree that is shown, and Packing describes
	// them. Each scene has their arcs under the key PackingKey.
	Roots      []string `json:"roots"`
	Packing    string   `json:"packing"`
	PackingKey int64    `json:"packingKey"`
	// RoutesKey is the key of the packing that gives the routes.
	RoutesKey int64 `json:"routesKey"`
}

// A builder assembles a page.
type builder struct {
	*page
	*survey
	net   *network
	words *explain.Network
	whole *scene // nil if the network is too large to draw
}

func newPage(title string, f *graphio.File, o arbcut.Options, s *survey) (*page, error) {
	net, err := newNetwork(f, o, s.opening().Root)
	if err != nil {
		return nil, err
	}
	b := builder{survey: s, net: net, words: net.words, page: &page{
		Title: explain.Clean(title), Unit: net.unit(), Opening: s.openingIndex(),
		Measure: net.measure(), Parents: map[int64][][]int32{},
		Weighted: f.Graph.Weights != nil && !o.FailNodes, Costs: f.Graph.Costs != nil, Reverse: o.Reverse,
	}}
	if net.drawable() {
		b.whole = net.wholeScene()
		b.Scenes = []*scene{b.whole}
	}
	for _, r := range s.questions {
		b.addQuestion(r)
	}
	b.addRepair()
	b.addNextPlaces()
	b.addNames()
	b.addRoutes()
	b.describe(f)
	return b.page, nil
}

func (b *builder) addQuestion(r *arbcut.BlockResult) {
	l := &question{K: fmt.Sprint(r.K), Status: r.Status, RoutesKey: partialKey, Lower: text(r.LowerBound), MoreTies: r.MoreTies, CutShort: b.cutShort[r.K]}
	if packing := b.packings[r.K]; packing != nil {
		shown := min(r.K, int64(len(packing.Trees)), mostQuestions)
		for _, tree := range packing.Trees[:shown] {
			l.Roots = append(l.Roots, shorten(b.words.Root(tree.Root), longestName)+", depth "+b.words.Number(fmt.Sprint(*tree.Depth)))
		}
		if l.PackingKey = packing.K; b.partial == nil {
			l.RoutesKey = packing.K
		}
		switch {
		case r.Status == arbcut.AlreadyBlocked:
			l.Packing = fmt.Sprintf("The network has only %s.", b.words.Count(packing.K, "tree"))
		case shown < r.K:
			l.Packing = fmt.Sprintf("Only %d of the %s are shown.", shown, b.words.Count(r.K, "tree"))
		case packing.MinCost != nil:
			l.Packing = shorten(b.words.PackAnswer(packing), longestText)
		}
	}
	b.Questions = append(b.Questions, l)

	reason := b.words.Reason(r)
	if r.Status == arbcut.AlreadyBlocked && r == b.opening() {
		reason += " " + b.words.Hint(r.K, r.Root)
	}
	b.addPlace(l, r, r.Blocker, b.words.Answer(r), reason)
}

// addNextPlaces adds the second place of each k, then the third, and so on
// while there is room.
func (b *builder) addNextPlaces() {
	room := placeBytes
	for rank, more := 1, true; more; rank++ {
		more = false
		for i, r := range b.questions {
			if rank >= len(r.Top) {
				continue
			}
			if more = true; room < 0 {
				b.note("The page has room for %d weak places of each k; arbcut block --top lists more.", rank)
				b.forgetTies()
				return
			}
			// Only the lightest blockers may claim that no lighter one exists.
			other := *r
			other.Blocker = r.Top[rank]
			answer := b.words.Answer(&other)
			if other.Value.Cmp(*r.Value) > 0 {
				answer = b.words.Outcome(&other)
			}
			room -= b.addPlace(b.Questions[i], r, other.Blocker, answer, b.words.Reason(&other))
		}
	}
}

// forgetTies makes MoreTies speak of the last place shown, not the last found.
func (b *builder) forgetTies() {
	for i, r := range b.questions {
		if shown := len(b.Questions[i].Places); shown < len(r.Top) {
			b.Questions[i].MoreTies = r.Top[shown].Value.Cmp(*r.Top[shown-1].Value) == 0
		}
	}
}

func (b *builder) addNames() {
	if b.whole != nil {
		return
	}
	b.note("The network is too large to draw whole. Each picture, and the table under it, shows the " +
		"neighbourhood of one weak place. The rest is folded into one node, or one for each large set.")
	room := nameBytes
	for v := range b.net.KeptNodes() {
		name := b.net.name(v)
		if room -= jsonSize(name) + 1; room < 0 {
			b.Names = nil
			b.note("Find knows only the nodes that some picture shows.")
			return
		}
		b.Names = append(b.Names, name)
	}
}

// describe states the question that the page answers, and what it leaves out.
func (b *builder) describe(f *graphio.File) {
	var copies int64
	for _, e := range b.net.edges {
		copies += b.net.Count(int(e))
	}
	b.Facts = []string{b.words.Count(int64(b.net.size), "node"), b.words.Count(copies, b.net.noun())}
	first := b.opening()
	if first.Root != nil {
		b.Facts = append(b.Facts, "trees "+shorten(b.words.Root(*first.Root), longestName))
	} else {
		b.Facts = append(b.Facts, "trees with any root")
	}
	for _, fact := range []struct {
		holds bool
		text  string
	}{
		{b.options.Terminals != nil, "only the terminals matter"},
		{b.options.FailNodes, "nodes fail"},
		{b.graph.Risks != nil, "shared risks"},
		{b.options.FailArcs && b.net.links > 0, "each direction fails alone"},
	} {
		if fact.holds {
			b.Facts = append(b.Facts, fact.text)
		}
	}
	if first.Dropped != nil && first.Dropped.Nodes > 0 {
		b.note("%s", b.words.Dropped(first.Dropped))
	}
	for _, warning := range f.Warnings[:min(len(f.Warnings), 10)] {
		b.note("Reading the file: %s", warning)
	}
	for _, note := range b.notes {
		b.Notes = append(b.Notes, shorten(explain.Clean(note), longestText))
	}
}

func text(d *arbcut.Decimal) string {
	if d == nil {
		return ""
	}
	return d.String()
}

// shorten cuts s to at most the given number of characters, and marks the cut.
func shorten(s string, characters int) string {
	for i := range s {
		if characters--; characters < 0 {
			return strings.TrimSpace(s[:i]) + "…"
		}
	}
	return s
}

func jsonSize(value any) int {
	data, _ := json.Marshal(value) // the page's types always marshal
	return len(data)
}
