package cli

// This file reads a saved result, so strictly that every reader of JSON sees
// the claims that verify checks.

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

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// readText reads a file, also as PowerShell saves it: in UTF-16, or with a
// byte-order mark.
func (j *job) readText(ctx context.Context, path string) ([]byte, error) {
	return interruptible(ctx, displayName(path), func() ([]byte, error) { return j.decodeFile(path) })
}

func (j *job) decodeFile(path string) ([]byte, error) {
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

// resultCommand checks that data is a result, and returns its command.
func resultCommand(data []byte) (string, error) {
	const fix = "give what arbcut printed with --json, after the graph's FILE"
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
	return head.Command, checkKeys(data)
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
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: malformed JSON: %w; save the result again", lineAt(data, e.Offset), e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := strings.ToLower(e.Field[strings.LastIndex(e.Field, ".")+1:])
		return fmt.Errorf("line %d: field %q cannot hold this %s", lineAt(data, e.Offset), field, e.Value)
	}
	return fmt.Errorf("malformed result: %s", strings.TrimPrefix(err.Error(), "json: "))
}

// checkKeys rejects, in well-formed JSON, a key that an object has twice or that
// is not in lower case. Package json would take the last, in any case.
func checkKeys(data []byte) error {
	var (
		keys   [][]byte // of the open objects
		starts []int    // where the keys of each open object start
		text   []byte   // the last string, with its quotes
	)
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '{':
			starts = append(starts, len(keys))
		case '}':
			keys, starts = keys[:starts[len(starts)-1]], starts[:len(starts)-1]
		case '"':
			start := i
			for i++; data[i] != '"'; i++ {
				if data[i] == '\\' {
					i++
				}
			}
			text = data[start : i+1]
		case ':':
			key, own := unquote(text), keys[starts[len(starts)-1]:]
			switch {
			case bytes.ContainsFunc(key, func(r rune) bool { return r > 'z' || 'A' <= r && r <= 'Z' }):
				return fmt.Errorf("line %d: unknown field %q; fields are in lower case", lineAt(data, int64(i)), key)
			case len(own) > mostFields:
				return fmt.Errorf("line %d: an object has more fields than any result", lineAt(data, int64(i)))
			case slices.ContainsFunc(own, func(other []byte) bool { return bytes.Equal(other, key) }):
				return fmt.Errorf("line %d: field %q is given twice", lineAt(data, int64(i)), key)
			}
			keys = append(keys, key)
		}
	}
	return nil
}

// mostFields keeps checkKeys linear.
const mostFields = 200

func unquote(text []byte) []byte {
	var s string
	if bytes.IndexByte(text, '\\') >= 0 && json.Unmarshal(text, &s) == nil {
		return []byte(s)
	}
	return text[1 : len(text)-1]
}

func lineAt(data []byte, offset int64) int {
	return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n"))
}
