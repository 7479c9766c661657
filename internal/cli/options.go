package cli

import (
	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
)

// options holds every flag that can change an answer. A result carries them
// as its "options", from which verify reads the file and asks the question
// again in the same way.
type options struct {
	K          int64  `json:"k,omitempty"`
	Root       string `json:"root,omitempty"`
	Reverse    bool   `json:"reverse,omitempty"`
	Fail       string `json:"fail,omitempty"`
	LargestSCC bool   `json:"largest_scc,omitempty"`
	Core       int64  `json:"core,omitempty"`
	Top        int    `json:"top,omitempty"`
	Method     string `json:"method,omitempty"`
	Distinct   bool   `json:"distinct,omitempty"`
	failureOptions
	Quick   bool `json:"quick,omitempty"`
	Partial bool `json:"partial,omitempty"`
	hardenOptions

	Weight        string          `json:"weight,omitempty"`
	Cost          string          `json:"cost,omitempty"`
	Count         string          `json:"count,omitempty"`
	Length        string          `json:"length,omitempty"`
	DefaultWeight *arbcut.Decimal `json:"default_weight,omitempty"`
	Format        string          `json:"format,omitempty"`
	Sheet         string          `json:"sheet,omitempty"`
	From          string          `json:"from,omitempty"`
	To            string          `json:"to,omitempty"`
	Directed      bool            `json:"directed,omitempty"`
	Undirected    bool            `json:"undirected,omitempty"`
	Header        bool            `json:"header,omitempty"`
	NoHeader      bool            `json:"no_header,omitempty"`
	Encoding      string          `json:"encoding,omitempty"`
	Delimiter     character       `json:"delimiter,omitempty"`
	Decimal       character       `json:"decimal,omitempty"`

	Set        []string `json:"set,omitempty"`
	Within     []string `json:"within,omitempty"`
	MinMembers int      `json:"min_members,omitempty"`
	Members    int      `json:"members,omitempty"`
}

var (
	failChoices   = []string{"links", "arcs", "nodes"}
	methodChoices = []string{"fast", "paper"}
)

// questionFlags adds the flags that say which trees are meant.
func (o *options) questionFlags(cmd *cobra.Command, kUsage string) {
	f := cmd.Flags()
	f.VarP(positive(&o.K), "k", "k", kUsage)
	f.Var(name(&o.Root), "root", "start every tree at `NODE`, an id or a unique label (default: any roots)")
}

// costFlags adds the flags that make sense only for trees and their blockers.
func (o *options) costFlags(cmd *cobra.Command) {
	cmd.Flags().Var(name(&o.Cost), "cost", "`ATTR` is the price of using an arc: only the cheapest trees count")
	choiceFlag(cmd, &o.Fail, "fail", failChoices, "`WHAT` fails: links (default), their two arcs apart, or nodes")
}

// graphFlags adds the flags that say how to get a graph from a file.
func (o *options) graphFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.Var(name(&o.Weight), "weight", "`ATTR` is the price of removing an arc; inf protects it (default: all 1)")
	f.Var(weight(&o.DefaultWeight), "default-weight", "weight `X` for the edges or nodes that lack one")
	f.Var(name(&o.Count), "count", "`ATTR` is the number of parallel copies of an edge")
	f.BoolVar(&o.Reverse, "reverse", false, "trees point toward their root, as routes to a destination do")
	f.BoolVar(&o.LargestSCC, "largest-scc", false, "keep only the largest strong component")
	f.Var(positive(&o.Core), "core", "like --largest-scc, and drop nodes with under `D` arcs in or out")
	f.Var(name(&o.From), "from", "`ATTR` is the column of the arcs' tails")
	f.Var(name(&o.To), "to", "`ATTR` is the column of the arcs' heads")
	f.BoolVar(&o.Directed, "directed", false, "read every edge as one arc")
	f.BoolVar(&o.Undirected, "undirected", false, "read every edge as a link, an arc each way")
	f.BoolVar(&o.Header, "header", false, "a table's first row names its columns")
	f.BoolVar(&o.NoHeader, "no-header", false, "a table's first row is an edge")
	f.Var(parser(o.Delimiter.set), "delimiter", "`CHAR` parts a table's cells: comma, semicolon, tab, space or any other")
	f.Var(parser(o.Decimal.set), "decimal", "`CHAR` is the decimal mark in a table: point or comma")
	choiceFlag(cmd, &o.Format, "format", graphio.Formats(), "`NAME` of the file's format (default: told from its content)")
	f.Var(name(&o.Sheet), "sheet", "`NAME` of the workbook's sheet, where several hold tables")
	f.Var(name(&o.Encoding), "encoding", "`NAME` of the file's text encoding (default: told from its content)")
}

// check rejects the combinations that make no sense.
func (o *options) check(command string) error {
	switch {
	case o.Directed && o.Undirected:
		return usagef("--directed and --undirected contradict each other")
	case o.Header && o.NoHeader:
		return usagef("--header and --no-header contradict each other")
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return usagef("--decimal can only be point or comma")
	case o.DefaultWeight != nil && o.Weight == "" && !o.weighsNodes():
		return usagef("--default-weight needs --weight")
	case o.Distinct && o.Top == 0 && command != "report":
		return usagef("--distinct needs --top, the number of places to list")
	case o.Top > 0 && o.Cost != "":
		return usagef("--top does not work with --cost")
	case o.Method == "paper" && o.Cost != "":
		return usagef("--method paper does not work with --cost: the paper has no algorithm for costs")
	case o.Method == "paper" && o.Top > 0 && command != "report":
		return usagef("--method paper does not work with --top: the paper finds one blocker")
	}
	return o.checkFailures(command)
}

func (o *options) reading(threads int) graphio.Options {
	r := graphio.Options{
		Format: o.Format, Encoding: o.Encoding, From: o.From, To: o.To,
		Weight: o.Weight, Cost: o.Cost, Count: o.Count, DefaultWeight: o.DefaultWeight,
		Delimiter: rune(o.Delimiter), Decimal: rune(o.Decimal), Threads: threads,
		Length: o.Length, NodeWeight: o.NodeWeight, Risk: o.Risk, Sheet: o.Sheet,
	}
	switch {
	case o.Directed:
		r.Direction = graphio.Directed
	case o.Undirected:
		r.Direction = graphio.Undirected
	}
	switch {
	case o.Header:
		r.Header = graphio.WithHeader
	case o.NoHeader:
		r.Header = graphio.NoHeader
	}
	return r
}

func (o *options) question() arbcut.Options {
	q := arbcut.Options{
		K: o.K, Root: o.Root, Reverse: o.Reverse, FailArcs: o.Fail == "arcs",
		LargestSCC: o.LargestSCC, Core: o.Core, Top: o.Top, Quick: o.Quick, Partial: o.Partial,
		Distinct: o.Distinct, FailNodes: o.Fail == "nodes", Terminals: o.Terminals,
	}
	if o.Method == "paper" {
		q.Method = arbcut.Paper
	}
	return q
}
