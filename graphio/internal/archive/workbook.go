package archive

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// An Excel workbook is a zip archive of XML files (ECMA-376, part 1). Each sheet is
// turned into TSV with a line for each row, so that tables have one reader and
// messages give Excel's row numbers. A library for workbooks would double the
// time that the command takes to start.
const (
	workbookPath  = "xl/workbook.xml"
	relationsPath = "xl/_rels/workbook.xml.rels"
	maxSheetRows  = 1 << 24
	maxSheetWidth = 1 << 14
)

type workbook struct {
	*Unpacker
	files  map[string]*zip.File
	shared []byte // the texts that cells refer to, one after another
	bounds []int  // of those in shared
}

func (u *Unpacker) readWorkbook(files map[string]*zip.File, outer Part) {
	w := &workbook{Unpacker: u, files: files, bounds: []int{0}}
	targets := w.readRelations()
	x, number := w.open(workbookPath), 0
	x.EachChild("sheets", func() {
		x.EachChild("sheet", func() {
			number++
			part := Part{Name: string(x.Need("name")), Sheet: true, Number: number, Aside: bytes.HasSuffix(x.Attr("state"), []byte("idden"))}
			if outer.Name != "" {
				part.Name = outer.Name + "/" + part.Name
			}
			if target, ok := targets[string(x.PrefixedAttr("id"))]; ok && u.want(part) {
				part.Bytes = bufio.NewReaderSize(w.openSheet(target), scan.Window)
				u.Yield(part)
			}
			x.SkipElement()
		})
	})
}

// open returns a reader inside the root element of a file.
func (w *workbook) open(name string) *scan.XML {
	f := w.files[name]
	if f == nil {
		scan.Check(scan.Faultf("the workbook lacks %s, so it is damaged; save it again", scan.Quote(name)))
	}
	x := &scan.XML{Source: scan.New(w.Context)}
	x.Decode(bufio.NewReaderSize(openZipped(f), scan.Window), "")
	x.DeclareEncoding("utf-8")
	if !x.Child() {
		x.CutShort("the workbook")
	}
	return x
}

