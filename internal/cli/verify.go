package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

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
		Short:   "Check a saved result of block or pack",
		Long: `Check a result that "block --json" or "pack --json" printed, by counting arcs
and without any solver, and say what that does and does not prove. The result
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
	data, err := interruptible(ctx, resultName, func() ([]byte, error) { return j.readResult(resultPath) })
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
	verdict, err := solve(ctx, j, in, func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.Verdict, error) {
		verdict, err := check(ctx, g, o)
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
	t.answer("The result holds.")
	t.findings("Proved:", verdict.Proved)
	t.findings("Not proved:", verdict.NotProved)
	return nil
}

func (t text) findings(title string, sentences []string) {
	if len(sentences) > 0 {
		t.paragraph(title)
	}
	for _, sentence := range sentences {
		fmt.Fprintf(t.stdout, "  %s\n", explain.Clean(sentence))
	}
}

// readResult reads a saved result, also as PowerShell saves it: in UTF-16, or
// with a byte-order mark.
func (j *job) readResult(path string) ([]byte, error) {
	r := j.stdin
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return nil, fileError(path, err)
		}
		defer f.Close()
		r = f
	}
	data, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(encoding.Nop.NewDecoder())))
	if err != nil {
		return nil, fileError(displayName(path), err)
	}
	return data, nil
}

// A checker verifies one result against a graph.
type checker func(context.Context, *arbcut.Graph, arbcut.Options) (*arbcut.Verdict, error)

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
		check = func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.Verdict, error) {
			return arbcut.VerifyBlock(ctx, g, o, r.BlockResult)
		}
	case "pack":
		r := packJSON{head, new(arbcut.PackResult)}
		err = decodeStrictly(data, &r)
		check = func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.Verdict, error) {
			return arbcut.VerifyPack(ctx, g, o, r.PackResult)
		}
	default:
		return nil, fmt.Errorf("the command is %q, but only results of block and pack can be verified", command)
	}
	if err != nil {
		return nil, err
	}
	return check, j.checkSaved()
}

// resultCommand checks that data is a result, and returns its command.
func resultCommand(data []byte) (string, error) {
	const fix = "give what arbcut block --json or arbcut pack --json printed, after the graph's FILE"
	if !bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		return "", errors.New("not a JSON object; " + fix)
	}
	var head struct {
		Schema  *int
		Command string
		Options map[string]any
	}
	switch err := json.Unmarshal(data, &head); {
	case err != nil:
		return "", jsonError(data, err)
	case head.Schema == nil:
		return "", errors.New(`"schema" is missing; ` + fix)
	case *head.Schema != schema:
		return "", fmt.Errorf("the schema is %d, but this version of arbcut reads only schema %d", *head.Schema, schema)
	case head.Options == nil:
		return "", errors.New(`"options" is missing; ` + fix)
	}
	return head.Command, nil
}

// decodeStrictly refuses unknown fields, since their claims would go unchecked.
func decodeStrictly(data []byte, result any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(result); err != nil {
		return jsonError(data, err)
	}
	return nil
}

// jsonError rewords an error of package json without Go's type names.
func jsonError(data []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: malformed JSON: %w; save the result again", line(e.Offset), e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := strings.ToLower(e.Field[strings.LastIndex(e.Field, ".")+1:])
		return fmt.Errorf("line %d: field %q cannot hold this %s", line(min(e.Offset, int64(len(data)))), field, e.Value)
	}
	return fmt.Errorf("malformed result: %s", strings.TrimPrefix(err.Error(), "json: "))
}

// checkSaved rejects saved options that no flags of block or pack could give.
func (o *options) checkSaved() error {
	err := o.check()
	switch {
	case o.Fail != "" && !slices.Contains(failChoices, o.Fail):
		err = fmt.Errorf("fail is %q", o.Fail)
	case o.Method != "" && !slices.Contains(methodChoices, o.Method):
		err = fmt.Errorf("method is %q", o.Method)
	case o.Set != nil || o.Within != nil || o.MinMembers != 0 || o.Members != 0:
		err = errors.New("some belong to another command")
	}
	if err != nil {
		return fmt.Errorf("impossible options: %v", err) // not %w: this is bad input, not bad usage
	}
	return nil
}
