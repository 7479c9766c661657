package build

import "github.com/arbcut/arbcut/graphio/internal/scan"

// A Direction has the values of its namesake in package graphio.
type Direction int

const AsInFile, Directed, Undirected Direction = 0, 1, 2

// DirectedIf reads the value of a key "directed".
func (b *Builder) DirectedIf(value []byte) Direction {
	if scan.IsAny(value, "false", "0") {
		return Undirected
	} else if !scan.IsAny(value, "true", "1") {
		b.Fail(`"directed" is %s; make it true or false (1 or 0)`, scan.Quote(value))
	}
	return Directed
}

// AssumeDirection settles the direction of a file that should give it and does not.
func (b *Builder) AssumeDirection(d Direction, cause string) {
	b.Direction = d
	if b.Options.Direction == AsInFile {
		word := map[Direction]string{Directed: "directed", Undirected: "undirected"}[d]
		b.WarnAt(0, "%s, so the edges were read as %s; --directed or --undirected settles it", cause, word)
	}
}

// DirectionNamed returns the direction that a word such as "undirected" names, or AsInFile.
func DirectionNamed(word []byte) Direction {
	switch {
	case scan.IsAny(word, "directed", "unidirectional"):
		return Directed
	case scan.IsAny(word, "undirected", "mutual", "bidirectional"):
		return Undirected
	}
	return AsInFile
}

// MayGiveDirection reports whether DirectionIn looks at an attribute.
func MayGiveDirection(key []byte) bool {
	return scan.IsAny(key, "type", "edge_type", "edgetype", "direction", "directed", "is_directed", "undirected", "bidirectional")
}

// DirectionIn returns the direction that an attribute gives, as Gephi's "Type" or a
// "directed" does, or AsInFile.
func DirectionIn(key, value []byte) Direction {
	if !MayGiveDirection(key) {
		return AsInFile
	}
	yes, no := scan.IsAny(value, "true", "yes", "1"), scan.IsAny(value, "false", "no", "0")
	if says := scan.IsAny(key, "directed", "is_directed"); (yes || no) && (says || scan.IsAny(key, "undirected", "bidirectional")) {
		if yes == says {
			return Directed
		}
		return Undirected
	}
	return DirectionNamed(value)
}
