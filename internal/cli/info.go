package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type infoJSON struct {
	envelope
	Format   string `json:"format"`
	Directed bool   `json:"directed"`
	*arbcut.Summary
	Attributes        []string `json:"attributes"`
	NumericAttributes []string `json:"numeric_attributes"`
}

func infoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info FILE",
		GroupID: networkGroup,
		Short:   "Show what was read from a file",
		Long: `Show the file's format, its size, the attributes of its edges, and how well it
hangs together. The counts are of the whole file, whatever is dropped.`,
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
	r := infoJSON{j.envelope(), in.Format, in.Directed, summary, []string{}, []string{}}
	for _, a := range in.Attributes {
		r.Attributes = append(r.Attributes, a.Name)
		if a.Numeric {
			r.NumericAttributes = append(r.NumericAttributes, a.Name)
		}
	}
	return j.printResult(in, r, func(t text) { t.info(r) })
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
	var numeric, other []string
	for _, a := range t.in.Attributes {
		if a.Numeric {
			numeric = append(numeric, a.Name)
		} else {
			other = append(other, a.Name)
		}
	}
	list := func(names []string) string {
		if len(names) == 0 {
			return "none"
		}
		return explain.Clean(strings.Join(names, ", "))
	}
	printTable(t.stdout, "", [][]string{
		{"format", r.Format},
		{"direction", direction},
		{"nodes", fmt.Sprint(r.Nodes)},
		{"edges", fmt.Sprint(r.Edges)},
		{"loops", fmt.Sprint(r.Loops)},
		{"strong components", components},
		{"numeric attributes", list(numeric)},
		{"other attributes", list(other)},
	})
	t.notes(r.Dropped)
}
