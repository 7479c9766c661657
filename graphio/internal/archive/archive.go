// Package archive unpacks a file into its parts. A part is a stream that may hold
// a graph: the file itself, a file in a zip or tar archive, or a sheet of a workbook.
package archive

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A Part is a stream of unpacked bytes. It lasts until the next is yielded.
type Part struct {
	Name      string // in the archive or workbook, or "" for the file itself
	Extension string // in lower case, without the dot and that of any compression
	Sheet     bool   // it is a sheet, written as TSV
	Number    int    // of a sheet, from 1
	Aside     bool   // it is a hidden sheet, or a file such as a README
	Bytes     *bufio.Reader
	// Lines estimates how many are long enough for an edge. It is 0 for a small or packed file.
	Lines int64
}

// An Unpacker finds the parts of a file. Its faults are aborts of package scan.
type Unpacker struct {
	Context  context.Context
	Parallel bool // decompression may have a goroutine of its own
	Decimal  rune // the mark to write in the numbers of sheets, or 0 for a point
	// Wanted reports whether to open a part. It sees neither Bytes nor Lines.
	Wanted func(Part) bool
	Yield  func(Part)
}

const (
	maxNesting  = 2       // a workbook in an archive
	maxInMemory = 1 << 28 // bytes of a zip archive that cannot be read in place
)

// Unpack yields the parts of r, which is the file with a name.
func (u *Unpacker) Unpack(r io.Reader, name string) {
	u.unpack(r, Part{Extension: extension(name)}, 0)
}

func (u *Unpacker) unpack(r io.Reader, part Part, depth int) {
	file := sectionOf(r)
	part.Bytes = bufio.NewReaderSize(&endsOnce{r: r}, scan.Window)
	if unpacked, stop := u.decompress(part.Bytes); unpacked != nil {
		defer stop()
		part.Bytes, file = unpacked, nil
	}
	head, err := part.Bytes.Peek(512)
	if err != io.EOF {
		scan.Check(err)
	}
	switch {
	case depth < maxNesting && (bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))):
		if file == nil {
			file = inMemory(part.Bytes)
		}
		u.unzip(file, part, depth)
	case depth < maxNesting && len(head) == 512 && (string(head[257:263]) == "ustar\x00" || string(head[257:265]) == "ustar  \x00"):
		u.untar(part, depth)
	default:
		if file != nil {
			part.Lines = estimateLines(file)
		}
		u.Yield(part)
	}
}

// sectionOf returns the unread bytes of a file that can be read anywhere, or else nil.
func sectionOf(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	var size int64
	switch r := r.(type) {
	case interface{ Size() int64 }:
		size = r.Size()
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if !ok || size == 0 {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil || start >= size {
		return nil
	}
	return io.NewSectionReader(file, start, size-start)
}

func inMemory(r io.Reader) *io.SectionReader {
	all, err := io.ReadAll(io.LimitReader(r, maxInMemory+1))
	scan.Check(err)
	if len(all) > maxInMemory {
		scan.Check(scan.Faultf("a zip archive of over 256 MiB can only be read from a file of its own; save or unpack it first"))
	}
	return io.NewSectionReader(bytes.NewReader(all), 0, int64(len(all)))
}

func (u *Unpacker) unzip(file *io.SectionReader, outer Part, depth int) {
	z, err := zip.NewReader(file, file.Size())
	if z == nil { // an unsafe name is no fault, as nothing is written
		scan.Check(damaged("zip", err))
	}
	files := map[string]*zip.File{}
	for _, f := range z.File {
		files[f.Name] = f
	}
	switch {
	case files[workbookPath] != nil:
		u.readWorkbook(files, outer)
	case files["xl/workbook.bin"] != nil, files["mimetype"] != nil && files["content.xml"] != nil:
		scan.Check(scan.Faultf("the file is an OpenDocument file or a binary workbook; save the sheet as CSV or .xlsx"))
	default:
		for _, f := range z.File {
			if part := inside(outer, f.Name); f.Mode().IsRegular() && u.want(part) {
				u.unpack(openZipped(f), part, depth+1)
			}
		}
	}
}

func openZipped(f *zip.File) io.Reader {
	const encrypted = 1
	r, err := f.Open()
	if f.Flags&encrypted != 0 || err == zip.ErrAlgorithm {
		scan.Check(scan.Faultf("%s has a password or a rare kind of compression; unpack it first", scan.Quote(f.Name)))
	}
	scan.Check(damaged("zip", err))
	return worded{r, "zip"}
}

func (u *Unpacker) untar(outer Part, depth int) {
	for t := tar.NewReader(outer.Bytes); ; {
		header, err := t.Next()
		if err == io.EOF {
			break
		} else if header == nil {
			scan.Check(damaged("tar", err))
		}
		if part := inside(outer, header.Name); header.Typeflag == tar.TypeReg && u.want(part) {
			u.unpack(worded{t, "tar"}, part, depth+1)
		}
	}
	_, err := io.Copy(io.Discard, outer.Bytes) // the checksum of the compression comes last
	scan.Check(err)
}

func (u *Unpacker) want(part Part) bool {
	scan.Check(u.Context.Err())
	return u.Wanted(part)
}

var (
	asideNames      = []string{"readme", "license", "licence", "copying", "citation", "changelog", "notice", "meta", "ent"}
	asideExtensions = strings.Fields("md rst html htm pdf doc docx tex bib png jpg jpeg gif svg py r m sh ipynb")
)

// inside returns the part for a file in an archive.
func inside(outer Part, name string) Part {
	part := Part{Name: path.Join(outer.Name, name), Extension: extension(name)}
	stem, _, _ := strings.Cut(strings.ToLower(path.Base(name)), ".")
	part.Aside = stem == "" || slices.Contains(asideNames, stem) || slices.Contains(asideExtensions, part.Extension)
	return part
}

func extension(name string) string {
	name = strings.ToLower(name)
	for _, c := range compressions {
		name = strings.TrimSuffix(name, c.extension)
	}
	return strings.TrimPrefix(path.Ext(name), ".")
}

// estimateLines counts the lines in a few blocks spread over a large file.
func estimateLines(file *io.SectionReader) (lines int64) {
	const blocks, blockSize = 32, 4096
	if file.Size() < scan.Window {
		return 0
	}
	block := make([]byte, blockSize)
	for i := range int64(blocks) {
		n, _ := file.ReadAt(block, (file.Size()-blockSize)*(2*i+1)/(2*blocks)) // the reader will meet any error itself
		for line := range bytes.Lines(block[:n]) {
			lines += int64(scan.OneIf(len(line) >= len("a b\n") && line[len(line)-1] == '\n'))
		}
	}
	return lines * (file.Size() / blockSize) / blocks
}
