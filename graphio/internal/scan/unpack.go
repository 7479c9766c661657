package scan

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// Unpack returns the bytes of r, inflated if they are gzip. Inflating takes as
// long as parsing, so it gets a goroutine of its own, which stop ends.
func (s *Source) Unpack(r io.Reader, parallel bool) (raw *bufio.Reader, stop func()) {
	raw = bufio.NewReaderSize(&endsOnce{r: r}, Window)
	magic, err := raw.Peek(2)
	s.checkRead(err)
	if !bytes.Equal(magic, []byte("\x1f\x8b")) {
		return raw, func() {}
	}
	z, err := gzip.NewReader(raw)
	if err != nil {
		s.FailAt(0, "%v", gzipFault(err))
	}
	if !parallel {
		return bufio.NewReaderSize(inflater{z}, Window), func() {}
	}

	out, in := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		chunks := bufio.NewWriterSize(in, Window)
		_, err := chunks.ReadFrom(inflater{z})
		_ = chunks.Flush() // fails only after stop
		in.CloseWithError(err)
	}()
	return bufio.NewReaderSize(out, Window), func() {
		out.Close()
		select {
		case <-done:
		case <-s.ctx.Done():
		}
	}
}

// An endsOnce does not read past the end again, where a terminal would wait for more.
type endsOnce struct {
	r   io.Reader
	err error
}

func (e *endsOnce) Read(p []byte) (n int, err error) {
	if e.err == nil {
		n, e.err = e.r.Read(p)
	}
	return n, e.err
}

// An inflater words the errors of a gzip stream.
type inflater struct{ z *gzip.Reader }

func (i inflater) Read(p []byte) (int, error) {
	n, err := i.z.Read(p)
	if err != nil && err != io.EOF {
		err = gzipFault(err)
	}
	return n, err
}

func gzipFault(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the gzip data is cut short; fetch or save the file again")
	}
	return fmt.Errorf("the gzip data is damaged (%w); fetch or save the file again", err)
}

// containers lists the binary files that users most often mistake for graphs.
var containers = []struct {
	at               int
	magic, what, fix string
}{
	{0, "PK\x03\x04", "a zip archive or a spreadsheet workbook", "unpack it, or save the sheet as CSV"},
	{0, "\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"},
	{4, "1AY&SY", "bzip2 data", "unpack it first"},
	{0, "\xfd7zXZ", "xz data", "unpack it first"},
	{0, "\x28\xb5\x2f\xfd", "Zstandard data", "unpack it first"},
	{0, "\x1f\x8b", "gzip data inside gzip data", "unpack it first"},
	{257, "ustar\x00", "a tar archive", "unpack it first"},
	{257, "ustar  \x00", "a tar archive", "unpack it first"},
	{0, "%PDF-", "a PDF document", "export the graph as text"},
	{0, "PAR1\x15", "a Parquet table", "export it as CSV"},
}

func (s *Source) refuseContainer(head []byte) {
	for _, c := range containers {
		if len(head) > c.at && bytes.HasPrefix(head[c.at:], []byte(c.magic)) {
			s.Refuse(0, "the file is binary, "+c.what+": "+c.fix)
		}
	}
}
