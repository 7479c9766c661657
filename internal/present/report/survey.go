package report

// This file asks the solvers. What it asks depends on the network's size and
// never on the clock, unless the context has a deadline.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/arbcut/arbcut"
)

const (
	mostQuestions = 24 // values of k, beside the one that the page opens on
	defaultPlaces = 8  // weak places for each k
	// mostRanked bounds the edges times the weak places of the other k together.
	mostRanked = 4_000_000
	// mostRouted bounds the edges of a network whose trees are made shallow, and
	// whose routes are shown.
	mostRouted = 150_000
)

// A survey is all that the solvers say about a network.
type survey struct {
	graph   *arbcut.Graph
	options arbcut.Options
	// step, if positive, limits each question but the first.
	step time.Duration

	questions []*arbcut.BlockResult // in order of k
	// packings holds the trees to show with each k. Without costs, the trees of
	// one packing serve every k.
	packings map[int64]*arbcut.PackResult
	// partial is nil, or gives each node all its routes to the root.
	partial *arbcut.PackResult
	// repair is nil, or answers query for the k that the page opens on.
	repair      *arbcut.HardenResult
	query       arbcut.HardenQuery
	repairAsked bool
	cutShort    map[int64]bool // the k whose list of weak places is unfinished
	notes       []string       // what is missing, and why
}

// conduct asks the questions in order of importance, so that a time limit cuts
// off the least important.
func conduct(ctx context.Context, g *arbcut.Graph, o arbcut.Options, repair *arbcut.HardenQuery) (*survey, error) {
	places := cmp.Or(o.Top, defaultPlaces)
	o.K, o.Top, o.Distinct, o.Quick = cmp.Or(o.K, 1), 0, true, len(g.Edges) > mostRouted
	first, err := arbcut.Block(ctx, g, o)
	if err != nil {
		return nil, err
	}
	s := &survey{
		graph: g, options: o, questions: []*arbcut.BlockResult{first},
		packings: map[int64]*arbcut.PackResult{}, cutShort: map[int64]bool{}, repairAsked: repair != nil,
	}
	if err := s.harden(ctx, repair); err != nil {
		return nil, err
	}
	if deadline, limited := ctx.Deadline(); limited {
		s.step = time.Until(deadline) / 4
	}
	s.profile(ctx)
	s.route(ctx)
	s.pack(ctx)
	s.rank(ctx, places)
	return s, nil
}

// opening returns the result for the k that the page opens on.
func (s *survey) opening() *arbcut.BlockResult { return s.questions[s.openingIndex()] }

func (s *survey) openingIndex() int {
	return slices.IndexFunc(s.questions, func(r *arbcut.BlockResult) bool { return r.K == s.options.K })
}

// ask calls a solver within the time of one step, with the options changed.
func ask[R any](ctx context.Context, s *survey, solve func(context.Context, *arbcut.Graph, arbcut.Options) (*R, error), change func(*arbcut.Options)) (*R, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if s.step > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.step)
		defer cancel()
	}
	o := s.options
	change(&o)
	return solve(ctx, s.graph, o)
}

// profile adds each k from 1 to the first that the network cannot carry.
func (s *survey) profile(ctx context.Context) {
	defer func() {
		slices.SortFunc(s.questions, func(a, b *arbcut.BlockResult) int { return cmp.Compare(a.K, b.K) })
	}()
	first := s.opening()
	if kept(s.graph, first) == 1 {
		return // one node carries any k
	}
	for k := int64(1); k <= mostQuestions; k++ {
		r := first
		if k != first.K {
			var err error
			if r, err = ask(ctx, s, arbcut.Block, func(o *arbcut.Options) { o.K = k }); err != nil {
				s.note("The profile stops before k = %d: %s.", k, cause(err))
				return
			}
			s.questions = append(s.questions, r)
		}
		if r.Status == arbcut.AlreadyBlocked {
			return
		}
	}
	s.note("The profile stops at k = %d, and so do the trees; arbcut profile goes on from there.", mostQuestions)
}

func kept(g *arbcut.Graph, r *arbcut.BlockResult) int {
	if r.Dropped == nil {
		return len(g.Nodes)
	}
	return len(g.Nodes) - r.Dropped.Nodes
}

