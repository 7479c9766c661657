package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/present/export"
)

// This file writes the repaired network.

// writeRepaired writes the output file, and returns what there is to say of it.
func (j *job) writeRepaired(ctx context.Context, format export.Format, path string, in input, r *arbcut.HardenResult) ([]string, error) {
	columns, lost := j.readColumns(context.WithoutCancel(ctx), path, in)
	n := export.Network{File: in.File, Columns: columns, Count: j.Count, Repair: r}
	if err := j.writeOutput(func(w io.Writer) error { return format.Write(w, n) }); err != nil {
		return nil, err
	}
	notes := []string{fmt.Sprintf("Wrote the repaired network to %s.", j.output)}
	if format.ForgetsDirection() && r.Links {
		notes[0] += " Read it with --undirected."
	}
	var given, blank []string
	for _, c := range columns {
		if c.New != nil {
			given = append(given, fmt.Sprintf("%s %v", c.Name, c.New))
		} else {
			blank = append(blank, c.Name)
		}
	}
	if blank != nil {
		given = append(given, "no value for "+strings.Join(blank, ", "))
	}
	if given != nil && len(r.Add) > 0 {
		notes = append(notes, fmt.Sprintf("Its new %ss have %s; --weight ATTR --default-weight X gives them X.", explain.NewKind(r), strings.Join(given, ", and ")))
	}
	if lost != nil {
		notes = append(notes, fmt.Sprintf("It lacks %s; --weight with --default-weight keeps one.", strings.Join(lost, ", ")))
	}
	for i, note := range notes {
		notes[i] = explain.Clean(note)
	}
	return notes, nil
}

// readColumns returns the weights and the edges' other numbers, and the names of
// those that it leaves out. A reader gives only the attributes that it is asked
// for, so this reads the file again for each, unless it is a stream or very large.
func (j *job) readColumns(ctx context.Context, path string, in input) (columns []export.Column, lost []string) {
	weight := cmp.Or(j.DefaultWeight, new(arbcut.Int(1)))
	if _, err := strconv.Atoi(j.Weight); err == nil {
		columns = append(columns, export.Column{Name: "weight", Values: in.Graph.Weights, New: weight})
	} else if j.Weight != "" {
		columns = append(columns, export.Column{Name: j.Weight, Values: in.Graph.Weights, New: weight})
	}
	stat, err := os.Stat(path)
	bytesLeft := int64(1 << 28)
	again := func(o graphio.Options) *arbcut.Graph {
		if path == "-" || err != nil || !stat.Mode().IsRegular() || bytesLeft < 0 {
			return nil
		}
		bytesLeft -= stat.Size()
		f, err := graphio.ReadFile(ctx, path, o)
		if err != nil || !slices.Equal(f.Graph.Nodes, in.Graph.Nodes) || !slices.Equal(f.Graph.Edges, in.Graph.Edges) {
			return nil
		}
		return f.Graph
	}
	for _, name := range j.spareAttributes(in) {
		if strings.EqualFold(name, j.Weight) || export.Reserved(name) {
			continue
		}
		// Costs may be negative, and weights infinite.
		c, asCosts, asWeights := export.Column{Name: name}, j.reading(j.threads), j.reading(j.threads)
		asCosts.Cost, asWeights.Weight, asWeights.DefaultWeight = name, name, nil
		if j.Weight == "" && strings.EqualFold(name, "weight") {
			c.New, asWeights.DefaultWeight = weight, weight
		}
		if g := again(asWeights); g != nil {
			c.Values = g.Weights
		} else if g := again(asCosts); g != nil {
			c.Values = g.Costs
		} else {
			lost = append(lost, name)
			continue
		}
		columns = append(columns, c)
	}
	return columns, lost
}
