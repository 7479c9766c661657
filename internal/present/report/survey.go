package report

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

	// Without a deadline, the answer that the page opens on takes as long as it
	// needs, and the rest has these budgets.
	stepBudget  = 12 * time.Second
	totalBudget = 45 * time.Second
)

// A survey is all that the solvers say about a network.
type survey struct {
	graph   *arbcut.Graph
	options arbcut.Options
	// step limits each question but the first.
	step time.Duration

	questions []*arbcut.BlockResult // in order of k
	// packings holds the trees to show with each k. Without costs, the trees of
	// one packing serve every k.
	packings map[int64]*arbcut.PackResult
	cutShort map[int64]bool // the k whose list of weak places is unfinished
	notes    []string       // what is missing, and why
}

// conduct asks the questions in order of importance, so that a time limit cuts
// off the least important.
func conduct(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*survey, error) {
	places := cmp.Or(o.Top, defaultPlaces)
	o.K, o.Top = cmp.Or(o.K, 1), 0
	first, err := arbcut.Block(ctx, g, o)
	if err != nil {
		return nil, err
	}
	s := &survey{
		graph: g, options: o, questions: []*arbcut.BlockResult{first},
		packings: map[int64]*arbcut.PackResult{}, cutShort: map[int64]bool{},
	}
	if deadline, limited := ctx.Deadline(); limited {
		s.step = time.Until(deadline) / 4
	} else {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, totalBudget)
		defer cancel()
		s.step = stepBudget
	}
	s.profile(ctx)
	s.pack(ctx)
	s.rank(ctx, places)
	return s, nil
}

// opening returns the result for the k that the page opens on.
func (s *survey) opening() *arbcut.BlockResult { return s.questions[s.openingIndex()] }

func (s *survey) openingIndex() int {
	return slices.IndexFunc(s.questions, func(r *arbcut.BlockResult) bool { return r.K == s.options.K })
}

// ask calls Block or Pack within the budget of one step.
func ask[R any](ctx context.Context, s *survey, solve func(context.Context, *arbcut.Graph, arbcut.Options) (*R, error), k int64, top int) (*R, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, s.step)
	defer cancel()
	o := s.options
	if o.K, o.Top = k, top; top > 0 {
		o.Method = arbcut.Fast // the paper finds one blocker only
	}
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
			if r, err = ask(ctx, s, arbcut.Block, k, 0); err != nil {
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
			packing, err := ask(ctx, s, arbcut.Pack, k, 0)
			if err != nil || packing.Status != arbcut.Packed {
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

// rank finds the next weak places of each k.
func (s *survey) rank(ctx context.Context, places int) {
	if s.graph.Costs != nil {
		s.note("With costs, each k has one weak place. The next ones are ranked only without --cost.")
		return
	}
	var short []int64
	var why error
	for _, r := range s.inOrderOfImportance() {
		if r.Status == arbcut.Optimal && places > 1 {
			// A list that is cut short is still the start of the ranking.
			ranked, err := ask(ctx, s, arbcut.Block, r.K, places)
			if err == nil && len(ranked.Top) > 0 && ranked.Value.Cmp(*r.Value) == 0 {
				r.Blocker, r.Top, r.MoreTies = ranked.Blocker, ranked.Top, ranked.MoreTies
			}
			if err != nil || ranked.Status != arbcut.Optimal {
				short, why, s.cutShort[r.K] = append(short, r.K), cmp.Or(err, ctx.Err()), true
			}
		}
		if r.K == s.options.K {
			s.step /= 4 // the other lists matter less, and are many
		}
	}
	if short != nil {
		s.note("The list of weak places is cut short for k = %s: %s.", list(short), cause(why))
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
