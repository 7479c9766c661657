package cli

// This file holds the flags that say what fails and which nodes matter, and
// reads the files that they name.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/names"
)

// failureOptions are saved with the content of their files, which verify needs.
type failureOptions struct {
	Terminals   []string      `json:"terminals,omitempty"`
	NodeWeight  string        `json:"node_weight,omitempty"`
	NodeWeights []namedWeight `json:"node_weights,omitempty"`
	Risk        string        `json:"risk,omitempty"`
	RiskWeights []namedWeight `json:"risk_weights,omitempty"`

	terminalsFile, nodeWeightsFile, riskWeightsFile string
}

type namedWeight struct {
	Name   string         `json:"name"`
	Weight arbcut.Decimal `json:"weight"`
}

// blockFlags adds the flags of the commands that look for blockers.
func (o *options) blockFlags(cmd *cobra.Command, topUsage string) {
	f := cmd.Flags()
	f.Var(positive(&o.Top), "top", topUsage)
	f.BoolVar(&o.Distinct, "distinct", false, "with --top: each blocker shares nothing with those before it")
	f.Var(parser(o.setTerminals), "terminals", "with --root: only the nodes `A,B,C` matter, or those in @FILE, one a line")
	f.Var(parser(o.setNodeWeight), "node-weight", "with --fail nodes: `ATTR` is the price of removing a node; inf protects it (default: all 1)")
	f.Var(name(&o.nodeWeightsFile), "node-weights", "with --fail nodes: take those prices from `FILE`, a CSV of node,weight")
	f.Var(name(&o.Risk), "risk", "`ATTR` lists an edge's shared-risk groups, parted by ; and each fails with all its edges")
	f.Var(name(&o.riskWeightsFile), "risk-weights", "take the groups' prices from `FILE`, a CSV of group,weight (default: all 1)")
	choiceFlag(cmd, &o.Method, "method", methodChoices, "`NAME` of the algorithms: fast (default), or paper for the paper's own")
}

func (o *options) setTerminals(s string) error {
	if path, ok := strings.CutPrefix(s, "@"); ok {
		return name(&o.terminalsFile)(path)
	}
	return nodeList(&o.Terminals)(s)
}

// setNodeWeight takes the name of a file for that of --node-weights.
func (o *options) setNodeWeight(s string) error {
	if path, ok := strings.CutPrefix(s, "@"); ok || strings.EqualFold(filepath.Ext(s), ".csv") {
		return name(&o.nodeWeightsFile)(path)
	}
	return name(&o.NodeWeight)(s)
}

func (o *options) weighsNodes() bool {
	return o.NodeWeight != "" || o.nodeWeightsFile != "" || o.NodeWeights != nil
}

func (o *options) checkFailures(command string) error {
	nodes, terminals := o.Fail == "nodes", o.Terminals != nil || o.terminalsFile != ""
	flag := ""
	switch {
	case nodes:
		flag = "--fail nodes"
	case o.Risk != "":
		flag = "--risk"
	case terminals:
		flag = "--terminals"
	}
	switch {
	case o.weighsNodes() && !nodes:
		return usagef("weights of nodes need --fail nodes")
	case o.NodeWeight != "" && (o.nodeWeightsFile != "" || o.NodeWeights != nil):
		return usagef("--node-weight and --node-weights contradict each other")
	case (o.riskWeightsFile != "" || o.RiskWeights != nil) && o.Risk == "":
		return usagef("--risk-weights needs --risk")
	case terminals && o.Root == "":
		return usagef("--terminals needs --root, where their paths start")
	case flag == "" || command == "info":
	case !slices.Contains([]string{"block", "profile", "report"}, command):
		return usagef("%s does not work with %s, in which no node or group fails", flag, command)
	case nodes && o.Risk != "":
		return usagef("--risk does not work with --fail nodes, under which edges fail only with their nodes")
	case o.Cost != "":
		return usagef("%s does not work with --cost: cheapest trees are blocked only by arcs and links, and span every node", flag)
	case o.Method == "paper":
		return usagef("%s does not work with --method paper: the paper has no algorithm for it", flag)
	}
	return nil
}