// route finds partial trees, in which a stub site limits no other node. Where it
// fails, the spanning trees give the routes.
func (s *survey) route(ctx context.Context) {
	if s.options.Root == "" || s.graph.Costs != nil || s.options.Quick {
		return
	}
	r, err := ask(ctx, s, arbcut.Pack, func(o *arbcut.Options) { o.K, o.Partial = mostRoutes, true })
	if err == nil && len(r.Trees) > 0 {
		s.partial = r
	}
}

// mostRoutes is the number of tree styles.
const mostRoutes = 6

// pack finds the trees for each k. A k that is too large gets the most there are.
func (s *survey) pack(ctx context.Context) {
	var most int64
	for _, r := range s.questions {
		if r.Status != arbcut.AlreadyBlocked && (r.K <= mostQuestions || s.graph.Costs != nil) {
			most = r.K
		}
	}
	var missing []int64
	var why error
	byK := map[int64]*arbcut.PackResult{0: nil}
	trees := func(k int64) *arbcut.PackResult {
		if _, asked := byK[k]; !asked {
			// The terminals may have their paths where no trees span.
			packing, err := ask(ctx, s, arbcut.Pack, func(o *arbcut.Options) { o.K, o.Partial = k, o.Terminals != nil })
			if err != nil || len(packing.Trees) == 0 {
				packing, why = nil, cmp.Or(err, ctx.Err())
			}
			byK[k] = packing
		}
		return byK[k]
	}
	for _, r := range s.inOrderOfImportance() {
		if s.graph.Costs == nil {
			s.packings[r.K] = trees(most)
		}
		// The most trees take far longer than fewer, so the opening k tries again.
		if s.graph.Costs != nil || s.packings[r.K] == nil && r.K <= s.options.K {
			s.packings[r.K] = trees(min(r.K, most))
		}
		if s.packings[r.K] == nil && most > 0 {
			missing = append(missing, r.K)
		}
	}
	if missing != nil {
		s.note("There are no trees to show for k = %s: %s.", list(missing), cause(why))
	}
}

// rank finds the next weak places of each k, which share nothing.
func (s *survey) rank(ctx context.Context, places int) {
	if s.graph.Costs != nil {
		s.note("With costs, each k has one weak place. The next ones are ranked only without --cost.")
		return
	}
	var short, skipped []int64
	var why error
	room := mostRanked / max(len(s.graph.Edges), 1)
	for i, r := range s.inOrderOfImportance() {
		if r.Status != arbcut.Optimal || places == 1 {
			continue
		}
		if i > 0 {
			if room -= places; room < 0 {
				skipped = append(skipped, r.K)
				continue
			}
		}
		// A list that is cut short is still the start of the ranking. The paper finds no lists.
		ranked, err := ask(ctx, s, arbcut.Block, func(o *arbcut.Options) { o.K, o.Top, o.Method = r.K, places, arbcut.Fast })
		if err == nil && len(ranked.Top) > 0 && ranked.Value.Cmp(*r.Value) == 0 {
			r.Blocker, r.Top, r.MoreTies = ranked.Blocker, ranked.Top, ranked.MoreTies
		}
		if err != nil || ranked.Status != arbcut.Optimal {
			short, why, s.cutShort[r.K] = append(short, r.K), cmp.Or(err, ctx.Err()), true
		}
		if i == 0 {
			s.step /= 4 // the other lists matter less, and are many
		}
	}
	if short != nil {
		s.note("The list of weak places is cut short for k = %s: %s.", list(short), cause(why))
	}
	if skipped != nil {
		s.note("The network is large, so there is one weak place for k = %s; a page that opens on such a k has more.", list(skipped))
	}
}

func (s *survey) inOrderOfImportance() []*arbcut.BlockResult {
	i := s.openingIndex()
	return slices.Concat(s.questions[i:i+1], s.questions[:i], s.questions[i+1:])
}

func (s *survey) note(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

// cause words the reason why a question has no answer. Without an error, its
// time ran out.
func cause(err error) string {
	switch {
	case errors.Is(err, context.Canceled):
		return "the search was interrupted"
	case err == nil || errors.Is(err, context.DeadlineExceeded):
		return "the search ran out of time; a long --time-limit gives it more"
	}
	return err.Error()
}

func list(ks []int64) string {
	slices.Sort(ks)
	text := fmt.Sprint(ks[0])
	for _, k := range ks[1:] {
		text += fmt.Sprint(", ", k)
	}
	return text
}
