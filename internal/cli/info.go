package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type infoJSON struct {
	envelope
	Format   string `json:"format"`
	Directed bool   `json:"directed"`
	*arbcut.Summary
	Attributes            []string `json:"attributes"`
	NumericAttributes     []string `json:"numeric_attributes"`
	NodeAttributes        []string `json:"node_attributes"`
	NumericNodeAttributes []string `json:"numeric_node_attributes"`
}

func infoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info FILE",
		GroupID: networkGroup,
		Short:   "Show what was read from a file",
		Long: `Show the file's format, its size, the attributes of its edges and nodes, and how
well it hangs together. The counts are of the whole file, whatever is dropped.`,
		Example: `  arbcut info network.graphml
  arbcut info routes.dat --from 3 --to 5 --core 8`,
		Args: operands("FILE"),
	}
	j := new(job)
	j.costFlags(cmd)
	j.graphFlags(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.info(ctx, args[0]) })
}

func (j *job) info(ctx context.Context, path string) error {
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	summary, err := solve(ctx, j, in, func(_ context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.Summary, error) {
		return arbcut.Describe(g, o)
	})
	if err != nil {
		return err
	}
	r := infoJSON{envelope: j.envelope(), Format: in.Format, Directed: in.Directed, Summary: summary}
	r.Attributes, r.NumericAttributes = attributeNames(in.Attributes)
	r.NodeAttributes, r.NumericNodeAttributes = attributeNames(in.NodeAttributes)
	return j.printResult(in, r, func(t text) { t.info(r) })
}

func attributeNames(attributes []graphio.Attribute) (all, numeric []string) {
	all, numeric = []string{}, []string{}
	for _, a := range attributes {
		if all = append(all, a.Name); a.Numeric {
			numeric = append(numeric, a.Name)
		}
	}
	return all, numeric
}

func (t text) info(r infoJSON) {
	direction := "undirected"
	switch {
	case 0 < r.Links && r.Links < r.Edges:
		direction = fmt.Sprintf("mixed: %d of the edges are undirected", r.Links)
	case r.Directed:
		direction = "directed"
	}
	components := fmt.Sprint(r.StrongComponents)
	if r.StrongComponents > 1 {
		components += ", the largest with " + explain.Count(r.LargestComponent, "node")
	}
	other := func(all, numeric []string) []string {
		return slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(numeric, name) })
	}
	list := func(names []string) string {
		if len(names) == 0 {
			return "none"
		}
		return explain.Clean(strings.Join(names, ", "))
	}
	rows := [][]string{
		{"format", r.Format},
		{"direction", direction},
		{"nodes", fmt.Sprint(r.Nodes)},
		{"edges", fmt.Sprint(r.Edges)},
		{"loops", fmt.Sprint(r.Loops)},
		{"strong components", components},
		{"numeric attributes", list(r.NumericAttributes)},
		{"other attributes", list(other(r.Attributes, r.NumericAttributes))},
	}
	if len(r.NodeAttributes) > 0 {
		rows = append(rows, []string{"numeric node attributes", list(r.NumericNodeAttributes)},
			[]string{"other node attributes", list(other(r.NodeAttributes, r.NumericNodeAttributes))})
	}
	printTable(t.stdout, "", rows)
	t.notes(r.Dropped)
}
