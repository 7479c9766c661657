// Package scan turns the bytes of a file into lines and tokens. It unpacks and
// decodes them, keeps the limits, and words the faults.
package scan

import (
	"bytes"
	"context"
	"errors"
	"io"
)

const (
	// Window is how much is read at a time, and how much detection looks at.
	Window = 256 << 10
	EOF    = -1
)

// A Source is a window that slides over a file's text, which is valid UTF-8
// with "\n" for line ends. A parser takes either lines or tokens from it. The
// bytes that it returns last until the next call.
type Source struct {
	ctx      context.Context
	Warnings []Fault

	Text  *decoder
	ended bool // text has no more
	Buf   []byte
	Pos   int // Buf[Pos:] is unread

	Line              int   // of the last line taken, or of the next token
	byLine            bool  // lines are being taken
	Unterminated      bool  // the last line taken has no line end
	offset, lineStart int64 // of buf[0] and of the current line, in the text
}

// New returns a source, which Decode then gives its bytes.
func New(ctx context.Context) *Source { return &Source{ctx: ctx, Line: 1} }

// Of returns a source for a trial run of a parser on some text.
func Of(text []byte) *Source {
	return &Source{ctx: context.Background(), Buf: text, ended: true, Line: 1}
}

// fill reads more text, and reports whether there was any.
func (s *Source) fill() bool {
	if s.ended {
		return false
	}
	s.CheckContext()
	if len(s.Buf)-s.Pos > MaxValue {
		if s.byLine {
			s.Line++
		}
		s.tooLong()
	}
	if s.Pos > 0 {
		s.offset += int64(s.Pos)
		s.Buf, s.Pos = s.Buf[:copy(s.Buf, s.Buf[s.Pos:])], 0
	}
	var err error
	if s.Buf, err = s.Text.appendText(s.Buf); err != nil {
		s.checkRead(err)
		s.ended = true
	}
	return !s.ended
}

// checkRead aborts unless err is nil or the plain end of the file.
func (s *Source) checkRead(err error) {
	if err == nil || err == io.EOF {
		return
	}
	if cause, ok := errors.AsType[textFault](err); ok {
		line := s.Line + bytes.Count(s.Buf[s.Pos:], []byte("\n"))
		if s.byLine {
			line++
		}
		s.FailAt(line, "%s", string(cause))
	}
	panic(abort{err})
}

// Ahead returns the unread text, with n bytes or more unless the file ends sooner.
func (s *Source) Ahead(n int) []byte {
	for len(s.Buf)-s.Pos < n && s.fill() {
	}
	return s.Buf[s.Pos:]
}

// NextLine returns the next line without its end.
func (s *Source) NextLine() (line []byte, ok bool) {
	if !s.byLine {
		s.byLine = true
		s.Line--
	}
	for seen := 0; ; {
		rest := s.Buf[s.Pos:]
		if i := bytes.IndexByte(rest[seen:], '\n'); i >= 0 {
			s.Pos += seen + i + 1
			s.Line++
			return rest[:seen+i], true
		}
		if seen = len(rest); !s.fill() {
			if seen == 0 {
				return nil, false
			}
			line, s.Pos, s.Unterminated = s.Buf[s.Pos:], len(s.Buf), true
			s.Line++
			return line, true
		}
	}
}

// Lines yields the trimmed lines that are neither empty nor start with comment.
func (s *Source) Lines(comment byte) func(yield func([]byte) bool) {
	return func(yield func([]byte) bool) {
		for line, ok := s.NextLine(); ok; line, ok = s.NextLine() {
			if line = Trim(line); len(line) > 0 && line[0] != comment && !yield(line) {
				return
			}
		}
	}
}

// Peek returns the next byte, or EOF.
func (s *Source) Peek() int {
	if s.Pos == len(s.Buf) && !s.fill() {
		return EOF
	}
	return int(s.Buf[s.Pos])
}

// Skip takes text, which has no line end, if it comes next.
func (s *Source) Skip(text string) bool {
	rest := s.Ahead(len(text))
	if len(rest) < len(text) || string(rest[:len(text)]) != text {
		return false
	}
	s.Pos += len(text)
	return true
}

// SkipSpace takes white space, and returns the next byte, or EOF.
func (s *Source) SkipSpace() int {
	for {
		for ; s.Pos < len(s.Buf); s.Pos++ {
			switch c := s.Buf[s.Pos]; {
			case !Spaces[c]:
				return int(c)
			case c == '\n':
				s.Line++
				s.lineStart = s.offset + int64(s.Pos) + 1
			}
		}
		if !s.fill() {
			return EOF
		}
	}
}

// SkipComments is SkipSpace where "#" starts a comment that ends with its line.
func (s *Source) SkipComments() int {
	for {
		if c := s.SkipSpace(); c != '#' {
			return c
		}
		s.TakeWhile(InLine)
	}
}

// TakeWhile takes the longest run of bytes in set.
func (s *Source) TakeWhile(set *ByteSet) []byte {
	n := 0
	for {
		rest := s.Buf[s.Pos:]
		for n < len(rest) && set[rest[n]] {
			n++
		}
		if n < len(rest) || !s.fill() {
			break
		}
	}
	if set['\n'] {
		return s.Take(n)
	}
	s.Pos += n
	return s.Buf[s.Pos-n : s.Pos]
}

// TakeUntil takes the text up to and with end, and returns it without.
func (s *Source) TakeUntil(end, inside string) []byte {
	for seen := 0; ; {
		rest := s.Buf[s.Pos:]
		if i := bytes.Index(rest[seen:], []byte(end)); i >= 0 {
			return s.Take(seen + i + len(end))[:seen+i]
		}
		if seen = max(0, len(rest)-len(end)+1); !s.fill() {
			s.CutShort(inside + " that starts here")
		}
	}
}

// Take takes n bytes that are in the window, and counts their lines.
func (s *Source) Take(n int) []byte {
	text := s.Buf[s.Pos : s.Pos+n]
	if bytes.IndexByte(text, '\n') >= 0 {
		s.Line += bytes.Count(text, []byte("\n"))
		s.lineStart = s.offset + int64(s.Pos+bytes.LastIndexByte(text, '\n')) + 1
	}
	s.Pos += n
	return text
}

// Grow appends more to a token that is gathered in pieces.
func (s *Source) Grow(token []byte, more ...byte) []byte {
	if len(token)+len(more) > MaxValue {
		s.tooLong()
	}
	return append(token, more...)
}

// Unexpected aborts because the next text is not what the syntax wants.
func (s *Source) Unexpected(want, inside string) {
	if s.Peek() == EOF {
		s.CutShort(inside)
	}
	rest := s.Ahead(20)
	found, _, _ := bytes.Cut(rest[:min(len(rest), 20)], []byte("\n"))
	s.Fail("expected %s in %s, but found %s", want, inside, Quote(bytes.ToValidUTF8(found, nil)))
}

// SplitWords splits a line at white space, into the storage of words.
func (s *Source) SplitWords(words [][]byte, line []byte) [][]byte {
	words = words[:0]
	for word, rest := CutWord(line); len(word) > 0; word, rest = CutWord(rest) {
		words = append(words, word)
		s.CheckWidth(len(words))
	}
	return words
}

func (s *Source) CheckWidth(columns int) {
	if columns > MaxColumns {
		s.Fail("the row has more columns than the limit of %d; write one edge on each line", MaxColumns)
	}
}

// Size returns the number of bytes taken so far.
func (s *Source) Size() int64 { return s.offset + int64(s.Pos) }
