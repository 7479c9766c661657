package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/present/export"
)

type routesJSON struct {
	envelope
	*arbcut.RoutesResult
}

func routesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "routes FILE [--csv]",
		GroupID: networkGroup,
		Short:   "Find disjoint backup routes from every node to every other",
		Long: `Find the next-hop table toward every destination: arc-disjoint trees with short
routes, in which each node has as many routes as it has disjoint paths. Each table
is what "pack --partial --reverse" gives for that root.

The text is a summary. --csv and --json print the tables, each as it is found.`,
		Example: `  arbcut routes backbone.gml
  arbcut routes backbone.gml -k 2 --csv > next-hops.csv
  arbcut routes relay.csv --length delay --json`,
		Args: operands("FILE"),
	}
	j, asCSV := new(job), false
	f := cmd.Flags()
	f.VarP(positive(&j.K), "k", "k", "give each node at most `K` routes to a destination (default: all it can have)")
	f.Var(name(&j.Root), "root", "find only the routes toward `NODE`, an id or a unique label")
	j.depthFlags(cmd)
	j.graphFlags(cmd)
	for _, idle := range []string{"reverse", "weight", "default-weight"} { // They change no route.
		f.Lookup(idle).Hidden = true
	}
	j.limitFlag(cmd, "stop after `TIME` of work, such as 30s, with the tables so far")
	f.BoolVar(&asCSV, "csv", false, "print the tables as CSV")
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.routes(ctx, args[0], asCSV) })
}

// A tableWriter prints the tables as they come, and then what is left to say.
type tableWriter interface {
	table(arbcut.RouteTable) error
	finish(*arbcut.RoutesResult) error
}

func (j *job) routes(ctx context.Context, path string, asCSV bool) error {
	if asCSV && j.json {
		return usagef("--csv and --json contradict each other")
	}
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	var out tableWriter = &routesText{job: j, in: in}
	if asCSV {
		out = &routesCSV{job: j, in: in}
	} else if j.json {
		out = &routesStream{job: j}
	}
	r, err := solve(ctx, j, in, func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.RoutesResult, error) {
		return arbcut.Routes(ctx, g, o, out.table)
	})
	if flushErr := j.stdout.Flush(); flushErr != nil {
		return fileError("standard output", flushErr)
	} else if err != nil {
		return err
	}
	return j.conclude(r.Status, nil, func() error { return out.finish(r) })
}

// routesCSV prints one row for each route.
type routesCSV struct {
	*job
	in  input
	out *csv.Writer // nil until the header is written
}

func (w *routesCSV) start() {
	if w.out == nil {
		header := []string{"destination", "tree", "node", "next_hop", "edge", "hops"}
		if w.in.Graph.Lengths != nil {
			header = append(header, "length")
		}
		w.out = csv.NewWriter(w.stdout)
		w.out.Write(header) // Its error is the stream's, and is taken at the end.
	}
}

func (w *routesCSV) table(t arbcut.RouteTable) error {
	w.start()
	var row []string
	for _, r := range t.Routes {
		row = append(row[:0], export.SpreadsheetText(t.Destination), strconv.Itoa(r.Tree), export.SpreadsheetText(r.Node), export.SpreadsheetText(r.NextHop),
			strconv.Itoa(r.Edge), strconv.Itoa(r.Hops))
		if r.Length != nil {
			row = append(row, r.Length.String())
		}
		if err := w.out.Write(row); err != nil {
			return err
		}
	}
	return nil
}

func (w *routesCSV) finish(r *arbcut.RoutesResult) error {
	w.start()
	w.out.Flush()
	if r.ShortPairs > 0 {
		w.warnf("%s: there are fewer routes than disjoint paths for %s of nodes; the text and --json name them", w.in.name, explain.Count(r.ShortPairs, "pair"))
	}
	if r.Status == arbcut.TimeLimit {
		w.warnf("%s: stopped after %s", w.in.name, explain.Count(r.Destinations, "destination"))
	}
	return nil
}

// routesStream prints a routesJSON in pieces: the envelope, each table on a line, and the other fields.
type routesStream struct {
	*job
	started bool
}

