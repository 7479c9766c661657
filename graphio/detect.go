package graphio

import (
	"slices"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/format"
	"github.com/arbcut/arbcut/graphio/internal/scan"
	"github.com/arbcut/arbcut/graphio/internal/table"
)

// A fileKind is a format. To add one, write its reader on the builder and
// list it in formats.
type fileKind struct {
	name string // empty for one that is only refused
	// matches reports whether a file that starts with head is in this format.
	matches func(head []byte) bool
	read    func(*build.Builder)
	// declaredEncoding, if not nil, returns the encoding that head names, or "".
	declaredEncoding func(head []byte) string
}

// formats returns the formats in the order of detection. The tables come last,
// as any text might be one; their reader tells them apart.
func formats() []fileKind {
	return []fileKind{
		{"mtx", format.IsMatrixMarket, format.ReadMatrixMarket, nil},
		{"tntp", format.IsTNTP, format.ReadTNTP, nil},
		{"graphml", format.HasRoot("graphml"), format.ReadGraphML, format.XMLEncoding},
		{"sndlib-xml", format.HasRoot("network"), format.ReadSNDlibXML, format.XMLEncoding},
		{"", format.IsXML, format.ReadOtherXML, format.XMLEncoding},
		{"json", format.IsJSON, format.ReadJSON, nil},
		{"sndlib", format.IsSNDlib, format.ReadSNDlib, nil},
		{"pajek", format.IsPajek, format.ReadPajek, nil},
		{"dimacs", format.IsDIMACS, format.ReadDIMACS, nil},
		{"dot", format.IsDOT, format.ReadDOT, format.DOTEncoding},
		{"gml", format.IsGML, format.ReadGML, nil},
		{"edgelist", func([]byte) bool { return true }, table.Read, nil},
		{"csv", nil, table.Read, nil},
		{"tsv", nil, table.Read, nil},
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
func detect(s *scan.Source, head []byte, name string) fileKind {
	if len(head) < scan.Window/3 && len(scan.Trim(head)) == 0 {
		s.FailAt(0, "the file is empty; check the step that wrote it")
	}
	all := formats()
	i := slices.IndexFunc(all, func(f fileKind) bool {
		if name == "" {
			return f.matches(head)
		}
		return strings.EqualFold(f.name, name)
	})
	if i < 0 {
		s.Refuse(0, "there is no format "+scan.Quote(name))
	}
	return all[i]
}
