package graphio

import (
	"slices"
	"strings"
)

// A format is a kind of file. To add one, write its reader on the builder and
// list it in formats.
type format struct {
	name string // empty for one that is only refused
	// matches reports whether a file that starts with head is in this format.
	matches func(head []byte) bool
	read    func(*builder)
	// declaredEncoding, if not nil, returns the encoding that head names, or "".
	declaredEncoding func(head []byte) string
}

// formats returns the formats in the order of detection. The tables come last,
// as any text might be one; their reader tells them apart.
func formats() []format {
	return []format{
		{"mtx", isMatrixMarket, readMatrixMarket, nil},
		{"tntp", isTNTP, readTNTP, nil},
		{"graphml", hasRoot("graphml"), readGraphML, xmlEncoding},
		{"sndlib-xml", hasRoot("network"), readSNDlibXML, xmlEncoding},
		{"", isXML, readOtherXML, xmlEncoding},
		{"json", isJSON, readJSON, nil},
		{"sndlib", isSNDlib, readSNDlib, nil},
		{"pajek", isPajek, readPajek, nil},
		{"dimacs", isDIMACS, readDIMACS, nil},
		{"dot", isDOT, readDOT, dotEncoding},
		{"gml", isGML, readGML, nil},
		{"edgelist", func([]byte) bool { return true }, readTable, nil},
		{"csv", nil, readTable, nil},
		{"tsv", nil, readTable, nil},
	}
}

// Formats returns the names of the formats, in alphabetical order.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	slices.Sort(names)
	return names
}

// detect returns the format with a name or, if that is empty, the one that head is in.
func detect(s *source, head []byte, name string) format {
	if len(head) < window/3 && len(trim(head)) == 0 {
		s.failAt(0, "the file is empty; check the step that wrote it")
	}
	all := formats()
	i := slices.IndexFunc(all, func(f format) bool {
		if name == "" {
			return f.matches(head)
		}
		return strings.EqualFold(f.name, name)
	})
	if i < 0 {
		s.refuse(0, "there is no format "+quote(name))
	}
	return all[i]
}

// refuse aborts because the file is in none of the formats.
func (s *source) refuse(line int, cause string) {
	s.failAt(line, "%s; the formats are edge list, CSV, TSV, GraphML, GML, DOT, node-link JSON, DIMACS, Matrix Market, Pajek, SNDlib and TNTP", cause)
}
