package archive

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// maxHistory bounds the memory that a header of xz or Zstandard may ask for. It
// is that of their tools' strongest settings.
const maxHistory = 128 << 20

var compressions = []struct {
	name, extension string
	at              int
	magic           string
	open            func(*bufio.Reader) (io.Reader, error)
}{
	{"gzip", ".gz", 0, "\x1f\x8b", openGzip},
	{"bzip2", ".bz2", 4, "1AY&SY", func(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", ".xz", 0, "\xfd7zXZ", func(r *bufio.Reader) (io.Reader, error) { return xz.ReaderConfig{DictCap: maxHistory}.NewReader(r) }},
	{"Zstandard", ".zst", 0, "\x28\xb5\x2f\xfd", openZstd},
	{"Zstandard", ".zstd", 1, "\x2a\x4d\x18", openZstd}, // a skippable frame comes first
}

// decompress returns the unpacked bytes of packed, or nil if it is not compressed.
// Unpacking takes as long as parsing, so it gets a goroutine of its own, which stop ends.
func (u *Unpacker) decompress(packed *bufio.Reader) (unpacked *bufio.Reader, stop func()) {
	head, _ := packed.Peek(10) // the error comes again at the next read
	var r io.Reader
	for _, c := range compressions {
		if len(head) > c.at && bytes.HasPrefix(head[c.at:], []byte(c.magic)) {
			z, err := c.open(packed)
			scan.Check(damaged(c.name, err))
			r = &endsOnce{r: worded{z, c.name}}
			break
		}
	}
	if r == nil {
		return nil, nil
	} else if !u.Parallel {
		return bufio.NewReaderSize(r, scan.Window), func() {}
	}

	out, in := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		chunks := bufio.NewWriterSize(in, scan.Window)
		_, err := chunks.ReadFrom(r)
		_ = chunks.Flush() // fails only after stop
		in.CloseWithError(err)
	}()
	return bufio.NewReaderSize(out, scan.Window), func() {
		out.Close()
		select {
		case <-done:
		case <-u.Context.Done():
			scan.Check(u.Context.Err()) // nothing may read packed while the goroutine does
		}
	}
}

// openZstd needs no Close, as a decoder of one block at a time starts no goroutine.
func openZstd(r *bufio.Reader) (io.Reader, error) {
	return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxHistory))
}

// A paddedGzip reads the streams of a gzip file, and skips the zeros after each.
type paddedGzip struct {
	*gzip.Reader
	packed *bufio.Reader
}

func openGzip(packed *bufio.Reader) (io.Reader, error) {
	z, err := gzip.NewReader(packed)
	return paddedGzip{z, packed}, err
}

func (g paddedGzip) Read(p []byte) (int, error) {
	for {
		g.Multistream(false)
		n, err := g.Reader.Read(p)
		if err != io.EOF {
			return n, err
		}
		var c byte
		for c, err = g.packed.ReadByte(); c == 0 && err == nil; {
			c, err = g.packed.ReadByte()
		}
		if err == nil {
			_ = g.packed.UnreadByte() // cannot fail after ReadByte
			err = g.Reset(g.packed)
		}
		if n > 0 || err != nil {
			return n, err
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

// A worded reader says in its errors what kind of data is at fault.
type worded struct {
	r    io.Reader
	kind string
}

func (w worded) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	if err != io.EOF {
		err = damaged(w.kind, err)
	}
	return n, err
}

// A damage is a fault of the packed data, and so of the whole file.
type damage struct{ error }

func (d damage) Unwrap() error { return d.error }

func damaged(kind string, err error) error {
	switch {
	case err == nil || errors.As(err, new(damage)):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || err == io.EOF:
		return damage{fmt.Errorf("the %s data is cut short; fetch or save the file again", kind)}
	}
	return damage{fmt.Errorf("the %s data is damaged or cut short (%w); fetch or save the file again", kind, err)}
}
