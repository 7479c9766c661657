package report

// This file finds the repair for the k that the page opens on, and marks it.

import (
	"context"
	"fmt"

	"github.com/arbcut/arbcut"
)

// An addition is Count copies of a new edge between two nodes of a scene.
type addition struct {
	From  int    `json:"a"`
	To    int    `json:"b"`
	Link  bool   `json:"link,omitempty"`
	Count int64  `json:"n"`
	Price string `json:"price,omitempty"` // with its unit; empty if all are 1
	Mends string `json:"mends"`
}

// harden finds the repair that was asked for. If none was, a network that lacks
// its trees gets the fewest edges, and an error is only noted.
func (s *survey) harden(ctx context.Context, asked *arbcut.HardenQuery) error {
	if asked != nil {
		s.query = *asked
	} else if s.opening().Status != arbcut.AlreadyBlocked || s.options.Terminals != nil || s.options.Quick {
		return nil
	}
	g, o := *s.graph, s.options
	g.Risks, o.FailNodes, o.Method = nil, false, arbcut.Fast
	r, err := arbcut.Harden(ctx, &g, o, s.query)
	if s.repair = r; err != nil && asked == nil {
		s.note("There is no repair to show: %s.", cause(err))
		return nil
	}
	return err
}

func (b *builder) addRepair() {
	r := b.repair
	if r == nil {
		return
	}
	var ends []int
	for _, a := range r.Add {
		ends = append(ends, b.net.Find(a.From), b.net.Find(a.To))
	}
	p, v := b.newPlace(arbcut.Blocker{}, ends, b.words.HardenAnswer(b.query, r), b.words.HardenReason(b.query, r))
	mends := b.words.Mends(r)
	for i, a := range r.Add {
		if !v.has(ends[2*i]) || !v.has(ends[2*i+1]) {
			p.Unseen++
			continue
		}
		added := addition{From: v.at[ends[2*i]], To: v.at[ends[2*i+1]], Link: r.Links, Count: a.Count, Mends: shorten(mends(a), 3*longestName)}
		if b.query.Places != nil {
			added.Price = b.words.Number(fmt.Sprint(a.Price, " km"))
		} else if b.query.Candidates != nil {
			added.Price = b.words.Number(a.Price.String())
		}
		p.Added = append(p.Added, added)
	}
	b.Questions[b.Opening].Repair = p
	b.OpensOnRepair = b.repairAsked
}
