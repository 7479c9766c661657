package graphio

// dimacsProblems gives, for each problem of the DIMACS challenges, the letter
// of its edge lines and the names of their numbers.
var dimacsProblems = map[string]struct {
	letter    string
	direction Direction
	columns   []string
}{
	"sp":    {"a", Directed, []string{"weight"}},
	"max":   {"a", Directed, []string{"weight"}},
	"asn":   {"a", Directed, []string{"weight"}},
	"min":   {"a", Directed, []string{"low", "capacity", "cost"}},
	"edge":  {"e", Undirected, nil},
	"edges": {"e", Undirected, nil},
	"col":   {"e", Undirected, nil},
}

// isDIMACS also claims a file of arcs that has lost its problem line, which
// would else pass for an edge list.
func isDIMACS(head []byte) bool {
	s, arcs := sourceOf(head), 0
	for line := range s.lines('c') {
		switch words := s.splitWords(nil, line[:min(len(line), 200)]); {
		case len(words) >= 3 && string(words[0]) == "p":
			_, known := dimacsProblems[string(words[1])]
			return known && (len(words) > 3 || arcs == 0 && s.line > 1) || len(words) == 4 && isAny(words[1], "cnf", "aux")
		case len(words) == 4 && string(words[0]) == "a" && isDigits(words[1]) && isDigits(words[2]):
			if arcs++; arcs > 100 {
				return true
			}
		default:
			return false
		}
	}
	return arcs > 0
}

// readDIMACS reads "p PROBLEM NODES ARCS", and then "a FROM TO NUMBER…" for each arc.
func readDIMACS(b *builder) {
	var (
		words                 [][]byte
		columns               []*attribute
		letter                string
		problemLine, declared int
	)
	for line := range b.lines('c') {
		switch words = b.splitWords(words, line); {
		case string(words[0]) == letter:
			if letter == "e" && len(words) == 4 && columns == nil {
				columns = b.columns("weight")
			}
			if len(words) != 3+len(columns) && (letter == "a" || len(words) != 3) {
				b.wrongWidth(len(words)-1, 2+len(columns))
			}
			b.setAll(columns, words[3:])
			b.edge(b.numbered(words[1]), b.numbered(words[2]), AsInFile, b.line)
		case problemLine == 0:
			if len(words) != 4 || string(words[0]) != "p" {
				b.fail(`expected the problem line, such as "p sp 4 5" for 4 nodes and 5 arcs, but found %s`, quote(line))
			}
			problem, known := dimacsProblems[string(words[1])]
			if !known {
				b.refuse(b.line, "the DIMACS problem "+quote(words[1])+" is none of sp, max, min, asn and edge")
			}
			b.numberNodes(words[2])
			problemLine, declared = b.line, b.headerCount(words[3], "arcs", maxEdges)
			letter, b.direction, columns = problem.letter, problem.direction, b.columns(problem.columns...)
		case string(words[0]) == "n" && len(words) > 1:
			b.numbered(words[1])
		default:
			b.fail("expected a line that starts with %s, n or c, but found %s; correct or remove it", letter, quote(line))
		}
	}
	if problemLine == 0 {
		b.cutShort("the comments above its problem line")
	}
	b.checkCount(problemLine, declared, b.edges.len, "arcs")
}
