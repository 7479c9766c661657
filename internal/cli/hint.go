package cli

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"github.com/arbcut/arbcut/internal/present/explain"
)

// repairFlags are the options that harden shares with the question that led to it.
var repairFlags = strings.Fields("root reverse count largest_scc core directed undirected from to header no_header delimiter decimal format sheet encoding")

// repairHint gives the command that mends a network with under k trees.
func (t text) repairHint(k int64) string {
	var given map[string]json.RawMessage
	saved, _ := json.Marshal(&t.options) // options always marshal, as an object
	if json.Unmarshal(saved, &given) != nil || t.Terminals != nil {
		return ""
	}
	words := []string{"arbcut harden", shellWord(t.in.path), fmt.Sprint("-k ", k)}
	for _, field := range repairFlags {
		value, flag := string(given[field]), "--"+strings.ReplaceAll(field, "_", "-")
		if value == "true" {
			words = append(words, flag)
		} else if value != "" {
			_ = json.Unmarshal(given[field], &value) // a number stays as it is
			words = append(words, flag, shellWord(strings.ReplaceAll(value, "\t", "tab")))
		}
	}
	return "To find the fewest edges to add, run: " + explain.Clean(strings.Join(words, " "))
}

func shellWord(s string) string {
	if regexp.MustCompile(`^[\pL\pN_./:@+=,-]+$`).MatchString(s) {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