// readRelations reads the shared texts, and returns the file of each sheet by its id.
func (w *workbook) readRelations() map[string]string {
	x, sheets := w.open(relationsPath), map[string]string{}
	x.EachChild("Relationship", func() {
		target, absolute := strings.CutPrefix(string(x.Need("Target")), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		switch kind := path.Base(string(x.Need("Type"))); {
		case kind == "worksheet":
			sheets[string(x.Need("Id"))] = target
		case kind == "sharedStrings" && w.files[target] != nil:
			w.readShared(w.open(target))
		}
		x.SkipElement()
	})
	return sheets
}

func (w *workbook) readShared(x *scan.XML) {
	var text []byte
	x.EachChild("si", func() {
		text = appendRuns(text[:0], x)
		w.shared = append(w.shared, text...)
		if w.bounds = append(w.bounds, len(w.shared)); len(w.shared)+8*len(w.bounds) > maxInMemory {
			x.FailAt(0, "the texts of the workbook pass the limit of 256 MiB; save the sheet as CSV")
		}
	})
}

// appendRuns appends a text that may be in runs of several styles, without its phonetic guide.
func appendRuns(text []byte, x *scan.XML) []byte {
	for x.Child() {
		switch string(x.Name()) {
		case "t":
			text = x.Grow(text, x.Content()...)
		case "r":
			text = appendRuns(text, x)
		default:
			x.SkipElement()
		}
	}
	return text
}

// A sheet is an io.Reader of TSV.
type sheet struct {
	*workbook
	x           *scan.XML // in the element of the rows, or nil after them
	out         bytes.Buffer
	rows, width int // so far
	text        []byte
}

func (w *workbook) openSheet(name string) io.Reader {
	x := w.open(name)
	for x.Child() {
		if string(x.Name()) == "sheetData" {
			return &sheet{workbook: w, x: x}
		}
		x.SkipElement()
	}
	return new(sheet)
}

func (s *sheet) Read(p []byte) (int, error) {
	for s.x != nil && s.out.Len() < len(p) {
		if s.x.Child() {
			s.writeRow()
			continue
		}
		s.x.SkipElement()
		s.x.Child() // to the end, for the archive's checksum
		s.x = nil
	}
	return s.out.Read(p)
}

// writeRow fills a row up to the width of those above it, since Excel leaves out empty cells.
func (s *sheet) writeRow() {
	x := s.x
	number, ok := scan.WholeNumber(x.Attr("r"))
	if !ok {
		number = int64(s.rows + 1)
	}
	if number <= int64(s.rows) || number > maxSheetRows {
		s.fail("the rows of the sheet are out of order")
	}
	for s.rows++; s.rows < int(number); s.rows++ {
		s.out.WriteByte('\n')
	}
	column, written := 0, 0 // the last cell, and the last that is not empty, from 1
	x.EachChild("c", func() {
		column = s.columnAfter(column)
		if text := s.readCell(); len(text) > 0 {
			s.skipCells(max(written, 1), column)
			s.writeCell(text)
			written = column
		}
	})
	if s.width = max(s.width, written); written > 0 {
		s.skipCells(written, s.width)
	}
	s.out.WriteByte('\n')
}

func (s *sheet) skipCells(from, to int) {
	for range to - from {
		s.out.WriteByte('\t')
	}
}

// columnAfter returns the column of a cell such as "AB7".
func (s *sheet) columnAfter(last int) int {
	column := 0
	for _, c := range s.x.Attr("r") {
		if c >= 'A' && c <= 'Z' && column <= maxSheetWidth {
			column = 26*column + int(c-'A') + 1
		}
	}
	if column == 0 {
		column = last + 1
	}
	if column <= last || column > maxSheetWidth {
		s.fail("the cells of the row are out of order")
	}
	return column
}

func (s *sheet) readCell() []byte {
	x := s.x
	kind, isFormula, hasValue := string(x.Attr("t")), false, false
	for s.text = s.text[:0]; x.Child(); {
		switch string(x.Name()) {
		case "v":
			s.text = append(s.text[:0], x.Content()...)
			hasValue = len(s.text) > 0 || kind == "str"
		case "is":
			s.text, hasValue = appendRuns(s.text[:0], x), true
		case "f":
			isFormula = true
			fallthrough
		default:
			x.SkipElement()
		}
	}
	switch {
	case isFormula && !hasValue:
		return []byte(scan.Uncomputed)
	case !hasValue:
	case kind == "s":
		i, ok := scan.WholeNumber(scan.Trim(s.text))
		if !ok || i+1 >= int64(len(s.bounds)) {
			s.fail("a cell refers to a text that the workbook lacks")
		}
		return s.shared[s.bounds[i]:s.bounds[i+1]]
	case kind == "b":
		return strconv.AppendBool(s.text[:0], string(s.text) == "1")
	case (kind == "" || kind == "n") && !scan.IsDigits(s.text):
		// Excel saves 0.1 as 0.10000000000000001.
		if f, err := strconv.ParseFloat(string(s.text), 64); err == nil {
			s.text = strconv.AppendFloat(s.text[:0], f, 'f', -1, 64)
		}
		if point := bytes.IndexByte(s.text, '.'); point >= 0 && s.Decimal != 0 {
			s.text[point] = byte(s.Decimal)
		}
	}
	return s.text
}

// writeCell quotes whatever a table could take for more than text.
func (s *sheet) writeCell(text []byte) {
	if s.out.Len() > 2*scan.MaxValue {
		s.x.FailAt(s.rows, "the row is longer than the limit of 16 MiB")
	}
	if !bytes.ContainsAny(text, "\"\t\n\r#%/{") {
		s.out.Write(text)
		return
	}
	s.out.WriteByte('"')
	for _, c := range text {
		if c == '"' {
			s.out.WriteByte(c)
		} else if c == '\n' || c == '\r' {
			c = ' '
		}
		s.out.WriteByte(c)
	}
	s.out.WriteByte('"')
}

func (s *sheet) fail(cause string) {
	s.x.FailAt(s.rows, "%s, so the workbook is damaged; save it again", cause)
}
