package cli

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type profileJSON struct {
	envelope
	Profiles []profile `json:"profiles"`
}

// A profile is what is kept of one file once its graph has been let go.
type profile struct {
	File    string          `json:"file"`
	Error   string          `json:"error,omitempty"`
	Dropped *arbcut.Dropped `json:"dropped,omitempty"`
	Rows    []profileRow    `json:"rows"`

	// For the text only:
	note  string   // what was dropped, or why there are no rows
	spare []string // the unused numeric attributes
}

type profileRow struct {
	K          int64           `json:"k"`
	Status     arbcut.Status   `json:"status"`
	Value      *arbcut.Decimal `json:"value"`
	LowerBound *arbcut.Decimal `json:"lower_bound"`
	ErrorBound *arbcut.Decimal `json:"error_bound,omitempty"`
	*leastCosts
	Remove   []arbcut.Removal `json:"remove"`
	Fail     []arbcut.Failure `json:"fail,omitempty"`
	Top      []profileBlocker `json:"top,omitempty"`
	MoreTies bool             `json:"more_ties,omitempty"`

	removal string // Remove in a few words, for the text
}

// leastCosts is present, with its nulls, wherever a result of block has it.
type leastCosts struct {
	MinCost      *arbcut.Decimal `json:"min_cost"`
	MinCostAfter *arbcut.Decimal `json:"min_cost_after"`
}

type profileBlocker struct {
	Value  *arbcut.Decimal  `json:"value"`
	Remove []arbcut.Removal `json:"remove"`
	Fail   []arbcut.Failure `json:"fail,omitempty"`
}

func profileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "profile FILE...",
		GroupID: networkGroup,
		Short:   "Tabulate the answer of block for every k, for one file or many",
		Long: `For each file, and each k from 1 to the most trees that the network has, find
the lightest loss that leaves fewer than k arc-disjoint spanning trees.

A bad file is reported and does not stop the rest; the exit status is then 1.`,
		Example: `  arbcut profile backbone.gml --weight capacity
  arbcut profile networks/*.gml --largest-scc --csv > profiles.csv`,
		Args: operands("FILE..."),
	}
	j := new(job)
	var csv bool
	j.questionFlags(cmd, "stop at `K` trees (default: as many as exist)")
	j.blockFlags(cmd, "give the values of the `N` lightest minimal blockers")
	j.costFlags(cmd)
	j.graphFlags(cmd)
	j.limitFlag(cmd, "after `TIME` of solving a file, such as 30s, keep its best answers so far")
	cmd.Flags().BoolVar(&csv, "csv", false, "print CSV")
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.profile(ctx, args, csv) })
}

func (j *job) profile(ctx context.Context, paths []string, csv bool) error {
	if csv && j.json {
		return usagef("--csv and --json contradict each other")
	}
	var (
		profiles     []profile
		bad, stopped bool
	)
	for _, path := range paths {
		p := profile{File: path, Rows: []profileRow{}}
		if ctx.Err() != nil {
			p.Error, stopped = "not reached before the interrupt", true
		} else if err := j.profileFile(ctx, &p, !csv && !j.json); err != nil {
			j.stderr.println("arbcut: " + err.Error())
			p.Error = err.Error()
			if exit, _ := errors.AsType[exitError](err); exit.status == exitStopped {
				stopped = true
			} else {
				bad = true
			}
		}
		stopped = stopped || slices.ContainsFunc(p.Rows, profileRow.unproved)
		profiles = append(profiles, p)
	}

	var err error
	switch {
	case j.json:
		err = j.printJSON(profileJSON{j.envelope(), profiles})
	case csv:
		err = j.profileCSV(profiles)
	default:
		text{job: j}.profile(profiles)
	}
	switch {
	case err != nil:
		return err
	case bad:
		return exitError{status: exitBadInput}
	case stopped:
		return errStopped
	}
	return nil
}

func (r profileRow) unproved() bool { return r.Status == arbcut.TimeLimit }

// profileFile fills in p from its file, with the words for the text if asked.
func (j *job) profileFile(ctx context.Context, p *profile, inWords bool) error {
	in, err := j.read(ctx, p.File)
	if err != nil {
		return err
	}
	results, err := solve(ctx, j, in, arbcut.Profile)
	if err != nil {
		return err
	}
	var worst *arbcut.Decimal
	for _, r := range results {
		p.Rows, p.Dropped = append(p.Rows, newProfileRow(r)), r.Dropped
		if r.ErrorBound != nil && (worst == nil || r.ErrorBound.Cmp(*worst) > 0) {
			worst = r.ErrorBound
		}
	}
	j.warnRounded(in, worst)
	if !inWords {
		return nil
	}

	words, err := explain.New(in.Graph, j.question())
	if err != nil {
		return err
	}
	for i, r := range results {
		p.Rows[i].removal = words.Removals(r.Blocker)
	}
	p.note, p.spare = words.Dropped(p.Dropped), j.spareAttributes(in)
	if len(results) == 0 {
		r, err := solve(ctx, j, in, func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.BlockResult, error) {
			o.K = 1
			return arbcut.Block(ctx, g, o)
		})
		if err != nil {
			return err
		}
		p.note = strings.TrimSpace(words.Reason(r) + " " + words.Hint(1, r.Root) + " " + text{j, in, words}.repairHint(1))
	}
	return nil
}

func newProfileRow(r *arbcut.BlockResult) profileRow {
	row := profileRow{
		K: r.K, Status: r.Status, Value: r.Value, LowerBound: r.LowerBound, ErrorBound: r.ErrorBound,
		Remove: r.Remove, Fail: r.Fail, MoreTies: r.MoreTies,
	}
	if r.CostChange != nil {
		row.leastCosts = &leastCosts{r.MinCost, r.MinCostAfter}
	}
	for _, b := range r.Top {
		row.Top = append(row.Top, profileBlocker{b.Value, b.Remove, b.Fail})
	}
	return row
}
