package graphio

import (
	"context"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/archive"
	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A reading is what became of one part of a file: the file itself, a file in an
// archive, or a sheet.
type reading struct {
	part     archive.Part
	builder  *build.Builder // nil if the part is not even text
	fault    *scan.Fault
	evidence build.Evidence
}

// A chooser reads the parts of a file, and keeps the one that is most like a graph.
type chooser struct {
	ctx     context.Context
	options Options
	// read runs a reader on the builder, which has no format yet.
	read func(*build.Builder, archive.Part, scan.Head)

	names    []string // of all parts
	best     *reading
	equals   []string // the parts as much like a graph as the best, with that
	failed   []string // the parts that are not empty, and could not be read
	byNumber bool     // the options gave the number of the best
}

// choose returns the reading of the only graph in r.
func (c *chooser) choose(r io.Reader, name string) *reading {
	o := c.options
	unpacker := archive.Unpacker{Context: c.ctx, Parallel: o.parallel(), Decimal: o.Decimal, Wanted: c.wants, Yield: c.try}
	unpacker.Unpack(r, name)
	switch best := c.best; {
	case best == nil && o.Sheet != "":
		scan.Check(scan.Faultf("there is no sheet or file %s; give --sheet one of %s", scan.Quote(o.Sheet), scan.QuoteAll(c.names)))
	case best == nil:
		scan.Check(scan.Faultf("the archive or workbook holds no graph; check the step that wrote it"))
	case len(c.equals) > 1 && best.evidence > build.Unreadable:
		scan.Check(scan.Faultf("several sheets or files may hold a graph; choose one of %s with --sheet", scan.QuoteAll(c.equals)))
	case len(c.equals) > 1:
		best.fault.Message += "; nor is any of " + scan.QuoteAll(c.equals[1:]) + " a graph, and --sheet shows why"
	case best.fault != nil:
	case best.part.Name == "" && o.Sheet != "":
		best.builder.WarnAt(0, "--sheet was ignored, as the file is neither a workbook nor an archive")
	case best.evidence < build.Plain && len(c.failed) > 0:
		best.builder.WarnAt(0, "this was read as the graph, since %s could not be; --sheet settles it", scan.QuoteAll(c.failed))
	}
	return c.best
}

// wants reports whether to read a part. An archive or a workbook that holds the
// part which the options name is wanted too.
func (c *chooser) wants(p archive.Part) bool {
	c.names = append(c.names, p.Name)
	sheet := c.options.Sheet
	if sheet == "" {
		return !p.Aside
	}
	if strings.EqualFold(sheet, p.Name) || strings.EqualFold(sheet, path.Base(p.Name)) {
		if c.byNumber {
			c.best, c.byNumber = nil, false // a sheet called "2" goes before the second
		}
		return true
	}
	numbered := p.Sheet && sheet == strconv.Itoa(p.Number) && c.best == nil
	c.byNumber = c.byNumber || numbered
	return numbered || strings.HasPrefix(sheet, p.Name+"/")
}

// try reads a part. Only a fault in its content is its own; any other ends the reading.
func (c *chooser) try(p archive.Part) {
	r := &reading{part: p}
	var err error
	func() {
		defer scan.Catch(&err)
		c.readPart(r)
	}()
	if !errors.As(err, &r.fault) {
		scan.Check(err)
	}
	if r.builder != nil {
		r.evidence = r.builder.Evidence
	}
	if r.fault != nil && (r.fault.Refused || r.evidence < build.Plain) {
		r.evidence = build.Unreadable
		if !r.fault.Empty {
			c.failed = append(c.failed, p.Name)
		}
	}
	switch {
	case c.best == nil || r.evidence > c.best.evidence || c.best.fault != nil && c.best.fault.Empty:
		c.best, c.equals = r, []string{p.Name}
	case r.evidence == c.best.evidence && (r.fault == nil || !r.fault.Empty):
		c.equals = append(c.equals, p.Name)
	}
}

func (c *chooser) readPart(r *reading) {
	o, text := c.options, scan.New(c.ctx)
	if r.part.Sheet {
		o.Encoding, o.Delimiter = "utf-8", '\t'
	}
	head := text.Decode(r.part.Bytes, o.Encoding)
	if len(head.Text) < scan.Window/3 && len(scan.Trim(head.Text)) == 0 {
		scan.Check(&scan.Fault{Message: "the file is empty; check the step that wrote it", Empty: true})
	}
	options := o.internal()
	head.Extension = r.part.Extension
	head.IsTable, head.HasRoles = o.From+o.To != "" || o.Header != DetectHeader, options.Asked != [build.Roles]string{}
	r.builder = build.New(text, options, r.part.Extension, r.part.Lines)
	c.read(r.builder, r.part, head)
}

// name returns what messages call the part of a file.
func (r *reading) name(file string) string {
	if r == nil || r.part.Name == "" {
		return file
	}
	return file + ", " + scan.Quote(r.part.Name)
}
