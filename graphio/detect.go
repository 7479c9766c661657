package graphio

import (
	"slices"

	"github.com/arbcut/arbcut/graphio/internal/archive"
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
	// It is nil for one that an earlier reader tells apart.
	matches func(head scan.Head) bool
	read    func(*build.Builder)
	// declaredEncoding, if not nil, returns the encoding that head names, or "".
	declaredEncoding func(head []byte) string
}

// formats returns the formats in the order of detection: those with a syntax of
// their own, those that are rows of plain words, and then the tables, as any text
// might be one.
func formats() []fileKind {
	return []fileKind{
		{"mtx", format.IsMatrixMarket, format.ReadMatrixMarket, nil},
		{"tntp", format.IsTNTP, format.ReadTNTP, nil},
		{"graphml", format.HasRoot("graphml"), format.ReadGraphML, format.XMLEncoding},
		{"gexf", format.HasRoot("gexf"), format.ReadGEXF, format.XMLEncoding},
		{"sndlib-xml", format.HasRoot("network"), format.ReadSNDlibXML, format.XMLEncoding},
		{"", format.IsXML, format.ReadOtherXML, format.XMLEncoding},
		{"graph6", format.IsGraph6, format.ReadGraph6, nil},
		{"json", format.IsJSON, format.ReadJSON, nil},
		{"sndlib", format.IsSNDlib, format.ReadSNDlib, nil},
		{"pajek", format.IsPajek, format.ReadPajek, nil},
		{"dimacs", format.IsDIMACS, format.ReadDIMACS, nil},
		{"lgf", format.IsLGF, format.ReadLGF, nil},
		{"repetita", format.IsREPETITA, format.ReadREPETITA, nil},
		{"dot", format.IsDOT, format.ReadDOT, format.DOTEncoding},
		{"gml", format.IsGML, format.ReadGML, nil},

		{"lgl", unlessTable(format.IsLGL), format.ReadLGL, nil},
		{"metis", unlessTable(format.IsMETIS), format.ReadMETIS, nil},
		{"adjlist", unlessTable(format.IsAdjacencyList), format.ReadAdjacencyList, nil},
		{"arrows", unlessTable(format.IsArrows), format.ReadArrows, nil},

		{"edgelist", func(scan.Head) bool { return true }, table.Read, nil},
		{"csv", nil, table.Read, nil},
		{"tsv", nil, table.Read, nil},
		{"matrix", nil, table.Read, nil},
		{"xlsx", nil, table.Read, nil},
		{"cytoscape", nil, format.ReadJSON, nil},
		{"sparse6", nil, format.ReadGraph6, nil},
		{"digraph6", nil, format.ReadGraph6, nil},
	}
}

// unlessTable leaves rows of plain words to the tables if the options name their columns.
func unlessTable(matches func(scan.Head) bool) func(scan.Head) bool {
	return func(head scan.Head) bool { return !head.IsTable && matches(head) }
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

// readGraph reads a part in the format that the options name, or else the one that head is in.
func readGraph(b *build.Builder, part archive.Part, head scan.Head) {
	all, name := formats(), b.Options.Format
	if name == "xlsx" && !part.Sheet {
		b.Refuse(0, "the file is no Excel workbook")
	} else if name == "xlsx" {
		b.Options.Format = ""
	} else if name == "" && part.Sheet {
		name = "xlsx"
	}
	i := slices.IndexFunc(all, func(f fileKind) bool { return name == "" && f.matches(head) || name != "" && f.name == name })
	if i < 0 {
		b.Refuse(0, "there is no format "+scan.Quote(name))
	}
	if all[i].declaredEncoding != nil {
		b.DeclareEncoding(all[i].declaredEncoding(head.Text))
	}
	b.Format = all[i].name
	if all[i].read(b); part.Sheet {
		b.Format = "xlsx"
	}
}
