package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/present/report"
)

type reportJSON struct {
	envelope
	Output string `json:"output"`
	Proved bool   `json:"proved"`
}

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "report FILE -o OUT.html",
		GroupID: networkGroup,
		Short:   "Write a page that shows the weak places on the network",
		Long: `Write one HTML file that works offline. It shows the network with its weak
places for each k, the trees and each node's routes, and the profile. Where the
network lacks K trees, or with --survive, --candidates or --price, it also shows
the repair that harden finds.`,
		Example: `  arbcut report backbone.gml -o backbone.html
  arbcut report backbone.gml -o paris.html -k 2 --root Paris --weight capacity`,
		Args: operands("FILE"),
	}
	j := new(job)
	cmd.Flags().VarP(name(&j.output), "output", "o", "write the page to `OUT` (required)")
	j.questionFlags(cmd, "open the page at `K` trees")
	j.blockFlags(cmd, "show the `N` weakest places for each k")
	j.hardenFlags(cmd)
	j.costFlags(cmd)
	j.graphFlags(cmd)
	j.limitFlag(cmd, timeLimitUsage)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.report(ctx, args[0]) })
}

func (j *job) report(ctx context.Context, path string) error {
	if j.output == "" {
		return usagef("-o is missing: name the HTML file to write")
	}
	asksRepair := j.hardenOptions != hardenOptions{}
	if asksRepair && (j.Fail == "nodes" || j.Risk != "" || j.Terminals != nil) {
		return usagef("a repair knows only arcs and links, so it works with none of --fail nodes, --risk and --terminals")
	} else if err := j.checkHarden(path); err != nil {
		return err
	}
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	var repair *arbcut.HardenQuery
	if asksRepair {
		repair = new(arbcut.HardenQuery)
		if *repair, err = j.hardenQuery(ctx, in); err != nil {
			return err
		}
	}
	var proved bool
	err = j.writeOutput(func(w io.Writer) (err error) {
		proved, err = solve(ctx, j, in, func(ctx context.Context, _ *arbcut.Graph, o arbcut.Options) (bool, error) {
			return report.Write(ctx, w, filepath.Base(in.name), in.File, o, repair)
		})
		return err
	})
	switch {
	case err != nil:
		return err
	case j.json:
		err = j.printJSON(reportJSON{j.envelope(), j.output, proved})
	case j.output != "-":
		fmt.Fprintf(j.stdout, "Wrote %s; open it in a browser.\n", explain.Clean(j.output))
	}
	if err == nil && !proved {
		j.warnf("stopped early, so the page marks some answers as not proved")
		return errStopped
	}
	return err
}