// readFailureFiles puts the content of the flags' files into the options.
func (j *job) readFailureFiles(ctx context.Context) (err error) {
	if err := j.guard(j.terminalsFile, j.nodeWeightsFile, j.riskWeightsFile); err != nil {
		return err
	}
	if j.Fail == "nodes" && j.Weight != "" {
		j.warnf("--weight plays no part with --fail nodes; --node-weight gives the nodes' weights")
	}
	if j.terminalsFile != "" {
		if err := j.readTerminals(ctx); err != nil {
			return err
		}
	}
	if j.NodeWeights, err = j.readWeights(ctx, j.nodeWeightsFile); err == nil {
		j.RiskWeights, err = j.readWeights(ctx, j.riskWeightsFile)
	}
	return err
}

func (j *job) readTerminals(ctx context.Context) error {
	data, err := j.readText(ctx, j.terminalsFile)
	if err != nil {
		return err
	}
	lines := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range lines {
		if line = strings.TrimSpace(line); line != "" {
			j.Terminals = append(j.Terminals, line)
		}
	}
	if j.Terminals == nil {
		return fmt.Errorf("%s: there are no terminals; give one node a line", displayName(j.terminalsFile))
	}
	return nil
}

func (j *job) readWeights(ctx context.Context, path string) (list []namedWeight, err error) {
	if path == "" {
		return nil, nil
	}
	weights, err := graphio.ReadWeights(ctx, path, graphio.Options{Encoding: j.Encoding, Decimal: rune(j.Decimal)})
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		list = append(list, namedWeight{name, weights[name]})
	}
	if err == nil && list == nil {
		err = fmt.Errorf("%s: there are no weights; give rows of a name and a weight", path)
	}
	return list, err
}

// weighFailures gives a graph the weights of the options' lists.
func (j *job) weighFailures(in input) error {
	if j.RiskWeights != nil {
		j.weighGroups(in)
	}
	if j.NodeWeights != nil {
		return j.weighNodes(in)
	}
	return nil
}

func (j *job) weighGroups(in input) {
	g := in.Graph
	g.RiskWeights = make(map[string]arbcut.Decimal)
	for _, w := range j.RiskWeights {
		g.RiskWeights[w.Name] = w.Weight
	}
	unused := maps.Clone(g.RiskWeights)
	for _, groups := range g.Risks {
		for _, name := range groups {
			delete(unused, name)
		}
	}
	if len(unused) > 0 {
		j.warnf("%s: no edge lies in these groups of --risk-weights: %s", in.name, names.Quote(slices.Sorted(maps.Keys(unused))))
	}
}

func (j *job) weighNodes(in input) error {
	g := in.Graph
	index, given := names.NewIndex(g.Nodes, g.Labels), make([]bool, len(g.Nodes))
	g.NodeWeights = slices.Repeat([]arbcut.Decimal{*cmp.Or(j.DefaultWeight, new(arbcut.Int(1)))}, len(g.Nodes))
	for _, w := range j.NodeWeights {
		v, ok := index[w.Name]
		switch {
		case !ok:
			return fmt.Errorf("%s: the node weights name %q, which is neither an id nor a unique label; the nearest names are %s",
				in.name, w.Name, names.Quote(names.Nearest(w.Name, g.Nodes, g.Labels)))
		case given[v]:
			return fmt.Errorf("%s: the node weights name node %q twice", in.name, g.Nodes[v])
		}
		g.NodeWeights[v], given[v] = w.Weight, true
	}
	if missing := len(g.Nodes) - len(j.NodeWeights); missing > 0 && j.DefaultWeight == nil {
		j.warnf("%s: the node weights leave out %d of the nodes, which weigh 1; --default-weight sets that", in.name, missing)
	}
	return nil
}
