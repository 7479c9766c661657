package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// dimacsProblems gives, for each problem of the DIMACS challenges, the letter
// of its edge lines and the names of their numbers.
var dimacsProblems = map[string]struct {
	letter    string
	direction build.Direction
	columns   []string
}{
	"sp":    {"a", build.Directed, []string{"weight"}},
	"max":   {"a", build.Directed, []string{"weight"}},
	"asn":   {"a", build.Directed, []string{"weight"}},
	"min":   {"a", build.Directed, []string{"low", "capacity", "cost"}},
	"edge":  {"e", build.Undirected, nil},
	"edges": {"e", build.Undirected, nil},
	"col":   {"e", build.Undirected, nil},
}

// IsDIMACS also claims a file of arcs that has lost its problem line, which
// would else pass for an edge list.
func IsDIMACS(head scan.Head) bool {
	s, arcs := scan.Of(head.Text), 0
	for line := range s.Lines('c') {
		switch words := s.SplitWords(nil, line[:min(len(line), 200)]); {
		case len(words) >= 3 && string(words[0]) == "p":
			_, known := dimacsProblems[string(words[1])]
			return known && (len(words) > 3 || arcs == 0 && s.Line > 1) || len(words) == 4 && scan.IsAny(words[1], "cnf", "aux")
		case len(words) == 4 && string(words[0]) == "a" && scan.IsDigits(words[1]) && scan.IsDigits(words[2]):
			if arcs++; arcs > 100 {
				return true
			}
		default:
			return false
		}
	}
	return arcs > 0
}

// ReadDIMACS reads "p PROBLEM NODES ARCS", and then "a FROM TO NUMBER…" for each arc.
func ReadDIMACS(b *build.Builder) {
	var (
		words                 [][]byte
		columns               []*build.Attribute
		letter                string
		problemLine, declared int
		balance               build.Balance
		loops                 int
	)
	for line := range b.Lines('c') {
		switch words = b.SplitWords(words, line); {
		case string(words[0]) == letter:
			if letter == "e" && len(words) == 4 && columns == nil {
				columns = b.Columns("weight")
			}
			if len(words) != 3+len(columns) && (letter == "a" || len(words) != 3) {
				b.WrongWidth(len(words)-1, 2+len(columns))
			}
			b.SetAll(columns, words[3:])
			from, to := b.Numbered(words[1]), b.Numbered(words[2])
			if letter == "e" {
				balance.Add(from, to, bytes.Join(words[3:], nil))
				loops += scan.OneIf(from == to)
			}
			b.Edge(from, to, build.AsInFile, b.Line)
		case problemLine == 0:
			if len(words) != 4 || string(words[0]) != "p" {
				b.Fail(`expected the problem line, such as "p sp 4 5" for 4 nodes and 5 arcs, but found %s`, scan.Quote(line))
			}
			problem, known := dimacsProblems[string(words[1])]
			if !known {
				b.Refuse(b.Line, "the DIMACS problem "+scan.Quote(words[1])+" is none of sp, max, min, asn and edge")
			}
			b.NumberNodes(words[2])
			b.ReserveLines()
			problemLine, declared = b.Line, b.HeaderCount(words[3], "arcs", scan.MaxEdges)
			letter, b.Direction, columns = problem.letter, problem.direction, b.Columns(problem.columns...)
		case string(words[0]) == "n" && len(words) > 1:
			if v := b.Numbered(words[1]); letter == "e" && len(words) == 3 {
				b.WeighAs(v, b.NodeAttribute([]byte("weight")), words[2])
			}
		default:
			b.Fail("expected a line that starts with %s, n or c, but found %s; correct or remove it", letter, scan.Quote(line))
		}
	}
	if problemLine == 0 {
		b.CutShort("the comments above its problem line")
	}
	if letter == "e" && balance.Even() && b.Edges.Len > loops {
		if b.MergeMirrors() && b.Options.Direction == build.AsInFile {
			b.WarnAt(0, "every edge is listed in both directions, and the two were read as one link; --directed or --undirected settles it")
		}
		if 2*declared == b.Edges.Len+loops {
			return
		}
	}
	b.CheckCount(problemLine, declared, b.Edges.Len, "arcs")
}
