package cli

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/present/export"
)

// profileTable returns the header and rows that the text and the CSV share.
// A network without a single tree gets a row that says so, lest it go unseen.
func (j *job) profileTable(profiles []profile, removals bool) [][]string {
	header := []string{"file", "k", "status", "value", "lower_bound"}
	if j.Cost != "" {
		header = append(header, "min_cost", "min_cost_after")
	}
	if j.Top > 0 {
		header = append(header, "top")
	}
	if removals {
		header = append(header, "remove")
	}
	table := [][]string{header}
	for _, p := range profiles {
		rows := p.Rows
		if len(rows) == 0 && p.Error == "" {
			rows = []profileRow{{K: 1, Status: arbcut.AlreadyBlocked, Value: new(arbcut.Decimal), LowerBound: new(arbcut.Decimal)}}
		}
		for _, r := range rows {
			cells := []string{explain.Clean(p.File), fmt.Sprint(r.K), string(r.Status), cell(r.Value), cell(r.LowerBound)}
			if j.Cost != "" {
				costs := cmp.Or(r.leastCosts, new(leastCosts))
				cells = append(cells, cell(costs.MinCost), cell(costs.MinCostAfter))
			}
			if j.Top > 0 {
				cells = append(cells, r.topValues())
			}
			if removals {
				cells = append(cells, r.removal)
			}
			table = append(table, cells)
		}
	}
	return table
}

func cell(d *arbcut.Decimal) string {
	if d == nil {
		return ""
	}
	return d.String()
}

// topValues lists the values of the lightest blockers, and "..." if more tie
// with the last.
func (r profileRow) topValues() string {
	var values []string
	for _, b := range r.Top {
		values = append(values, cell(b.Value))
	}
	if r.MoreTies {
		values = append(values, "...")
	}
	return strings.Join(values, " ")
}

func (j *job) profileCSV(profiles []profile) error {
	table := j.profileTable(profiles, false)
	for _, row := range table {
		row[0] = export.SpreadsheetText(row[0])
	}
	return csv.NewWriter(j.stdout).WriteAll(table)
}

func (t text) profile(profiles []profile) {
	table := t.profileTable(profiles, true)
	if len(table) == 1 {
		return
	}
	if !slices.ContainsFunc(profiles, func(p profile) bool { return slices.ContainsFunc(p.Rows, profileRow.unproved) }) {
		bound := slices.Index(table[0], "lower_bound")
		for i, row := range table {
			table[i] = slices.Delete(row, bound, bound+1)
		}
	}

	loss, effect := "fewest removals that leave", "fewer than k arc-disjoint spanning trees"
	if t.Weight != "" && t.Fail != "nodes" || t.weighsNodes() || t.RiskWeights != nil {
		loss = "least weight whose removal leaves"
	}
	switch {
	case t.Cost != "":
		effect = "no cheapest choice of k arc-disjoint spanning trees"
	case t.Terminals != nil:
		effect = "some terminal with fewer than k arc-disjoint paths"
	}
	t.answer("The value is the %s %s.\n", loss, effect)
	printTable(t.stdout, "", table)

	var notes, spare []string
	for _, p := range profiles {
		notes = append(notes, labelled(explain.Clean(p.File), p.note))
		spare = append(spare, p.spare...)
	}
	t.paragraph(notes...)
	slices.Sort(spare)
	t.paragraph(labelled("Note", t.unusedAttributes(slices.Compact(spare))))
}
