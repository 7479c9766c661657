package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type verifyJSON struct {
	envelope
	Valid bool `json:"valid"`
	*arbcut.Verdict
}

func verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "verify FILE RESULT.json",
		GroupID: networkGroup,
		Short:   "Check a saved result of block, harden, pack or routes",
		Long: `Check a result that block, harden, pack or routes printed with --json, by counting
arcs and without any solver, and say what that does and does not prove. The result
carries its options, so none are given here. A faulty result gets exit status 1.`,
		Example: `  arbcut block flights.csv -k 3 --json > result.json
  arbcut verify flights.csv result.json`,
		Args: operands("FILE", "RESULT.json"),
	}
	j := new(job)
	j.limitFlag(cmd, giveUpUsage)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.verify(ctx, args[0], args[1]) })
}

func (j *job) verify(ctx context.Context, path, resultPath string) error {
	resultName := displayName(resultPath)
	data, err := j.readText(ctx, resultPath)
	if err != nil {
		return err
	}
	check, err := j.parseResult(data)
	if err != nil {
		return fmt.Errorf("%s: %w", resultName, err)
	}
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	in.name = resultName
	verdict, err := solve(ctx, j, in, func(ctx context.Context, _ *arbcut.Graph, o arbcut.Options) (*arbcut.Verdict, error) {
		verdict, err := check(ctx, in, o)
		if err != nil {
			return nil, fmt.Errorf("rejected: %w", err)
		}
		return verdict, nil
	})
	if err != nil {
		return err
	}
	if j.json {
		return j.printJSON(verifyJSON{j.envelope(), true, verdict})
	}
	t := text{job: j}
	t.answer("Proved:")
	t.findings(verdict.Proved)
	if len(verdict.NotProved) > 0 {
		t.paragraph("Not proved:")
		t.findings(verdict.NotProved)
	}
	return nil
}

func (t text) findings(sentences []string) {
	if len(sentences) == 0 {
		sentences = []string{"nothing, but that the result does not contradict itself"}
	}
	for _, sentence := range sentences {
		fmt.Fprintf(t.stdout, "  %s\n", explain.Clean(sentence))
	}
}

// A checker verifies one result against a graph.
type checker func(context.Context, input, arbcut.Options) (*arbcut.Verdict, error)

// parseResult decodes a saved result, and makes its options those of the job.
func (j *job) parseResult(data []byte) (checker, error) {
	command, err := resultCommand(data)
	if err != nil {
		return nil, err
	}
	head := envelope{Options: &j.options}
	var check checker
	switch command {
	case "block":
		r := blockJSON{head, new(arbcut.BlockResult)}
		err = decodeStrictly(data, &r)
		if j.K == 0 && j.Root == "" && r.Root != nil {
			j.Root = *r.Root // Another program's result may give k and root only once.
		}
		check = func(ctx context.Context, in input, o arbcut.Options) (*arbcut.Verdict, error) {
			return arbcut.VerifyBlock(ctx, in.Graph, o, r.BlockResult)
		}
	case "pack":
		r := packJSON{head, new(arbcut.PackResult)}
		err = decodeStrictly(data, &r)
		check = func(ctx context.Context, in input, o arbcut.Options) (*arbcut.Verdict, error) {
			return arbcut.VerifyPack(ctx, in.Graph, o, r.PackResult)
		}
	case "harden":
		r := hardenJSON{head, new(arbcut.HardenResult)}
		err = decodeStrictly(data, &r)
		check = func(ctx context.Context, in input, o arbcut.Options) (*arbcut.Verdict, error) {
			return j.verifyHarden(ctx, in, o, r.HardenResult)
		}
	case "routes":
		r := routesJSON{head, new(arbcut.RoutesResult)}
		err = decodeStrictly(data, &r)
		check = func(ctx context.Context, in input, o arbcut.Options) (*arbcut.Verdict, error) {
			return arbcut.VerifyRoutes(ctx, in.Graph, o, r.RoutesResult)
		}
	default:
		return nil, fmt.Errorf("the command is %q, but only results of block, harden, pack and routes can be verified", command)
	}
	if err != nil {
		return nil, err
	}
	return check, j.checkSaved(command)
}

// checkSaved rejects saved options that no flags of block or pack could give.
func (o *options) checkSaved(command string) error {
	err := o.check(command)
	switch {
	case o.Fail != "" && !slices.Contains(failChoices, o.Fail):
		err = fmt.Errorf("fail is %q", o.Fail)
	case o.Method != "" && !slices.Contains(methodChoices, o.Method):
		err = fmt.Errorf("method is %q", o.Method)
	case o.Set != nil || o.Within != nil || o.MinMembers != 0 || o.Members != 0 || command != "harden" && o.hardenOptions != (hardenOptions{}):
		err = errors.New("some belong to another command")
	}
	if err != nil {
		return fmt.Errorf("impossible options: %v", err) // not %w: this is bad input, not bad usage
	}
	return nil
}
