package cli

// This file reads the question that harden asks.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// hardenOptions holds the options that say what a repair may add and must outlast.
type hardenOptions struct {
	Survive    int64  `json:"survive,omitempty"`
	Candidates string `json:"candidates,omitempty"`
	Price      string `json:"price,omitempty"`
}

func (o *hardenOptions) hardenFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.Var(parser(func(s string) (err error) {
		if o.Survive, err = strconv.ParseInt(s, 10, 64); err != nil || o.Survive < 0 {
			return errors.New("want a whole number, 0 or more")
		}
		return nil
	}), "survive", "the trees should outlast the loss of any `F` edges (default: 0)")
	f.Var(name(&o.Candidates), "candidates", "add only edges of `FILE`, each once (default: any pair of nodes)")
	f.Var(name(&o.Price), "price", "`ATTR` is the price of a candidate; without candidates, distance (default: all 1)")
}

// checkHarden rejects the flags of a repair that cannot work with the network at path.
func (j *job) checkHarden(path string) error {
	switch {
	case j.Candidates == "" && j.Price != "" && !strings.EqualFold(j.Price, "distance"):
		return usagef("--price %s needs --candidates, whose attribute it names; without them there is only --price distance", j.Price)
	case j.Candidates == "-" && path == "-":
		return usagef("standard input (-) can be read only once")
	}
	return j.guard(j.Candidates)
}

// hardenQuery returns what --survive, --candidates and --price ask of a network.
func (j *job) hardenQuery(ctx context.Context, in input) (arbcut.HardenQuery, error) {
	q, err := j.pairsQuery(in)
	if err == nil && j.Candidates != "" {
		q.Candidates, err = j.readCandidates(ctx, in)
	} else if err != nil {
		err = fmt.Errorf("%s: %w", in.name, err)
	}
	return q, err
}

// pairsQuery is hardenQuery without the candidates.
func (j *job) pairsQuery(in input) (arbcut.HardenQuery, error) {
	q := arbcut.HardenQuery{Survive: j.Survive, Undirected: !in.Directed}
	if j.Price == "" || j.Candidates != "" {
		return q, nil
	}
	if !strings.EqualFold(j.Price, "distance") {
		return q, fmt.Errorf("the price is %q, but there are no candidates", j.Price)
	} else if !in.Geographic && in.Positions != nil {
		return q, errors.New("distances need a latitude and a longitude, but the nodes' coordinates are those of a drawing; " +
			"add them, or list the candidates with their prices (--candidates)")
	}
	q.Places = make([]arbcut.Place, len(in.Graph.Nodes))
	for v, p := range in.Positions {
		q.Places[v] = arbcut.Place{Latitude: p.Y, Longitude: p.X, Known: p.Known}
	}
	return q, nil
}

// hasAttribute reports whether a file's edges have an attribute of that name, which is no column number.
func hasAttribute(f *graphio.File, name string) bool {
	return strings.Trim(name, "0123456789") != "" &&
		slices.ContainsFunc(f.Attributes, func(a graphio.Attribute) bool { return strings.EqualFold(a.Name, name) })
}

// readCandidates reads the candidates with the network's options. They have its
// counts only if they have an attribute of that name.
func (j *job) readCandidates(ctx context.Context, in input) ([]arbcut.Candidate, error) {
	name := displayName(j.Candidates)
	f, err := interruptible(ctx, name, func() (*graphio.File, error) {
		data, err := j.readAll(j.Candidates)
		if err != nil {
			return nil, fileError(name, err)
		}
		r := j.reading(j.threads)
		o := graphio.Options{Format: r.Format, Encoding: r.Encoding, Direction: r.Direction, From: r.From, To: r.To,
			Header: r.Header, Delimiter: r.Delimiter, Decimal: r.Decimal, Threads: r.Threads, Length: j.Price}
		f, err := graphio.Read(ctx, bytes.NewReader(data), name, o)
		if err == nil && hasAttribute(f, j.Count) {
			o.Count = j.Count
			f, err = graphio.Read(ctx, bytes.NewReader(data), name, o)
		}
		return f, asPrices(err)
	})
	if err != nil {
		return nil, err
	}
	for _, warning := range f.Warnings {
		j.warnf("%s", warning)
	}
	g := f.Graph
	if in.Directed && slices.ContainsFunc(g.Edges, func(e arbcut.Edge) bool { return e.Undirected }) {
		j.warnf("%s: the network is directed, so each candidate is one arc, from its first node to its second", name)
	}
	if spare := j.spareAttributes(input{File: f}); j.Price == "" && len(spare) > 0 {
		j.warnf("%s: every candidate costs 1; --price could use %s", name, explain.Clean(strings.Join(spare, ", ")))
	}
	if err := sameLabels(in.Graph, g); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	list := make([]arbcut.Candidate, 0, len(g.Edges))
	for e, edge := range g.Edges {
		c := arbcut.Candidate{From: g.Nodes[edge.From], To: g.Nodes[edge.To], Price: arbcut.Int(1)}
		if g.Lengths != nil {
			c.Price = g.Lengths[e]
		}
		if g.Counts != nil {
			c.Count = g.Counts[e]
		}
		if g.Counts == nil || c.Count > 0 {
			list = append(list, c)
		}
	}
	return list, nil
}

func (j *job) readAll(path string) ([]byte, error) {
	if path == "-" {
		return io.ReadAll(j.stdin)
	}
	return os.ReadFile(path)
}

// asPrices rewords a fault in the lengths, as which prices are read.
func asPrices(err error) error {
	if e, ok := errors.AsType[*graphio.Error](err); ok {
		e.Message = strings.NewReplacer("the length ", "the price ", "--length", "--price", "no tree may use", "is not on offer").Replace(e.Message)
	}
	return err
}

// sameLabels rejects candidates whose file gives an id to another node than the network does.
func sameLabels(network, candidates *arbcut.Graph) error {
	labels := map[string]string{}
	for v, label := range candidates.Labels {
		labels[candidates.Nodes[v]] = label
	}
	for v, label := range network.Labels {
		id := network.Nodes[v]
		if other := labels[id]; label != "" && label != id && other != "" && other != id && other != label {
			return fmt.Errorf("node %q is %q here, but %q in the network; give the nodes the network's ids", id, other, label)
		}
	}
	return nil
}