// piece prints value as JSON, without the given start and end.
func (w *routesStream) piece(before string, value any, start, end string) error {
	data, err := encodeJSON(value)
	if err == nil {
		w.stdout.WriteString(before)
		_, err = w.stdout.Write(bytes.TrimSuffix(bytes.TrimPrefix(data, []byte(start)), []byte(end)))
	}
	return err
}

func (w *routesStream) table(t arbcut.RouteTable) error {
	if w.started {
		return w.piece(",\n", t, "", "\n")
	}
	w.started = true
	if err := w.piece("", w.envelope(), "", "}\n"); err != nil {
		return err
	}
	return w.piece(",\"tables\":[\n", t, "", "\n")
}

func (w *routesStream) finish(r *arbcut.RoutesResult) error {
	if !w.started {
		return w.printJSON(routesJSON{w.envelope(), r})
	}
	return w.piece("\n],", r, "{", "")
}

// routesText prints the summary, and keeps of the tables only the first pairs that fall short.
type routesText struct {
	*job
	in    input
	short []shortPair
}

type shortPair struct {
	arbcut.Shortage
	destination string
}

func (w *routesText) table(t arbcut.RouteTable) error {
	for _, s := range t.Short[:min(len(t.Short), shortList-len(w.short))] {
		w.short = append(w.short, shortPair{s, t.Destination})
	}
	return nil
}

func (w *routesText) finish(r *arbcut.RoutesResult) error {
	return w.printResult(w.in, nil, func(t text) {
		t.answer("%s", t.words.RoutesAnswer(r))
		if r.Routes > 0 {
			t.routesPerPair(r)
			t.routeLengths(r)
		}
		if len(w.short) > 0 {
			t.paragraph("Short: " + t.words.ShortReason())
			t.list([]string{"node", "destination", "routes", "paths"}, len(w.short), len(w.short), func(i int) []string {
				s := w.short[i]
				return []string{t.words.Node(s.Node), t.words.Node(s.destination), fmt.Sprint(s.Trees), fmt.Sprint(s.Paths)}
			})
			if rest := r.ShortPairs - int64(len(w.short)); rest > 0 {
				fmt.Fprintf(t.stdout, "  ... and %d more (--json lists them all)\n", rest)
			}
		}
		t.notes(r.Dropped, "--csv or --json prints the next hops.")
	})
}

func (t text) routesPerPair(r *arbcut.RoutesResult) {
	var total int64
	for _, pairs := range r.Pairs {
		total += pairs
	}
	rows := [][]string{{"routes", "pairs", "share"}}
	for routes, pairs := range slices.Backward(r.Pairs) {
		if pairs > 0 {
			rows = append(rows, []string{fmt.Sprint(routes), fmt.Sprint(pairs), fmt.Sprintf("%.1f%%", 100*float64(pairs)/float64(total))})
		}
	}
	t.paragraph(fmt.Sprintf("Routes from a node to a destination, %.2f on average:", float64(r.Routes)/float64(total)))
	printTable(t.stdout, "  ", rows)
}

func (t text) routeLengths(r *arbcut.RoutesResult) {
	rows := [][]string{{"", "mean", "stretch", "greatest"}}
	add := func(unit string, l arbcut.RouteLengths) {
		rows = append(rows,
			[]string{unit + ", all routes", figure(l.Mean), figure(l.Stretch), strconv.FormatFloat(l.Most, 'g', 10, 64)},
			[]string{unit + ", best of each pair", figure(l.BestMean), figure(l.BestStretch)})
	}
	if add("hops", r.Hops); r.Length != nil {
		add(explain.Clean(t.Length), *r.Length)
	}
	t.paragraph("Lengths, and their stretch over shortest paths:")
	printTable(t.stdout, "  ", rows)
}

// figure writes a mean to three places, or to four digits if that is more exact.
func figure(x float64) string {
	if x < 1 {
		return strconv.FormatFloat(x, 'g', 4, 64)
	}
	return strconv.FormatFloat(x, 'f', 3, 64)
}
