package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// IsLGL looks for the groups of the Large Graph Layout: "# NODE", and then a row
// "NEIGHBOUR [WEIGHT]" for each link. To tell them from an edge list with comments, it
// wants a fitting file name, or several groups whose nodes are neighbours too or have
// no weights.
func IsLGL(head scan.Head) bool {
	var (
		groups, neighbours = map[string]bool{}, map[string]bool{}
		filled             int // groups with rows
		open, bare         bool
	)
	for line := range head.Lines("") {
		if len(line) == 0 {
			continue
		}
		name, rest := scan.CutWord(bytes.TrimPrefix(line, []byte("#")))
		weight, rest := scan.CutWord(rest)
		switch isGroup := line[0] == '#'; {
		case len(name) == 0, len(rest) > 0, isGroup && len(weight) > 0, !isGroup && len(groups) == 0:
			return false
		case isGroup:
			groups[string(name)], open = true, true
		case len(weight) > 0 && !scan.IsNumber(weight) && !scan.IsAny(weight, "nan"), bytes.ContainsAny(name, ",;|") && head.Extension != "lgl":
			return false
		default:
			filled, open = filled+scan.OneIf(open), false
			neighbours[string(name)], bare = true, bare || len(weight) == 0
		}
		if filled < 2 && len(neighbours) > 5000 {
			break
		}
	}
	shared := 0
	for name := range groups {
		shared += scan.OneIf(neighbours[name])
	}
	return head.Extension == "lgl" && len(groups) > 0 || filled >= 2 && (bare || shared > 0 || filled > 100 && 50*filled > len(neighbours))
}

// ReadLGL reads LGL.
func ReadLGL(b *build.Builder) {
	var (
		words   [][]byte
		weight  *build.Attribute
		group   = int32(-1)
		weights = map[string]bool{} // the first few
	)
	b.Direction = build.Undirected
	for line := range b.Lines(0) {
		words = b.SplitWords(words, bytes.TrimPrefix(line, []byte("#")))
		switch {
		case line[0] == '#' && len(words) == 1:
			group = b.Node(words[0])
			continue
		case line[0] == '#' || group < 0:
			b.Fail(`expected "#" and the name of a node, but found %s; correct or remove it`, scan.Quote(line))
		case len(words) > 2:
			b.WrongWidth(len(words), 2)
		case len(words) == 2:
			if weight == nil {
				weight = b.Attribute([]byte("weight"))
			}
			b.Set(weight, words[1])
		}
		if len(weights) < 100 && b.Edges.Len < 1000 {
			weights[string(bytes.Join(words[1:], nil))] = true
		}
		b.Edge(group, b.Node(words[0]), build.AsInFile, b.Line)
	}
	for text := range weights {
		if !b.Names.Has([]byte(text)) {
			return
		}
	}
	if b.Extension != "lgl" && b.Options.Format == "" {
		b.WarnAt(0, "the file was read as LGL, but may be an edge list with comments; --format lgl or --format edgelist settles it")
	}
}
