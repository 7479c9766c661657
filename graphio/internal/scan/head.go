package scan

import (
	"bytes"
	"iter"
	"regexp"
	"strings"
	"sync"
)

// A Head is the start of a file, which is what detection looks at.
type Head struct {
	Text  []byte // with ASCII as ASCII and "\n" for line ends
	Whole bool   // it is all of the file
	// Extension is that of the file's name, in lower case and without the dot.
	Extension string
	// IsTable reports whether the options name columns of end points or a header, and
	// HasRoles whether they ask for an attribute.
	IsTable, HasRoles bool
}

// Lines yields the complete lines, trimmed, that start with none of some comment marks.
func (h Head) Lines(comments string) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line := range bytes.Lines(h.Text) {
			if !h.Whole && line[len(line)-1] != '\n' {
				return
			}
			if line = Trim(line); (len(line) == 0 || strings.IndexByte(comments, line[0]) < 0) && !yield(line) {
				return
			}
		}
	}
}

// Pattern returns a regular expression that is compiled at its first use, and not when a program starts.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Uncomputed stands in a sheet for a formula whose value the workbook does not hold.
const Uncomputed = "=(a formula that was never computed)"

// binaries lists the files that users most often mistake for graphs.
var binaries = []struct{ magic, what, fix string }{
	{"\xd0\xcf\x11\xe0", "an old Excel workbook or one with a password", "save the sheet as CSV or .xlsx"},
	{"PK\x03\x04", "an archive inside archives", "unpack it first"},
	{"\x1f\x8b", "gzip data that was compressed again", "unpack it first"},
	{"7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
	{"Rar!\x1a", "a RAR archive", "unpack it first"},
	{"%PDF-", "a PDF document", "export the graph as text"},
	{"PAR1\x15", "a Parquet table", "export it as CSV"},
}

func (s *Source) refuseBinary(head []byte) {
	for _, b := range binaries {
		if bytes.HasPrefix(head, []byte(b.magic)) {
			s.Refuse(0, "the file is binary, "+b.what+": "+b.fix)
		}
	}
}
